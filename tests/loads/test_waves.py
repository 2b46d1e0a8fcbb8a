import numpy as np
import pytest
from scipy import special
from support import SEA, G, jacket, pile

from workbench.design.site import SeaState, Waves
from workbench.dynamics.building import system_of
from workbench.dynamics.conditions import Conditions
from workbench.loads import waves
from workbench.loads.morison import WettedStrips

FREQUENCY = np.linspace(0.005, 5, 20_000)


@pytest.mark.parametrize("settings", [{"spectrum": "pierson_moskowitz"}, {"gamma": 3.3}, {}])
def test_the_spectrum_has_the_stated_height_and_peak(settings):
    spectrum = waves.wave_spectrum(FREQUENCY, Waves(**settings), SeaState(**SEA))
    assert 4 * np.sqrt(np.trapezoid(spectrum, FREQUENCY)) == pytest.approx(2, rel=2e-3)
    assert FREQUENCY[spectrum.argmax()] == pytest.approx(1 / 6, rel=2e-3)


@pytest.mark.parametrize(("tp", "gamma"), [(6, 5), (8, np.exp(1.15)), (11, 1)])
def test_the_peak_factor_follows_the_steepness(tp, gamma):
    assert waves.peak_factor(Waves(), SeaState(**SEA | {"hs": 4, "tp": tp})) == pytest.approx(gamma)


@pytest.mark.parametrize("depth", [1, 30, 150])
def test_dispersion_and_group_velocity(depth):
    k = waves.wave_number(FREQUENCY, depth)
    assert G * k * np.tanh(k * depth) == pytest.approx((2 * np.pi * FREQUENCY) ** 2)
    slope = 2 * np.pi * 1e-7 / (waves.wave_number(FREQUENCY + 1e-7, depth) - k)
    assert waves.group_velocity(FREQUENCY, depth) == pytest.approx(slope, rel=1e-4)


def test_the_water_follows_the_surface_and_the_seabed():
    frequency = np.array([0.1])
    k, omega = waves.wave_number(frequency, 30)[0], 0.2 * np.pi
    forward, upward = waves.water_velocity(frequency, 30, np.array([0, 0, np.pi / 2 / k]), np.array([0, -30, 0]))
    assert upward[:2, 0] == pytest.approx([1j * omega, 0])
    assert forward[:, 0] == pytest.approx(
        omega * np.array([1 / np.tanh(30 * k), 1 / np.sinh(30 * k), -1j / np.tanh(30 * k)])
    )


def test_linearised_drag_dissipates_what_quadratic_drag_does():
    design = pile({"site.marine_growth": [{"top": 0, "bottom": -30, "thickness": 0.1}]})
    strips = Conditions.of(design).strips
    velocity = 0.7 * special.ndtri((np.arange(100_000) + 0.5) / 100_000)
    power = 0.5 * 1025 * 6.2 * 30 * np.mean(np.abs(velocity) ** 3)
    drag = strips.drag(np.tile([0.7**2, 0], len(strips.points))[:, None])
    assert drag[0::2].sum() * 0.7**2 == pytest.approx(power, rel=1e-3)


def test_waves_as_long_as_twice_the_leg_spacing_cancel():
    thin = {"substructure.brace": {"diameter": 0.05, "wall": 0.005}, "substructure.width": 20, "turbine": None}
    design = jacket(thin)
    strips = WettedStrips.on(system_of(design).beams, design)
    frequency = np.sqrt(G * 2 * np.pi / np.array([40, 20])) / (2 * np.pi)
    force = (strips.inertia(frequency) * strips.velocity(frequency, 0)).T @ strips.points.axes[:, 1:, 0].ravel()
    assert abs(force[0]) < 0.01 * abs(force[1])
