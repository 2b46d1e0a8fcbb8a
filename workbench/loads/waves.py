"""Linear waves: their spectrum and their kinematics. A harmonic quantity is Re(amplitude · e^{iωt})."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from workbench.arrays import Complexes, Floats
from workbench.design.model import Design
from workbench.design.site import SeaState, Waves
from workbench.structure.frame import GRAVITY

_BREAKING_HEIGHT = 0.5  # Hs over depth
_PERIODS, _STEEPEST_SEAS = (8, 15), (1 / 15, 1 / 25)  # 2π Hs / g Tp², after DNV-RP-C205


def highest_wave_frequency(design: Design) -> float:
    return min(design.site.waves.max_frequency, design.analysis.max_frequency)


def sea_doubts(design: Design, sea: SeaState) -> Iterator[tuple[str, str]]:
    """Where linear waves do not describe a sea: the key at fault, if any, and why."""
    if sea.hs > _BREAKING_HEIGHT * design.site.water_depth:
        yield "hs", "waves this high break in this depth"
    if math.tau * sea.hs / (GRAVITY * sea.tp**2) > np.interp(sea.tp, _PERIODS, _STEEPEST_SEAS):
        yield "tp", "this sea is steeper than real ones get, and linear waves do not describe it"
    if sea.tp * (highest := highest_wave_frequency(design)) < 2:
        yield "", f"the cut-off at {highest:g} Hz removes much of this sea"


def peak_factor(waves: Waves, state: SeaState) -> float:
    """γ: 1 for Pierson-Moskowitz, else as stated, else from Tp / √Hs by IEC 61400-3, annex B."""
    if waves.spectrum == "pierson_moskowitz" or not state.hs:
        return 1.0
    return waves.gamma or min(max(math.exp(5.75 - 1.15 * state.tp / math.sqrt(state.hs)), 1.0), 5.0)


def wave_spectrum(frequency: Floats, waves: Waves, state: SeaState) -> Floats:
    return wave_spectra(frequency, waves, [state])[0]


def wave_spectra(frequency: Floats, waves: Waves, states: Sequence[SeaState]) -> Floats:
    """JONSWAP in m²/Hz as (state, frequency), in the form of IEC 61400-3, with x = f Tp:

    S = (1 − 0.287 ln γ) (5/16) Hs² Tp x⁻⁵ exp(−1.25 x⁻⁴) γ^exp(−(x − 1)² / 2σ²), σ = 0.07 or 0.09.
    """
    stated = [(state.hs, state.tp, peak_factor(waves, state)) for state in states]
    hs, tp, gamma = np.reshape(stated, (-1, 3, *[1] * np.ndim(frequency))).swapaxes(0, 1)
    x = np.maximum(frequency * tp, 0.1)
    peak = gamma ** np.exp(-0.5 * ((x - 1) / np.where(x <= 1, 0.07, 0.09)) ** 2)
    return (1 - 0.287 * np.log(gamma)) * 5 / 16 * hs**2 * tp * x**-5 * np.exp(-1.25 * x**-4) * peak


def wave_number(frequency: Floats, depth: float) -> Floats:
    """k in rad/m from ω² = g k tanh(k h), by Newton's method."""
    deep = (2 * np.pi * frequency) ** 2 * depth / GRAVITY
    kh = deep / np.sqrt(np.tanh(deep))
    for _ in range(4):
        tanh = np.tanh(kh)
        kh = kh - (kh * tanh - deep) / (tanh + kh * (1 - tanh**2))
    return kh / depth


def group_velocity(frequency: Floats, depth: float) -> Floats:
    """dω/dk in m/s."""
    kh = wave_number(frequency, depth) * depth
    return np.pi * frequency * depth / kh * (1 + 4 * kh * np.exp(-2 * kh) / -np.expm1(-4 * kh))


def water_velocity(frequency: Floats, depth: float, distance: Floats, level: Floats) -> tuple[Complexes, Complexes]:
    """Airy's horizontal and vertical velocity per metre of wave amplitude, as (point, frequency).

    `distance` is measured the way that the waves travel, from where the surface is cos ωt.
    """
    (forward, upward), phase = orbital_velocity(frequency, depth, level), wave_phase(frequency, depth, distance)
    return forward * phase, 1j * upward * phase


def orbital_velocity(frequency: Floats, depth: float, level: Floats) -> tuple[Floats, Floats]:
    """The magnitudes of `water_velocity`: ω cosh k(z + h) / sinh kh, and the same with sinh above."""
    k = wave_number(frequency, depth)
    # A structure's symmetry repeats most levels and distances, and the exponentials are the whole cost.
    levels, at_level = np.unique(level.round(9), return_inverse=True)
    scale = 2 * np.pi * frequency / -np.expm1(-2 * k * depth)
    direct, mirrored = scale * np.exp(np.outer(levels, k)), scale * np.exp(-np.outer(levels + 2 * depth, k))
    return (direct + mirrored)[at_level], (direct - mirrored)[at_level]


def wave_phase(frequency: Floats, depth: float, distance: Floats) -> Complexes:
    """e^(−ikx), as (point, frequency)."""
    distances, at_distance = np.unique(distance.round(9), return_inverse=True)
    # By the half angle, because NumPy vectorises the tangent and not the complex exponential.
    tangent = np.tan(np.outer(distances, wave_number(frequency, depth) / 2))
    scale = 2 / (1 + tangent**2)
    return np.stack([scale - 1, -scale * tangent], axis=2).view(complex)[at_distance, :, 0]
