import math

import numpy as np
import pytest
from support import SEA, frame, jacket, tube

import workbench as wb
from workbench.assessment import efthymiou
from workbench.studies.verification.groups.fatigue import geometry
from workbench.studies.verification.specimen import MODULUS, SECTIONS, hot_spots, pull, specimen

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

TOE, SADDLE, HEEL = 0, 2, 4


def test_a_k_joint_with_a_wide_gap_bends_as_two_y_joints():
    own, neighbours = efthymiou.k_out_of_plane_chord(geometry(degrees=45), geometry(degrees=45), np.array(8.0))
    assert (own, neighbours) == pytest.approx((1, 0), abs=1e-4)


@pytest.mark.parametrize(
    ("angles", "kinds"),
    [((90,), ["T/Y"]), ((45, 135), ["K", "K"]), ((60, 240), ["X", "X"]), ((35, 90, 145), ["KT"] * 3)],
)
def test_joints_are_classed_by_the_braces_in_their_plane(angles, kinds):
    assert hot_spots(specimen(*angles), {})[1].factors.kinds.tolist() == kinds


def test_braces_in_other_planes_do_not_count():
    design = specimen(90, 90.1, changes={"substructure.joints.3": {"name": "tip1", "x": 2, "y": 2, "z": -20}})
    assert hot_spots(design, {})[1].factors.kinds.tolist() == ["T/Y", "T/Y"]


def test_the_chords_own_stress_adds_at_the_crowns():
    load = np.array([0, 0, tube(1, 0.04)[0], 0, -2 * tube(1, 0.04)[1] / 0.5, 0])
    stress = hot_spots(specimen(90), {"head": load})[0][0]
    assert stress[:, [TOE, SADDLE, HEEL]] == pytest.approx(3 * np.array([[1.27, 0, 1.27], [0.508, 0, 0.508]]), abs=1e-9)


def test_an_x_joint_has_its_factors_only_as_far_as_it_is_balanced():
    design = specimen(90, 270)
    balanced = hot_spots(design, {"tip0": pull(90), "tip1": pull(270)})[0][0]
    assert balanced[:, [SADDLE, TOE]] == pytest.approx(np.array([[9.8301, 1.53905], [8.0397, 2.4612]]), rel=1e-4)
    alone = hot_spots(design, {"tip0": pull(90)})[0][0]
    assert alone[:, SADDLE] == pytest.approx((1 - 0.26 / 8) * np.array([6.466, 6.6546]), rel=1e-4)
    bent = hot_spots(design, {"tip0": [0, 0, 0, 0, 0, MODULUS], "tip1": [0, 0, 0, 0, 0, -MODULUS]})[0]
    assert np.abs(bent[:, 0, SADDLE]) == pytest.approx(4.61328, rel=1e-5)


def test_a_k_joint_has_its_factors_only_as_far_as_it_is_balanced():
    design = specimen(45, 135, changes={"analysis.fatigue.joints.least_gap": 0.4})
    balanced, spots = hot_spots(design, {"tip0": pull(45), "tip1": pull(135, -1)})
    joint = geometry(degrees=45)
    assert spots.factors.gap == pytest.approx(0.4)
    assert hot_spots(specimen(45, 135), {})[1].factors.gap == pytest.approx(1 - 0.5 * math.sqrt(2))
    assert balanced[0, :, SADDLE] == pytest.approx(efthymiou.k_axial(joint, joint, np.array(0.4)))
    alone = hot_spots(design, {"tip0": pull(45)})[0][0]
    assert alone[:, SADDLE] == pytest.approx(efthymiou.axial_saddle(joint, 0.5))
    sideways = [0, MODULUS / (3 - 0.5 * math.sqrt(2)), 0, 0, 0, 0]
    unbalanced = np.abs(hot_spots(design, {"tip0": sideways, "tip1": sideways})[0][:, 0, SADDLE])
    x = 1 + 0.4 * math.sqrt(0.5) / 0.5
    eased, carried = 1 - 0.08 * 2.5 * math.exp(-0.8 * x), 2.05 * math.sqrt(0.5) * math.exp(-1.3 * x)
    assert unbalanced == pytest.approx(4.90234 * 0.5**0.8 * eased * (1 + carried), rel=1e-5)


@pytest.mark.parametrize(("angles", "kind"), [((90, 270), "X"), ((45, 135), "K")])
def test_braces_that_miss_the_centre_by_a_little_are_still_one_joint(angles, kind):
    loads = {"tip0": pull(angles[0]), "tip1": pull(angles[1], 1 if kind == "X" else -1)}
    concentric = specimen(*angles)
    joints = [dict(joint) for joint in concentric.substructure.joints]
    joints[3]["z"] -= 0.01
    members = [dict(member) for member in concentric.substructure.members]
    members = [
        members[0] | {"end": "near"},
        members[0] | {"start": "near"},
        *members[1:3],
        members[3] | {"start": "near"},
    ]
    near = {"name": "near", "x": 0, "y": 0, "z": -20.01}
    eccentric = concentric.updated({"substructure.joints": [*joints, near], "substructure.members": members})
    stress, spots = hot_spots(eccentric, loads)
    assert spots.factors.kinds.tolist() == [kind] * 2
    expected = np.abs(hot_spots(concentric, loads)[0][:, :, SADDLE])
    assert np.abs(stress[:, :, SADDLE]) == pytest.approx(expected, rel=0.01)


def test_a_small_attachment_does_not_shorten_the_chord():
    joints = {"foot": (0, 0, -25), "clamp": (0, 0, -22), "pipe": (0, 2, -22), "joint": (0, 0, -20), "tip": (3, 0, -20)}
    members = ["foot clamp chord", "clamp joint chord", "joint head chord", "joint tip", "clamp pipe pipe"]
    design = frame(joints | {"head": (0, 0, -15)}, members, sections=SECTIONS | {"pipe": (0.1, 0.005)})
    assert hot_spots(design, {})[1].factors.geometry.alpha.max() == pytest.approx(20)


def test_a_brace_a_little_wider_than_its_leg_is_still_the_brace():
    welds = wb.fatigue(ROUGH.updated({"substructure.brace.diameter": 1.3, "substructure.top_stub": 0})).welds_frame()
    assert not welds["brace"].str.startswith("leg").any() and (welds.query("type != 'X'")["beta"] > 1).all()


def test_a_steep_brace_on_a_legs_very_end_is_a_weld():
    counts = [
        wb.quantities(ROUGH.updated({"substructure.brace.pattern": "zigzag", "substructure.top_stub": stub})).weld_count
        for stub in (0, 1)
    ]
    assert counts == [32, 32]


def test_overlapping_braces_keep_their_overlap_only_if_asked():
    gaps = [
        hot_spots(specimen(70, 110, changes={"analysis.fatigue.joints.least_gap": gap}), {})[1].factors.gap
        for gap in (0.05, None)
    ]
    assert np.ravel(gaps) == pytest.approx(
        np.repeat([0.05, math.tan(math.radians(20)) - 0.5 / math.sin(math.radians(70))], 2)
    )


def test_outside_its_range_a_factor_is_the_larger_of_two_and_the_joint_is_named():
    def factors(wall):
        sizes = {"substructure.sections.0.wall": wall, "substructure.sections.1.wall": wall / 2}
        return hot_spots(specimen(90, changes=sizes), {})[1].factors

    assert factors(0.1).outside["gamma"] and not factors(0.0625).outside["gamma"]
    assert factors(0.1).own.saddle == pytest.approx(factors(0.0625).own.saddle)
    assert factors(0.01).own.saddle[0] == pytest.approx(factors(1 / 64).own.saddle[0] * 50 / 32)
    design = specimen(
        90, changes={"substructure.sections.0.wall": 0.012, "site.states": [SEA | {"wave_direction_deg": 90}]}
    )
    with pytest.warns(wb.DesignWarning, match="the joint at joint is outside .*: γ, τ"):
        wb.fatigue(design)


def test_the_seam_of_a_thin_brace_is_an_ellipse():
    design = specimen(30, changes={"substructure.sections.1": {"name": "tube", "diameter": 0.02, "wall": 0.002}})
    assert wb.quantities(design).weld_length == pytest.approx(0.01 * 9.6884, rel=2e-3)


ROUGH = jacket({"site.states": [SEA | {"hs": 4, "tp": 8}], "substructure.bays": 3})


def test_joints_govern_a_jacket_and_are_listed_worst_first():
    life = wb.fatigue(ROUGH)
    joints, welds = life.joints_frame(), life.welds_frame()
    assert (len(joints), len(welds)) == (wb.quantities(ROUGH).joint_count, wb.quantities(ROUGH).weld_count)
    assert (
        life.governing.component == "joints"
        and life.governing.curve == "T"
        and joints.index[0] in life.governing.member
    )
    assert life.damage == pytest.approx(joints["damage"].iloc[0]) == life.to_frame()["damage"].max()
    assert joints["damage"].round(9).is_monotonic_decreasing and life.circumference.max() == life.damage
    assert welds["type"].value_counts().to_dict() == {"K": 32 + 16, "X": 24, "T/Y": 8}


def test_a_can_relieves_the_chord_only_if_it_covers_the_weld():
    def on_legs(changes):
        return wb.fatigue(ROUGH.updated(changes)).welds_frame().query("type == 'K' and z_m > -40")

    long, short = (on_legs({"substructure.leg.can": {"length": length, "wall": 0.07}}) for length in (5.5, 1))
    assert long["gamma"].max() < 9.3 and short["gamma"].min() > 12
    assert long["damage"].max() < 0.3 * short["damage"].max()
    with pytest.warns(wb.DesignWarning, match=r"leg\.can\.length: it ends before some welds"):
        on_legs({"substructure.leg.can": {"length": 3, "wall": 0.07}})


def test_a_girth_welds_curve_and_factor_leave_joints_alone_but_a_detail_for_joints_does_not():
    def worst(settings):
        corroding = {"splash_environment": "free_corrosion", "submerged_environment": "free_corrosion"}
        return (
            wb.fatigue(ROUGH.updated({"analysis.fatigue": corroding | settings}))
            .welds_frame()
            .query("z_m < 0")["damage"]
            .max()
        )

    assert worst({"scf": 2, "curve": "G", "details": [{"scf": 3, "curve": "W3"}]}) == pytest.approx(worst({}))
    assert worst({"details": [{"component": "joints", "scf": 2}, {"design_factor": 3}]}) == pytest.approx(
        24 * worst({})
    )


def test_wave_directions_are_states_that_share_the_time():
    spread = [{"offset_deg": 0, "share": 0.25}, {"offset_deg": 60, "share": 0.75}]
    state = SEA | {"wind_speed": 9, "turbulence": 0.15}
    by_rose = wb.fatigue(
        ROUGH.updated({"site.states": [state | {"wave_direction_deg": 10}], "site.waves.directions": spread})
    )
    states = [state | {"wave_direction_deg": 10 + item["offset_deg"], "probability": item["share"]} for item in spread]
    by_state = wb.fatigue(ROUGH.updated({"site.states": states}))
    assert by_rose.welds_frame()["damage"].tolist() == pytest.approx(by_state.welds_frame()["damage"].tolist())
    assert by_rose.locations["mudline"] == pytest.approx(by_state.locations["mudline"])


def test_turning_jacket_and_waves_together_changes_no_weld():
    def damages(angle):
        turned = {"turbine": None, "substructure.heading_deg": angle, "site.states.0.wave_direction_deg": 15 + angle}
        return wb.fatigue(ROUGH.updated(turned)).welds_frame()["damage"].tolist()

    assert damages(40) == pytest.approx(damages(0), rel=1e-3)


def test_a_monopile_has_no_joints():
    with pytest.raises(wb.DesignError, match="no tubular joints"):
        wb.fatigue(wb.example("nrel5-monopile")).joints_frame()
