"""Wave loads as a few fixed patterns with amplitudes that depend on frequency.

The load's shape changes slowly with frequency, so a proper orthogonal decomposition of samples spans it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workbench.arrays import Complexes, Floats
from workbench.dynamics.harmonic import real_times
from workbench.loads.morison import WettedStrips

_SAMPLES = 28
# Of the strongest pattern. In the examples it changes no damage that matters by more than about 0.1 %.
_TOLERANCE = 3e-3


class WavePatterns(NamedTuple):
    """Element loads (element, 12, pattern), and per metre of wave amplitude (state, frequency, pattern)."""

    loads: Floats
    amplitudes: Complexes


@dataclass(frozen=True, eq=False)
class WaveBasis:
    """Orthonormal `patterns` (2 × strip, pattern) of the forces on the strips.

    The states' drag differs in size more than in shape, so a few `drag_shapes` serve nearly all of them.
    """

    strips: WettedStrips
    patterns: Floats
    velocity: Complexes
    from_inertia: Complexes
    drag_shapes: Floats

    @property
    def loads(self) -> Floats:
        """As (element, 12, pattern)."""
        points = self.strips.points
        return (points.across.T @ self.patterns).reshape(len(points.beams.mesh), 12, self.patterns.shape[1])

    def amplitudes(self, drag: Floats) -> Complexes:
        """Per metre of wave amplitude as (state, pattern, frequency), for the linearised `drag` (2 × strip, state)."""
        shares = self.drag_shapes.T @ drag
        from_drag = real_times(shares.T, self._from_shapes)
        left_out = np.linalg.norm(drag - self.drag_shapes @ shares, axis=0)
        is_unlike = left_out > _TOLERANCE * np.linalg.norm(drag, axis=0)
        from_drag[is_unlike] = self._from_drag(drag[:, is_unlike])
        return self.from_inertia + from_drag

    @cached_property
    def _from_shapes(self) -> Complexes:
        return self._from_drag(self.drag_shapes)

    def _from_drag(self, drag: Floats) -> Complexes:
        weighted = np.multiply(drag.T[:, None], self.patterns.T, order="C")
        stacked = weighted.reshape(len(weighted) * self.patterns.shape[1], len(drag))
        return real_times(stacked, self.velocity).reshape(len(weighted), *self.from_inertia.shape)


def wave_patterns(
    strips: WettedStrips, frequency: Floats, direction_deg: float, drag: Floats, importance: Floats | None = None
) -> WavePatterns:
    """The `wave_basis` of some states, with their amplitudes."""
    basis = wave_basis(strips, frequency, direction_deg, drag, importance)
    return WavePatterns(basis.loads, np.swapaxes(basis.amplitudes(drag), 1, 2))


def wave_basis(
    strips: WettedStrips, frequency: Floats, direction_deg: float, drag: Floats, importance: Floats | None = None
) -> WaveBasis:
    """Patterns for states with the linearised `drag` (2 × strip, state).

    With `importance`, the wave amplitude that each frequency stands for, the patterns serve a spectrum.
    Without it, they hold at every frequency alike.
    """
    velocity = strips.velocity(frequency, direction_deg)
    if not velocity.size:
        return WaveBasis(strips, drag[:, :0], velocity, velocity[:0], drag[:, :0])
    inertia = strips.inertia(frequency) * velocity
    if importance is None:
        samples = inertia + drag[:, :1] * velocity
        basis = _principal_directions(samples / np.maximum(np.linalg.norm(samples, axis=0), 1e-300), 1e-5)
    else:
        felt = np.flatnonzero(importance > _TOLERANCE * importance.max())
        wanted = np.geomspace(frequency[felt[0]], frequency[felt[-1]], _SAMPLES)
        picks = np.unique(np.searchsorted(frequency, wanted).clip(max=len(frequency) - 1))
        by_size = np.argsort(drag.sum(axis=0))
        extremes = drag[:, np.unique(by_size[[0, len(by_size) // 2, -1]])]
        moving = velocity[:, picks[::2]] * importance[picks[::2]]
        dragged = (extremes[:, :, None] * moving[:, None]).reshape(len(moving), -1)
        basis = _principal_directions(np.hstack([inertia[:, picks] * importance[picks], dragged]), _TOLERANCE)
    shapes = _principal_directions(drag / np.maximum(np.linalg.norm(drag, axis=0), 1e-300), _TOLERANCE)
    return WaveBasis(strips, basis, velocity, real_times(basis.T, inertia), shapes)


def _principal_directions(samples: Complexes, tolerance: float) -> Floats:
    """Orthonormal real columns that span the real and imaginary parts of `samples`."""
    columns = np.ascontiguousarray(samples).view(float) if np.iscomplexobj(samples) else samples
    is_wide = columns.shape[0] < columns.shape[1]
    energy, vectors = np.linalg.eigh(columns @ columns.T if is_wide else columns.T @ columns)
    kept = energy > tolerance**2 * energy[-1]
    return vectors[:, kept] if is_wide else columns @ (vectors[:, kept] / np.sqrt(energy[kept]))
