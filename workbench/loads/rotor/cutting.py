"""The hub's loads from the uneven part of the turbulence, which the turning blades cut through."""

from typing import NamedTuple

import numpy as np
from scipy import fft

from workbench.arrays import Complexes, Floats
from workbench.loads.rotor.flapping import FlexibleBlade
from workbench.loads.rotor.sampling import PASSINGS, DiscCoherence

_PER_TURN = 64  # frequencies for each 1P
_REACH = 48 * _PER_TURN
# The cross-spectra of the blade's four loads are symmetric, so only a triangle of them is smeared.
_ROWS, _COLUMNS = np.triu_indices(4)
_MIRRORED = np.array([[0, 1, 2, 3], [1, 4, 5, 6], [2, 5, 7, 8], [3, 6, 8, 9]])


class CutGusts(NamedTuple):
    """Spectra over `frequency`. `whirls` is (2, 2, 2, frequency): for loads that whirl with the rotor and against it,
    the cross-spectra of the tilt moment and the side force.
    """

    frequency: Floats
    thrust: Floats
    whirls: Complexes


def cut_gusts(blade: FlexibleBlade, coherence: DiscCoherence, spread: float) -> CutGusts:
    """At 3P to 12P, for a rotor whose speed varies by `spread` Hz. `coherence` is that of the blade's `weights`.

    The thrust at pP comes from harmonic p of the wind field, and the whirls from harmonics p − 1 and p + 1.
    """
    offsets = np.arange(_REACH + 1) * blade.speed / _PER_TURN
    last_peak, lags = (PASSINGS[-1] + 2) * _PER_TURN, fft.rfftfreq(2 * _REACH, offsets[1])
    steps = np.append(np.arange(0, last_peak, 2), np.arange(last_peak, _REACH * 2 // 3, _PER_TURN // 4))
    spectra_of, passings = coherence.reader(offsets), PASSINGS[:, None]
    # In the lags, moving a spectrum to pP and smearing it as the speed varies are both products.
    moved = np.exp(-2j * np.pi * passings * blade.speed * lags - 2 * (np.pi * passings * spread * lags) ** 2)
    thrust, whirl = np.zeros((len(_ROWS), len(lags))), np.zeros((len(_ROWS), len(lags)), dtype=complex)
    for p, up in zip(PASSINGS.tolist(), moved, strict=True):
        lower, own, upper = fft.dct(
            spectra_of(np.moveaxis(coherence.table[p - 1 : p + 2, :, _ROWS, _COLUMNS], 1, 0)), 1
        )
        thrust += own * (2 * up.real)
        whirl.real += (lower + upper) * up.real
        whirl.imag += (lower - upper) * up.imag
    frequency, two_sided = offsets[steps], fft.irfft(whirl)
    whirls = whirls_of(blade, frequency, two_sided[:, steps][_MIRRORED], two_sided[:, -steps][_MIRRORED])
    return CutGusts(frequency, _at_root(blade, frequency, fft.irfft(thrust)[:, steps][_MIRRORED])[0, 0].real, whirls)


def whirls_of(blade: FlexibleBlade, frequency: Floats, forward: Floats, backward: Floats) -> Complexes:
    """As in `CutGusts`, from spectra (4, 4, frequency) of the blade's `weights`. It feels them 1P slower and faster."""
    pairs = (frequency - blade.speed, forward), (frequency + blade.speed, backward)
    return np.array([_at_root(blade, *pair)[1:, 1:] for pair in pairs]) * np.array([[1, -1], [-1, 1]])[..., None] / 4


def _at_root(blade: FlexibleBlade, frequency: Floats, spectra: Floats) -> Complexes:
    passed = blade.passed(frequency)
    return np.einsum("ajf,bjf->abf", np.einsum("aif,ijf->ajf", passed, spectra), passed.conj())
