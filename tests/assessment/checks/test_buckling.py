import numpy as np
import pytest
from support import E, frame, jacket, tube

from workbench.assessment.checks import member_buckling, shell_buckling
from workbench.assessment.checks.spans import Spans
from workbench.assessment.extremes.steel import Shell, WallStresses
from workbench.dynamics.building import system_of
from workbench.studies.verification.groups.buckling import member, steel


def test_a_shell_in_tension_only_yields():
    stresses = WallStresses(*np.array([100e6, 50e6, 0, 0]))
    assert shell_buckling.utilisation(steel(6, 0.02), 30, stresses, 0.3) == pytest.approx(1.15 * 150 / 355)


def test_utilisation_stays_finite_and_keeps_rising_past_eulers_load():
    area, inertia = tube(0.5, 0.02)
    euler = np.pi**2 * E * inertia / 30**2 / area
    assert 1 < member((0.5, 0.02), 30, -0.99 * euler, 1e6) < member((0.5, 0.02), 30, -2 * euler, 1e6) < 3


def test_water_pressure_adds_to_a_beam_columns_utilisation():
    assert member((1.6, 0.02), 50, -50e6, 50e6, -15e6) > 1.05 * member((1.6, 0.02), 50, -50e6, 50e6)


def test_the_strengths_have_no_jumps():
    sweep = np.geomspace(1, 100, 4000)
    one = steel(1, 0.02)
    tubes = Shell(1.0, 1 / (20 + sweep), 355e6, E)
    for values in (
        member_buckling.bending_strength(tubes),
        member_buckling.local_strengths(tubes)[1],
        member_buckling.column_strength(355e6, 30e6 * sweep, 30e6),
        member_buckling.hoop_strengths(one, sweep / 13)[1],  # the standard's own step is at 8 m
    ):
        assert np.abs(np.diff(np.log(values))).max() < 0.02


def test_a_crossing_holds_a_brace_only_while_the_other_is_in_tension():
    design = jacket(
        {"substructure.width": 10, "substructure.bays": 6, "substructure.brace.stub": {"length": 1, "wall": 0.03}}
    )
    mesh = system_of(design).mesh
    spans, names = Spans.of(mesh, ~mesh.in_tower), mesh.of_members("name")
    lengths = spans.buckling_lengths(np.ones(len(mesh)), np.tile([1.0, -1.0], (len(mesh), 1)))
    diagonal = np.hypot(10, 11)
    assert lengths[names == "diagonal, bay 2, face 1"] == pytest.approx(np.tile([diagonal / 2, diagonal], (12, 1)))
    assert set(lengths[names == "leg 1"].round(6).flat) == {2, 11}


def test_a_cantilever_buckles_over_twice_its_length():
    mesh = system_of(frame({"A": (0, 0, -10), "B": (0, 0, 0), "C": (0, 0, 5)}, ["A B", "B C"])).mesh
    everywhere = np.ones(len(mesh))
    assert Spans.of(mesh, everywhere > 0).buckling_lengths(everywhere, -everywhere[:, None]) == pytest.approx(30)
