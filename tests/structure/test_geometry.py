import numpy as np
import pytest
from support import DENSITY, SAND, jacket, pile, tube

import workbench as wb
from workbench.dynamics.building import system_of
from workbench.structure.layout import lay_out


def members(design, name):
    return [member for member in lay_out(design).members if member.name.startswith(name)]


def test_steel_mass_counts_tapers_overlap_and_embedment_but_no_point_mass():
    design = pile(
        {
            "site.soil": [SAND],
            "foundation": {"type": "piles", "embedment": 20},
            "substructure.transition_piece": {"length": 10, "overlap": 4, "diameter": 6.5, "wall": 0.05},
            "substructure.sections": [
                {"length": 10, "diameter": {"top": 6, "bottom": 8}, "wall": 0.08},
                {"diameter": 8, "wall": 0.1},
            ],
            "substructure.point_masses": [{"z": -1, "mass": 1e5}],
            "substructure.outfitting_factor": 1.1,
        }
    )
    volume = 10 * tube(6.5, 0.05)[0] + 10 * tube(7, 0.08)[0] + 34 * tube(8, 0.1)[0]
    assert wb.modes(design).steel_mass == pytest.approx(1.1 * DENSITY * volume)


def test_over_the_overlap_two_tubes_bend_as_one():
    sleeve = {"length": 20, "overlap": 20, "diameter": 6.5, "wall": 0.05}
    flexibility = wb.frf(pile({"substructure.transition_piece": sleeve}), frequencies=[0]).values[0].real
    inner, outer = 210e9 * tube(6, 0.08)[1], 210e9 * tube(6.5, 0.05)[1]
    assert flexibility == pytest.approx(20**3 / (3 * (inner + outer)) + (30**3 - 20**3) / (3 * inner), rel=1e-9, abs=0)


def test_levels_that_nearly_coincide_give_no_sliver():
    sections = [{"length": 0.1, "diameter": 6, "wall": 0.08}] * 3 + [{"diameter": 6, "wall": 0.08}]
    design = pile({"substructure.sections": sections, "substructure.point_masses": [{"z": -0.3, "mass": 0}]})
    assert system_of(design).mesh.length.min() > 0.09
    assert wb.modes(design).frequencies[0] == pytest.approx(wb.modes(pile()).frequencies[0], rel=1e-5)


@pytest.mark.parametrize(("pattern", "turns"), [("z", [1, 1, 1, 1]), ("zigzag", [1, -1, 1, -1])])
def test_diagonals_lean_alike_on_every_face(pattern, turns):
    diagonals = members(jacket({"substructure.brace.pattern": pattern}), "diagonal")
    senses = [np.sign(np.cross(member.start, member.end)[2]) for member in diagonals]
    assert senses == list(np.repeat(turns, 4))


def test_k_braces_meet_on_the_lower_horizontal():
    design = jacket({"substructure.brace.pattern": "k"})
    apexes = {member.start for member in members(design, "diagonal")}
    assert all(member.start[2] < member.end[2] for member in members(design, "diagonal"))
    assert apexes == {member.end for member in members(design, "horizontal")} and len(apexes) == 16


@pytest.mark.parametrize(("horizontals", "levels"), [("none", 0), ("bottom", 1), ("bays", 4), ("all", 5)])
def test_horizontals(horizontals, levels):
    design = jacket({"substructure.brace.horizontals": horizontals})
    assert len(members(design, ("horizontal", "top horizontal"))) == 4 * levels


def test_a_very_stiff_frame_is_a_rigid_transition_piece():
    frame = jacket({"substructure.transition_piece.stiffness_factor": 1e4})
    frame_mass = sum(np.linalg.norm(np.subtract(m.end, m.start)) for m in members(frame, "transition")) * 8500
    rigid = jacket({"substructure.transition_piece": {"type": "rigid", "mass": frame_mass * tube(0.732, 0.02)[0]}})
    assert wb.modes(rigid).frequencies[:5] == pytest.approx(wb.modes(frame).frequencies[:5], rel=4e-3)


@pytest.mark.parametrize("legs", [3, 4])
def test_a_jacket_carries_all_its_point_masses_and_may_lack_stubs(legs):
    base = {"substructure.legs": legs, "substructure.top_stub": 0, "substructure.bottom_stub": 0}
    points = [{"z": -10, "mass": 3e4}, {"z": 50, "mass": 1e4}]
    masses = system_of(jacket(base | {"substructure.point_masses": points})).masses
    assert masses.nodes[:, 0, 0].sum() == pytest.approx(350e3 + 4e4)
    assert masses.nodes_on_tower[:, 0, 0].sum() == pytest.approx(350e3 + 1e4)


@pytest.mark.parametrize("level", [-48.01, -10.75, 0.1, 4])
def test_a_jackets_point_mass_sits_on_its_legs(level):
    system = system_of(jacket({"turbine": None, "substructure.point_masses": [{"z": level, "mass": 2e5}]}))
    loaded = np.flatnonzero(system.masses.nodes[:, 0, 0])
    assert len(loaded) == 4 and set(loaded) <= set(system.mesh.ends[system.mesh.component == "legs"].ravel())
    assert system.mesh.nodes[loaded, 2] == pytest.approx(level, abs=0.05)
