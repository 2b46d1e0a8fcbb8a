"""What the sway of the first two modes adds to a static wave load, and so what the tower feels of the waves."""

from collections.abc import Sequence

import numpy as np

from workbench.arrays import Floats
from workbench.assessment.extremes.sea import PERIODS, Sea
from workbench.design.site import SeaState
from workbench.dynamics.conditions import Conditions
from workbench.loads.waves import wave_spectra
from workbench.structure.assembly import LoadCases
from workbench.structure.frame import GRAVITY

_STORM = 3 * 3600  # s
_COMPANION = 0.4  # of one peak while an independent one is whole; within 8 % of the root of their squares


def with_sway(conditions: Conditions, sea: Sea, direction_deg: float, static: Floats) -> LoadCases:
    """The `static` element loads F of some instants with the inertia M φ a of each mode φ, and further instants.

    The highest wave sets a mode swinging with a = (A − 1) φᵀF. In those the sea's resonance is at its peak.
    """
    basis, amplification = conditions.basis, conditions.design.analysis.checks.dynamic_amplification
    modal = np.einsum("edm,edc->mc", basis.at_elements[..., :2], static)
    swing = (amplification - 1) * modal
    periods = [wave.shape.period for wave in sea.waves]
    resonant = np.sign(modal) * resonant_peak(conditions, sea.hs, periods, direction_deg)[:, None]
    with_wave = np.where(np.abs(swing) > _COMPANION * np.abs(resonant), swing, _COMPANION * resonant)
    strongest = [np.linalg.norm(modal, axis=0).argmax()]
    accelerations, loads = (
        [with_wave, (resonant + _COMPANION * swing)[:, strongest]],
        [static, _COMPANION * static[..., strongest]],
    )
    # A lower sea is shorter, and may resonate more than the highest one.
    period = 1 / basis.frequencies[0]
    if (hs := GRAVITY * (period / PERIODS[0]) ** 2) < sea.hs:
        share, peak = _COMPANION * hs / sea.hs, resonant_peak(conditions, hs, [period], direction_deg)
        accelerations.append((np.sign(modal) * peak[:, None] + share * swing)[:, strongest])
        loads.append(share * static[..., strongest])
    on_elements, on_nodes = (part[..., :2] @ np.hstack(accelerations) for part in basis.inertia_loads)
    return LoadCases(on_elements + np.concatenate(loads, axis=-1), on_nodes)


def resonant_peak(conditions: Conditions, hs: float, periods: Sequence[float], direction_deg: float) -> Floats:
    """Each mode's likeliest greatest acceleration in three hours, √(2 ln f T) |X| √(π f S(f) / 4ζ) (Davenport 1961).

    X is its inertia load per metre of amplitude at its own frequency f, and S the spectrum that is highest there.
    """
    design, strips, frequency = conditions.design, conditions.strips, conditions.basis.frequencies[:2]
    motion = strips.points.across @ conditions.basis.at_elements[..., :2].reshape(-1, len(frequency))
    load = np.abs((motion * strips.inertia(frequency) * strips.velocity(frequency, direction_deg)).sum(axis=0))
    states = [SeaState.model_construct(hs=hs, tp=period) for period in periods]
    spectrum = wave_spectra(frequency, design.site.waves, states).max(axis=0)
    deviation = load * np.sqrt(np.pi * frequency * spectrum / (4 * design.analysis.checks.sway_damping))
    return np.sqrt(2 * np.log(frequency * _STORM)) * deviation
