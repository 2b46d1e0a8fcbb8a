import json

import numpy as np
import pytest
from support import CLAY, SAND, jacket

import workbench as wb
from workbench.cli import main
from workbench.studies.verification.groups.piles import DUNKIRK, PLASTIC
from workbench.studies.verification.models import piled

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")


def test_a_profile_that_ends_too_soon_gives_no_critical_embedment():
    with pytest.warns(wb.DesignWarning, match="still helps at 20 m"):
        assert wb.critical_embedment(piled([SAND | {"bottom": 20}], 15), 1e6, 3e7).critical is None


@pytest.mark.parametrize("height", [0, 25])
def test_a_load_past_limit_equilibrium_in_plastic_soil_is_refused(height):
    design = piled([PLASTIC], 15)
    pivot = np.sqrt(height**2 + 15 * height + 15**2 / 2) - height
    limit = 1e6 * (2 * pivot - 15)
    assert wb.pile(design, -0.99 * limit, -0.99 * limit * height).deflection < 0
    with pytest.raises(wb.DesignError, match=f"past the pile's capacity of {str(limit / 1e6)[:3]}"):
        wb.pile(design, 1.01 * limit, 1.01 * limit * height)


@pytest.mark.parametrize("soil", [SAND, CLAY, DUNKIRK], ids=lambda soil: soil["model"])
def test_the_pushover_passes_through_every_solved_load_and_ends_at_capacity(soil):
    design = piled([soil], 24, changes={"foundation.curves": "cyclic", "site.scour_depth": 2})
    pushed = wb.pushover(design, 1e6, 3e7)
    steps = pushed.to_frame().iloc[[4, 9, 13]]
    solved = [wb.pile(design, step.shear_n, step.moment_nm).deflection for step in steps.itertuples()]
    assert solved == pytest.approx(steps["deflection_m"].tolist(), rel=2e-3) and pushed.deflections[
        -1
    ] == pytest.approx(0.6)
    with pytest.raises(wb.DesignError, match="capacity"):
        wb.pile(design, *(1.01 * load for load in pushed.capacity))


def test_a_softening_clay_peaks_before_it_has_moved_a_tenth():
    pushed = wb.pushover(piled([CLAY | {"strain_50": 0.002}], 20, changes={"foundation.curves": "cyclic"}), 1e6, 3e7)
    assert pushed.factors[-1] < 0.9 * pushed.factor


@pytest.mark.parametrize("design", [wb.example("large-monopile"), wb.example("nrel5-monopile")], ids=["pisa", "api"])
def test_the_lone_pile_is_the_whole_models(design):
    loaded = design.updated({"foundation.load": {"thrust": 2e6}, "analysis.gravity_stiffness": False})
    lone, heads = wb.pile(loaded), wb.pile_heads(loaded)
    assert (lone.shear, lone.deflection, lone.rotation) == pytest.approx(
        (2e6, *heads.displacements[0, [0, 4]]), rel=2e-3
    )
    assert lone.stiffness["initial"] == pytest.approx(heads.stiffness[0, [0, 4, 0], [0, 4, 4]] * [1, 1, -1], rel=2e-3)


def test_a_jackets_pile_takes_its_share_of_the_static_load():
    foundation = {"type": "piles", "embedment": 30, "diameter": 1.6, "wall": 0.04, "load": {"thrust": 1e6}}
    lone = wb.pile(jacket({"site.soil": [SAND], "foundation": foundation}))
    assert 0.25e6 < lone.shear < 0.4e6 and lone.moment < 2 * lone.shear  # the bracing 2 m up holds it back


def test_the_command_gives_magnitudes_and_takes_units_and_signs(capsys, tmp_path):
    (unloaded := tmp_path / "unloaded.yaml").write_text(piled([SAND], 30).to_yaml())
    assert main(["pile", "nrel5-monopile", "--shear", "-3e6", "--moment", "-100 MN m", "--json"]) == 0
    found, expected = json.loads(capsys.readouterr().out), wb.pile(wb.example("nrel5-monopile"), 3e6, 1e8)
    assert (found["deflection_m"], found["rotation_rad"]) == pytest.approx((expected.deflection, expected.rotation))
    assert main(["pile", "large-monopile"]) == 0 and "Capacity" in capsys.readouterr().out
    for arguments, cause in ((["oc4-jacket", "--shear", "1"], "needs piles"), ([str(unloaded)], "needs a shear")):
        assert main(["pile", *arguments]) == 2 and cause in capsys.readouterr().err


STORM = {"thrust": 1e6, "wave_height": 16, "wave_period": 12}


@pytest.mark.parametrize("analyse", [wb.pile, wb.pushover, wb.critical_embedment])
def test_a_jacket_whose_piles_are_pushed_in_gets_no_lateral_margin(analyse):
    with pytest.raises(wb.DesignError, match="pile 3 is pushed in"):
        analyse(wb.example("piled-jacket").updated({"foundation.load": STORM, "foundation.embedment": 15.2}))


def test_a_lattices_results_say_that_they_are_lateral_only():
    design = wb.example("piled-jacket").updated({"foundation.load": STORM})
    with pytest.warns(wb.DesignWarning, match="enough across the pile only.*pushed in"):
        lengths = wb.critical_embedment(design)
    assert all("lateral only" in repr(result) for result in (lengths, wb.pile(design), wb.pushover(design)))
    assert any("long enough (lateral only)" in trace.name for trace in wb.plots.critical_embedment(lengths).data)


def test_an_overloaded_monopile_tells_by_how_much():
    short = wb.example("large-monopile").updated({"foundation.embedment": 12})
    assert wb.pushover(short).factor < 1
    with pytest.raises(wb.DesignError, match="past the pile's capacity"):
        wb.pile(short)


def test_a_monopile_that_tips_under_its_weight_is_refused_though_its_lone_pile_stands():
    design = wb.example("large-monopile").updated({"foundation.embedment": 15})
    assert wb.pushover(design.updated({"analysis.gravity_stiffness": False})).factor > 1
    with pytest.raises(wb.DesignError, match="weight and static load exceed"):
        wb.pushover(design)


@pytest.mark.parametrize(
    ("name", "height"),
    [("large-monopile", -15), ("large-monopile", -20), ("large-monopile", -25), ("piled-jacket", -10)],
)
def test_the_capacity_under_an_opposing_moment_parts_the_loads_that_solve_from_the_rest(name, height):
    design = wb.example(name)
    capacity = np.array(wb.pushover(design, 1e6, 1e6 * height).capacity)
    wb.pile(design, *0.995 * capacity)
    with pytest.raises(wb.DesignError, match="past the pile's capacity"):
        wb.pile(design, *1.005 * capacity)


def test_beyond_the_critical_embedment_the_signed_deflection_has_settled():
    design = wb.example("large-monopile")
    lengths = wb.critical_embedment(design, 5e6, -7e7)
    longest, *others = (
        wb.pile(design.updated({"foundation.embedment": length}), 5e6, -7e7).deflection
        for length in np.linspace(70, lengths.critical, 12)
    )
    assert others == pytest.approx([longest] * 11, rel=0.05) and lengths.deflections[-1] == pytest.approx(longest)
    with pytest.raises(wb.DesignError, match="needs a shear or a moment"):
        wb.critical_embedment(design, 0, 0)


def test_a_missing_load_is_zero_or_on_request_the_static_one():
    design = wb.example("large-monopile")
    static, mixed = wb.pile(design), wb.pile(design, 1e7, missing="static")
    assert (wb.pile(design, 1e7).moment, mixed.shear, mixed.moment) == (0, 1e7, static.moment)
    assert wb.pile(design, moment=0, missing="static").shear == static.shear
    assert wb.pile(piled([SAND], 30), 1e6, missing="static").moment == 0


@pytest.mark.parametrize("analyse", [wb.pile, wb.pushover, wb.critical_embedment])
def test_capacity_that_equivalent_depth_adds_gets_a_warning(analyse):
    crust = [CLAY | {"bottom": 5, "shear_strength": 300e3}, SAND | {"friction_angle_deg": 30}]
    true = wb.pushover(piled(crust, 24), 1e6, 5e7).capacity[0]
    with pytest.warns(wb.DesignWarning, match=f"more capacity than true depth, which gives {true / 1e6:.4g} MN"):
        analyse(piled(crust, 24, changes={"foundation.layering": "equivalent_depth"}), 1e6, 5e7)


@pytest.mark.filterwarnings("error::workbench.DesignWarning")
def test_capacity_that_equivalent_depth_takes_away_gets_none():
    layers = [CLAY | {"bottom": 5, "shear_strength": 10e3}, SAND]
    wb.pushover(piled(layers, 24, changes={"foundation.layering": "equivalent_depth"}), 1e6, 5e7)


@pytest.mark.parametrize("name", ["nrel5-monopile", "iea15-monopile", "large-monopile", "piled-jacket", "tripod"])
def test_each_piled_example_carries_a_static_load_that_leaves_its_modes_alone(name):
    design = wb.example(name)
    assert wb.pile(design).deflection > 0
    assert wb.modes(design).frequencies == pytest.approx(
        wb.modes(design.updated({"foundation.load": None})).frequencies
    )
