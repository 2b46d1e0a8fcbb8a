import json

import numpy as np
import plotly.graph_objects as go
import pytest
from support import DENSITY, SAND, G, frame, jacket, pile, tube

import workbench as wb
from workbench import ui
from workbench.assessment.checks import NAMES
from workbench.assessment.extremes.steel import steel_of
from workbench.cli import main
from workbench.dynamics.building import system_of

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning", "error::RuntimeWarning")

NREL = wb.example("nrel5-monopile")
STILL = {"hs": 0.1, "wave_height": 0.1, "wave_period": 1.5, "current": 0, "high_water": 0, "low_water": 0}
STORM = {"hs": 7.5, "wave_period": 11, "wind_speed": 42.5, "current": 1, "high_water": 0, "low_water": 0}
STEEL = ["yield_operating", "yield_parked", "shell_buckling"]


def statuses(checks, status):
    return [check.name for check in checks if check.status == status]


def test_a_sound_design_passes_with_a_place_and_a_method_for_each_check():
    checks = wb.checks(NREL)
    assert checks.passes and statuses(checks, "not applicable") == ["member_buckling"]
    assert all(
        0 < check.utilisation <= 1 and check.place and check.method for check in checks if check.status == "passes"
    )
    assert checks["fatigue"].utilisation == wb.fatigue(NREL).damage
    assert checks.governing.utilisation == checks.to_frame()["utilisation"].max()


@pytest.mark.parametrize(
    ("key", "unchecked"), [("site.extremes", 7), ("site.extremes.wind_speed", 6), ("site.states", 1)]
)
def test_what_is_not_stated_is_not_passed(key, unchecked):
    checks = wb.checks(NREL.updated({key: [] if key == "site.states" else None}))
    assert (checks.verdict, checks.passes) == ("incomplete", False) and "Not checked" in checks.summary
    assert [check.key for check in checks.unchecked] == [key] * unchecked


def test_most_checks_do_not_apply_to_a_bare_clamped_pile():
    checks = wb.checks(pile({"site.extremes": STILL, "material.yield_strength": 355e6}))
    assert statuses(checks, "not applicable") == [
        *[
            "frequency",
            "yield_operating",
            "member_buckling",
            "rotation",
            "lateral_capacity",
            "axial_capacity",
            "air_gap",
        ]
    ]


def test_a_column_buckles_at_eulers_load():
    area, inertia = tube(0.5, 0.02)
    mass = 0.9 * np.pi**2 * 210e9 * inertia / 30**2 / (1.18 * 1.1 * G) - 15 * area * DENSITY
    changes = {"site.extremes": STILL, "substructure.point_masses": [{"joint": "B", "mass": mass}]}
    design = frame({"A": (0, 0, 1), "B": (0, 0, 16)}, ["A B"], changes, sections={"tube": (0.5, 0.02)})
    assert wb.checks(design, "member_buckling")["member_buckling"].utilisation == pytest.approx(1, rel=1e-3)


def test_a_member_too_thin_for_the_standard_is_checked_as_a_shell_only():
    design = frame({"A": (0, 0, -5), "B": (0, 0, 5)}, ["A B"], {"site.extremes": STILL}, sections={"tube": (4, 0.02)})
    checks = wb.checks(design, ["member_buckling", "shell_buckling"])
    assert [check.status for check in checks] == ["not checked", "passes"]


def test_turning_a_jacket_changes_nothing():
    names, storm = [*STEEL, "member_buckling"], {"site.extremes": STORM, "substructure.bays": 2}
    storm |= {"turbine.rna.inertia": [2e7] * 3}
    first, turned = (wb.checks(jacket(storm | {"substructure.heading_deg": angle}), names) for angle in (0, 25))
    assert [check.utilisation for check in turned] == pytest.approx([check.utilisation for check in first], rel=1e-4)


def test_the_frequency_check_turns_at_the_margin():
    margin = min(wb.frequency_window(NREL).margins.values())
    found = wb.checks(NREL.updated({"analysis.checks.frequency_margin": margin}), "frequency")["frequency"]
    assert found.utilisation == pytest.approx(1)
    inside = wb.checks(NREL.updated({"turbine.rotor.min_speed": "5 rpm"}), "frequency")["frequency"]
    assert inside.status == "fails" and "inside 3P" in inside.detail


@pytest.mark.parametrize(("wall", "status"), [("66.35 mm", "passes"), ("66.3 mm", "fails")])
def test_the_wall_for_driving_is_apis(wall, status):
    assert wb.checks(pile({"substructure.sections.0.wall": wall}), "driving")["driving"].status == status


def test_the_air_gap_counts_from_the_crest_at_high_water():
    found = wb.checks(NREL.updated({"site.extremes": STORM | {"high_water": 3}}), "air_gap")["air_gap"]
    assert found.utilisation == pytest.approx((3 + wb.regular_wave("stream", 1.86 * 7.5, 11, 33).crest + 1.5) / 19.6)


def test_a_monopile_is_pushed_in_by_its_factored_weight():
    heads = wb.pile_heads(NREL)
    found = wb.checks(NREL, "axial_capacity")["axial_capacity"]
    assert found.utilisation == pytest.approx(1.1 * 1.25 * heads.axial_utilisation[0], rel=1e-3)


def test_a_pile_past_its_lateral_capacity_fails_and_leaves_the_steel_unchecked():
    checks = wb.checks(NREL.updated({"foundation.embedment": 17}), [name for name in NAMES if name != "fatigue"])
    assert checks["lateral_capacity"].status == "fails" and "past capacity" in checks["lateral_capacity"].detail
    assert checks["rotation"].status == "fails" and checks["rotation"].utilisation is None
    assert statuses(checks, "not checked") == [*STEEL, "axial_capacity"]


def test_a_jacket_on_short_piles_is_pulled_out():
    piles = {"type": "piles", "embedment": 20, "diameter": 2, "wall": 0.05}
    changes = {"site.extremes": STORM, "site.soil": [SAND], "foundation": piles, "analysis.checks.directions": 1}
    checks = wb.checks(jacket(changes), ["axial_capacity", "lateral_capacity"])
    assert checks["axial_capacity"].utilisation > 1 and "past capacity" in checks["axial_capacity"].detail
    assert checks["lateral_capacity"].status != "passes"


def test_soil_without_a_strength_has_no_capacity():
    design = NREL.updated({"site.soil": [{"model": "linear", "bottom": 60, "unit_weight": 1e4, "stiffness": 2e8}]})
    assert [check.key for check in wb.checks(design, ["axial_capacity", "lateral_capacity"])] == [
        "site.soil.0.model"
    ] * 2


def test_a_period_too_short_for_the_wave_does_not_shrink_it():
    checks = wb.checks(NREL.updated({"site.extremes.wave_period": 5}), ["air_gap", "yield_parked"])
    assert [check.key for check in checks.unchecked] == ["site.extremes.wave_period"] * 2


def test_the_checks_inputs_leave_the_model_cached():
    changes = {"site.extremes.hs": 3, "material.yield_strength": 420e6, "analysis.checks.load_factor": 1.5}
    assert system_of(NREL.updated(changes)) is system_of(NREL)


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="shell_buckling"):
        wb.checks(NREL, "buckling")
    with pytest.raises(ValueError, match="another design"):
        wb.checks(pile(), life=wb.fatigue(NREL))
    with pytest.raises(wb.DesignError, match="low_water"):
        NREL.updated({"site.water_depth": 3.5})
    with pytest.warns(wb.DesignWarning, match="brace_length_factor: has no effect"):
        NREL.updated({"analysis.checks.brace_length_factor": 1})


def test_the_command_exits_with_0_when_a_check_fails(capsys):
    words = ["check", "nrel5-monopile", "--set", "material.yield_strength=235 MPa"]
    assert main([*words, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["passes"] is False and answer["failed"] == STEEL and list(answer["checks"]) == list(NAMES)
    assert main([*words, "--only", "driving"]) == 0 and "concept-design" in capsys.readouterr().out


def test_the_figures_are_valid_plotly_and_gain_the_baseline():
    other = NREL.updated({"foundation.embedment": 17})
    for plot, compute in ((wb.plots.utilisation, wb.checks), (wb.plots.campbell, wb.frequency_window)):
        alone, compared = plot(compute(NREL)), plot(compute(other), baseline=compute(NREL))
        assert len(go.Figure(compared.to_dict()).data) > len(go.Figure(alone.to_dict()).data) > 0


def test_the_verdict_on_a_page_follows_the_newest_design():
    session = ui.Session(NREL)
    verdict = ui.Verdict(session)
    table = ui.ChecksView(session, "Checks", verdict.checks)
    session.update({"material.yield_strength": 235e6})
    session.update({"site.extremes": None})
    verdict.wait()
    assert not verdict.pending and verdict.line["verdict"] == "incomplete" and "site.extremes" in verdict.line["text"]
    assert list(table.data()["status"]).count("not checked") == 7


def utilisation(design, name):
    return wb.checks(design, [name]).to_frame()["utilisation"].iloc[0]


@pytest.mark.filterwarnings("ignore::workbench.DesignWarning")
def test_a_milder_sea_that_resonates_is_covered_by_the_highest():
    design = wb.example("large-monopile")
    milder = design.updated({"site.extremes.operating_hs": 3.5})
    assert utilisation(design, "yield_operating") >= 0.99 * utilisation(milder, "yield_operating")


@pytest.mark.filterwarnings("ignore::workbench.DesignWarning")
def test_the_transition_piece_of_a_flooded_pile_carries_no_water_pressure():
    design = wb.example("nrel5-monopile").updated({"substructure.transition_piece.wall": "45 mm"})
    assert not steel_of(design).hoop[~steel_of(design).sections.mesh.in_tower[steel_of(design).sections.element]].any()
    assert steel_of(design.updated({"substructure.flooded": False})).hoop.min() < -1e6
