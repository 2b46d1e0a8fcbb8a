"""Turbulence, what a rotor makes of it, and the wakes in a farm."""

import numpy as np
from scipy import special

from workbench.arrays import Floats
from workbench.design.site import SeaState, Wind
from workbench.loads import wakes
from workbench.loads.rotor import hub_loads, operating_curve, rotor_in, sampling
from workbench.loads.rotor.blades import STATIONS
from workbench.loads.rotor.lags import lift_followed
from workbench.loads.wind import Inflow
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures
from workbench.studies.verification.models import AIR, rotor_of

GROUP = Group("wind", "Wind, rotor and wakes")
NO_SHEAR = np.zeros((len(STATIONS), len(sampling.HARMONICS)))
# In diameters.
PLACES = np.array([[0, 5, 10.3, 14.8, 0.6, 6.2, 11, 3], [0, 0.2, -0.5, 0.6, 6, 5.4, 7, -4.5]]).T
# WS_eff of NOJ in PyWake 2.6.20 (DTU, MIT licence) with k = 0.04 and its defaults, by direction and free wind.
PYWAKE = {
    (0, 9): [9.0, 6.5862, 7.2575, 7.1006, 9.0, 7.6946, 8.5189, 9.0],
    (184, 12): [8.9736, 10.675, 11.3134, 12.0, 10.7265, 12.0, 12.0, 12.0],
    (50, 7): [7.0, 7.0, 7.0, 7.0, 7.0, 6.9805, 5.648, 7.0],
    (270, 15): [14.384, 14.999, 14.5115, 15.0, 15.0, 15.0, 15.0, 15.0],
}
# The mean over every second degree at 9 m/s, with its induction from momentum theory, as here.
PYWAKE_ALL_ROUND = [8.6381, 8.4885, 8.5807, 8.7211, 8.658, 8.556, 8.6687, 8.6777]


def _inflow(speed: float, turbulence: float = 0.15) -> Inflow:
    return Inflow.of(Wind(), SeaState(wind_speed=speed, turbulence=turbulence, hs=2, tp=6, probability=1), 90)


@GROUP.add("Kaimal's spectrum", "closed form", "the stated variance, and the length scale of IEC 61400-1")
def kaimal_spectrum() -> Figures:
    frequency, spectrum = np.geomspace(1e-7, 1e4, 20_000), _inflow(10).spectrum
    yield figure("variance", 1.5**2, np.trapezoid(spectrum(frequency), frequency), "m²/s²", 1e-3)
    yield figure("density at 0 Hz", 4 * 1.5**2 * 340.2 / 10, spectrum(np.array(0.0)), "m²/s", 1e-6)


@GROUP.add(
    "The lag of a blade's lift, over the steady lift",
    "closed form",
    "Theodorsen's function",
    "The rotor has a rational approximation of it, which can also be stepped in time.",
)
def theodorsen_lift() -> Figures:
    k = np.geomspace(0.01, 2, 30)
    exact = special.hankel2(1, k) / (special.hankel2(1, k) + 1j * special.hankel2(0, k))
    yield curve("worst reduced frequency from 0.01 to 2", exact, lift_followed(k / (2 * np.pi)), "", 0.02, 1)


@GROUP.add("The turbulent thrust on three rigid blades", "closed form", "the wind's covariance at the blade elements")
def sampled_thrust() -> Figures:
    rigid, wind = rotor_of("nrel-5mw").model_copy(update={"flap_frequency": 100.0}), _inflow(8, 0.02)
    steady, frequency = operating_curve(rigid, AIR), np.geomspace(1e-6, 30, 20_000)
    slopes, coarse = np.tile(steady.element_slopes[np.isclose(steady.wind, 8)][0, 0], 3) / 3, frequency[::20]
    place = np.outer(np.exp(2j * np.pi * np.arange(3) / 3), 63 * STATIONS).ravel()
    coherence = np.exp(-wind.coherence_decay(coarse)[:, None, None] * np.abs(place[:, None] - place))
    exact = np.trapezoid(coherence @ slopes @ slopes * wind.spectrum(coarse), coarse)
    loads = rotor_in(rigid, wind).loads(frequency, NO_SHEAR, 0)
    spectrum = np.abs(slopes.sum() * loads[0, :, hub_loads.GUST]) ** 2 + np.abs(loads[1, :, hub_loads.THRUST]) ** 2
    yield figure("variance", exact, np.trapezoid(spectrum, frequency), "N²", 0.05)


def _thrust_coefficient(wind: Floats) -> Floats:
    return np.interp(wind, [3, 8, 11, 14, 25], [0.85, 0.8, 0.7, 0.3, 0.06])


@GROUP.add("The wind at eight turbines in Jensen's wakes", "peer", "NOJ in PyWake 2.6.20")
def pywake_winds() -> Figures:
    for (direction, speed), theirs in PYWAKE.items():
        found = wakes.jensen(PLACES, _thrust_coefficient, np.array([speed]), np.array([direction]))
        yield curve(f"{speed} m/s toward {direction}°, worst turbine", theirs, found, "m/s", 0.01)
    found = wakes.jensen(PLACES, _thrust_coefficient, np.array([9.0]), wakes.DIRECTIONS).mean(axis=0)
    names = (f"all round, same induction, turbine {number}" for number in range(1, 9))
    yield from figures(names, PYWAKE_ALL_ROUND, found, "m/s", 1e-4 / np.array(PYWAKE_ALL_ROUND))
