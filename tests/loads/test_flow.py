"""Coefficients, scour and the equivalent stick."""

import numpy as np
import pytest
from support import SAND, SEA, G, frame, jacket, pile

import workbench as wb
from workbench.loads.waves import wave_number


def test_coefficients_from_the_flow_act_as_stated_ones_do():
    """A very long wave has the same velocity, (H/2) √(g/h), at every depth."""
    thin = {
        "site.water_depth": 2,
        "substructure.sections.0": {"diameter": 0.5, "wall": 0.01},
        "site.states": [SEA | {"hs": 0.5}],
    }
    thin |= {"analysis.added_mass": True, "analysis.element_length": 0.5}
    height = 2 * 7 * 0.5 / 25 / np.sqrt(G / 2)
    flow = pile(thin | {"substructure.hydrodynamics": {"wave_height": height, "wave_period": 25, "roughness": "5 mm"}})
    stated = pile(thin | {"substructure.drag_coefficient": 1.05 * 0.9657, "substructure.added_mass_coefficient": 0.824})
    assert wb.modes(flow).frequencies[0] == pytest.approx(wb.modes(stated).frequencies[0], rel=3e-4)
    assert wb.fatigue(flow).locations["mudline"][1] == pytest.approx(
        wb.fatigue(stated).locations["mudline"][1], rel=3e-3
    )


def test_marine_growth_is_rough_and_a_strong_current_leaves_steady_drag():
    flow = {"substructure.hydrodynamics": {"wave_height": 1, "wave_period": 6, "current": 1, "growth_roughness": 0.05}}
    stick = wb.stick_model(jacket(flow | {"site.marine_growth": [{"top": -10, "bottom": -50, "thickness": 0.1}]}))
    assert stick.drag_coefficient[[20, 45]] == pytest.approx([1.05, 0.65])


def test_the_hole_that_waves_dig_acts_as_a_stated_one():
    thin = {
        "site.soil": [SAND],
        "foundation": {"type": "piles", "embedment": 30},
        "substructure.sections.0.diameter": 1,
    }
    dug = pile(thin | {"site.scour_depth": 1, "site.wave_scour": {"hs": 9, "tp": 13}})
    depth = wb.pile_heads(dug).scour_depth
    stated = pile(thin | {"site.scour_depth": depth})
    assert depth > 1.1 and wb.modes(dug).frequencies == pytest.approx(wb.modes(stated).frequencies, rel=1e-4)


@pytest.mark.parametrize(("direction", "sine"), [(0, 0.8), (90, 1.0)])
def test_the_stick_of_one_leaning_tube(direction, sine):
    stick = wb.stick_model(frame({"A": (15, 0, -20), "B": (0, 0, 0)}, ["A B"]), direction)
    assert stick.drag_diameter == pytest.approx(sine**3 / 0.8)
    assert stick.inertia_diameter == pytest.approx(sine / np.sqrt(0.8))
    assert stick.inertia_coefficient == pytest.approx(2)


def test_the_stick_takes_the_same_load_from_a_long_wave_as_the_jacket():
    design = jacket({"turbine": None, "analysis.diffraction": False, "site.growth_region": "central_north_sea"})
    stick, frequency = wb.stick_model(design, step=0.25), np.array([0.01])
    level, k = (stick.edges[1:] + stick.edges[:-1]) / 2, wave_number(frequency, 50)
    acceleration = (2 * np.pi * frequency) ** 2 * np.cosh(k * (level + 50)) / np.sinh(50 * k) * (level < 0)
    shear = 1025 * 2 * np.pi / 4 * stick.inertia_diameter**2 * acceleration @ np.diff(stick.edges)
    feet = [wb.member_response(design, f"leg {leg}", "wave", at=-50, frequencies=frequency) for leg in range(1, 5)]
    mesh = wb.modes(design).mesh
    axes = [mesh.axes[np.flatnonzero(mesh.of_members("name") == foot.member)[0]] for foot in feet]
    total = sum(foot.forces[0, :3] @ own for foot, own in zip(feet, axes, strict=True))
    assert abs(total[0]) == pytest.approx(shear, rel=3e-3)
