import math

import numpy as np
import pytest
from support import SAND, G, jacket, tube

import workbench as wb
from workbench.dynamics.building import system_of
from workbench.structure.jacket import JacketLayout
from workbench.structure.layout import lay_out

PILED = {"site.soil": [SAND], "foundation": {"type": "piles", "embedment": 40, "diameter": 2, "wall": 0.05}}


def masses(design):
    return wb.quantities(design).to_frame()["mass_kg"]


def named(design, start):
    return [member for member in lay_out(design).members if member.name.startswith(start)]


def test_a_bend_on_the_straight_line_changes_nothing():
    straight = jacket({"substructure.width": 9})
    bent = straight.updated({"substructure.batter_change": {"bay": 2, "width": 9}})
    assert wb.modes(bent).frequencies == pytest.approx(wb.modes(straight).frequencies)


def test_the_batter_changes_at_the_stated_bay_level_and_width():
    design = jacket({"substructure.batter_change": {"bay": 1, "width": 8, "level": 2}, "substructure.width.bottom": 21})
    layout = JacketLayout(design.substructure, -50)
    levels = layout.brace_levels
    assert (levels[0], levels[1], levels[-1]) == (18, 2, -48)
    assert [layout.width(z) for z in (20, 10, 2, -24, -50)] == pytest.approx([8, 8, 8, 14.5, 21])
    slopes = [math.dist(m.start[:2], m.end[:2]) / (m.end[2] - m.start[2]) for m in named(design, "diagonal")]
    assert np.ptp(slopes[16:]) < 1e-9 < abs(slopes[0] - slopes[-1])
    length = 18 + math.hypot(52, 6.5 * math.sqrt(2))
    assert wb.quantities(design).to_frame()["length_m"]["legs"] == pytest.approx(4 * length)


@pytest.mark.parametrize(
    ("brace", "joints", "welds"),
    [
        ({"pattern": "x"}, 20 + 16, 64 + 32 + 8),
        ({"pattern": "z"}, 20, 32 + 8),
        ({"pattern": "z", "mirrored": True}, 2 + 2 * 3 + 2 * 4 + 2, 32 + 8),
        ({"pattern": "zigzag", "mirrored": True}, 4 + 2 * 4, 32 + 8),
        ({"pattern": "k"}, 20 + 16, 64 + 32),
        ({"pattern": "inverted_k"}, 20 + 16, 64 + 32 + 8),
    ],
)
def test_each_pattern_has_its_joints_and_welds(brace, joints, welds):
    found = wb.quantities(jacket({f"substructure.brace.{key}": value for key, value in brace.items()}))
    assert (found.joint_count, found.weld_count) == (joints, welds)


def test_an_inverted_k_is_a_k_upside_down():
    def lengths(pattern):
        design = jacket(
            {"substructure.width": 9, "substructure.brace": {"pattern": pattern, "diameter": 1, "wall": 0.02}}
        )
        braces = [member for member in lay_out(design).members if member.component == "braces"]
        return np.sort([[m.start[2] + 15, m.end[2] + 15] for m in braces], axis=1)

    assert np.sort(lengths("inverted_k"), axis=0) == pytest.approx(np.sort(-lengths("k")[:, ::-1], axis=0))


def test_one_bay_can_have_its_own_pattern_and_sections():
    bay = {"bay": 2, "pattern": "z", "leg_wall": 0.07, "leg_diameter": 1.5, "brace_diameter": 0.9}
    design = jacket({"substructure.per_bay": [bay]})
    upper, lower = JacketLayout(design.substructure, -50).brace_levels[1:3]
    assert [(m.diameter, m.wall) for m in named(design, "diagonal, bay 2")] == [((0.9, 0.9), (0.02, 0.02))] * 4
    assert [(m.start[2], m.end[2]) for m in named(design, "leg 1") if m.wall == (0.07, 0.07)] == [(lower, upper)]
    assert named(design, "diagonal, bay 3") == named(jacket(), "diagonal, bay 3")


def test_cans_and_stubs_add_their_steel():
    plain = {"substructure.width": 9, "substructure.leg": {"diameter": 1.2, "wall": 0.04}}
    thick = {
        "substructure.leg.can": {"length": 5, "wall": 0.06},
        "substructure.brace.stub": {"length": 2, "wall": 0.03},
        "substructure.brace.can": {"length": 1, "wall": 0.04},
    }
    extra = (masses(jacket(plain | thick)) - masses(jacket(plain))) / 8500
    stub, can = (tube(0.732, wall)[0] - tube(0.732, 0.02)[0] for wall in (0.03, 0.04))
    assert extra["legs"] == pytest.approx(4 * (3 * 5 + 2 * 4.5) * (tube(1.2, 0.06)[0] - tube(1.2, 0.04)[0]))
    assert extra["braces"] == pytest.approx(72 * 2 * stub + 32 * can)


def test_a_can_that_is_thinner_than_its_leg_gets_a_warning():
    with pytest.warns(wb.DesignWarning, match="it thins a leg of 53.7 mm"):
        jacket().updated({"substructure.leg.can": {"length": 4, "wall": 0.05}})


def test_a_sleeve_moves_the_pile_out_by_a_rigid_arm_and_adds_its_mass():
    springs = {"foundation": {"type": "springs", "lateral": 1e14, "rotational": 1e16, "vertical": 1e7}}
    sleeve = {"substructure.pile_sleeve": {"eccentricity": 2, "mass": 30e3}}
    with pytest.warns(wb.DesignWarning, match="pile_sleeve: has no effect"):
        jacket().updated(sleeve)
    clamped = [wb.modes(jacket(changes)).frequencies for changes in (sleeve, {})]
    assert clamped[0] == pytest.approx(clamped[1])
    heads = wb.pile_heads(jacket(PILED | sleeve))
    assert np.hypot(*heads.positions[:, :2].T) == pytest.approx(6 * math.sqrt(2) + 2)
    assert heads.loads[:, 2] - wb.pile_heads(jacket(PILED)).loads[:, 2] == pytest.approx(-30e3 * G)
    assert wb.modes(jacket(springs | sleeve)).frequencies[0] != wb.modes(jacket(springs)).frequencies[0]


def test_a_raked_pile_is_longer_and_leans_outward():
    design = jacket(PILED | {"foundation.rake_deg": 10})
    assert masses(design)["pile"] == pytest.approx(masses(jacket(PILED))["pile"] / math.cos(math.radians(10)))
    for pile in named(design, "pile"):
        assert math.hypot(*pile.start[:2]) - math.hypot(*pile.end[:2]) == pytest.approx(40 * math.tan(math.radians(10)))


def test_a_point_mass_can_hang_on_one_leg():
    loaded = jacket({"substructure.point_masses": [{"z": 3, "mass": 20e3, "leg": 2}]})
    system = system_of(loaded)
    (node,) = np.flatnonzero(system.masses.nodes[:, 0, 0] == 20e3)
    assert system.mesh.nodes[node] == pytest.approx(JacketLayout(loaded.substructure, -50).joint(1, 3))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"per_bay": [{"bay": 5, "leg_wall": 0.05}]}, "per_bay.0.bay"),
        ({"per_bay": [{"bay": 1, "leg_wall": 0.05}] * 2}, "per_bay.1.bay"),
        ({"per_bay": [{"bay": 1, "brace_wall": 0.4}]}, "per_bay.0.brace_wall"),
        ({"batter_change": {"bay": 4, "width": 9}}, "batter_change.bay"),
        ({"batter_change": {"bay": 2, "width": 9, "level": 19}}, "batter_change.level"),
        ({"batter_change": {"bay": 2, "width": 1.1}}, "batter_change.width"),
        ({"brace.stub": {"length": 9, "wall": 0.03}}, "brace.stub.length"),
        ({"brace.can": {"length": 1, "wall": 0.4}}, "brace.can.wall"),
        ({"legs": 3, "point_masses": [{"z": 0, "mass": 1, "leg": 4}]}, "point_masses.0.leg"),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(changes, path):
    with pytest.raises(wb.DesignError) as refusal:
        wb.modes(jacket({f"substructure.{key}": value for key, value in changes.items()}))
    assert refusal.value.problems[0].path == f"substructure.{path}"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"substructure.brace.diameter": 1.5}, "brace.diameter: the braces of bay 1 are wider"),
        ({"substructure.per_bay": [{"bay": 3, "brace_diameter": 1.3}]}, "0.brace_diameter: the braces of bay 3"),
    ],
)
def test_braces_wider_than_their_legs_are_named(changes, message):
    with pytest.warns(wb.DesignWarning, match=message):
        jacket().updated(changes)
