"""How far a load shakes each soil spring: the reference amplitudes of the equivalent-linear method.

After Huigen (2021), 3.2, a spring's reference amplitude is 65 % of its peak displacement about the mean.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from workbench.arrays import Complexes, Floats
from workbench.design.site import SeaState
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.grid import Grid
from workbench.dynamics.harmonic import HarmonicModel, Response
from workbench.dynamics.random_response import RandomResponse, moments_of
from workbench.dynamics.spectral import grid_of, random_responses
from workbench.soil.springs import spring_motions

PEAK_SHARE = 0.65
RECORD = 600.0  # s

_WINDOWS = 6
_SPRINGS_AT_ONCE = 64


class Shaking(Protocol):
    """A response, with an array for each set of springs."""

    @property
    def model(self) -> HarmonicModel: ...

    @property
    def amplitudes(self) -> list[Floats]: ...

    def extremes(self) -> list[list[Floats]]:
        """The reference amplitudes of quieter and of rougher stretches."""

    def spectra(self, of_displacements: Floats, of_forces: Floats) -> tuple[Floats, Floats, Floats]:
        """Frequencies, their weights, and the cross-spectra (frequency, row, row) of these sums of solutions."""

    def worst(self, energy: Floats, lean: Floats) -> Floats:
        """The amplitudes z at the peak of zᵀ `energy` z + 2 `lean`ᵀ z, which is the soil's energy with the mean load.

        They are those of the model's shapes, followed by the same a quarter of a cycle ahead, as hysteresis acts.
        """


Shake = Callable[[Conditions], Shaking]


@dataclass(frozen=True, eq=False)
class RandomShaking:
    """By a sea state's spectra. The peak is the one expected in ten minutes, along each spring's main direction."""

    model: HarmonicModel
    grid: Grid
    response: RandomResponse

    @classmethod
    def of(cls, conditions: Conditions, state: SeaState, direction_deg: float) -> "RandomShaking":
        grid = grid_of(conditions)
        model, (response,) = random_responses(conditions, grid, direction_deg, [state])
        return cls(model, grid, response)

    @cached_property
    def amplitudes(self) -> list[Floats]:
        return [PEAK_SHARE * deviation * factor for deviation, factor in self._statistics]

    def extremes(self) -> list[list[Floats]]:
        """Rayleigh's amplitudes of the lowest and the highest tenth of the cycles."""
        return [[np.sqrt(-2 * np.log(above)) * deviation for deviation, _ in self._statistics] for above in (0.9, 0.1)]

    def spectra(self, of_displacements: Floats, of_forces: Floats) -> tuple[Floats, Floats, Floats]:
        rows = _responses(self.model, self.response.rows, of_displacements, of_forces)
        density = np.zeros((len(self.grid.frequencies), rows.shape[1], rows.shape[1]))
        np.add.at(density, self.response.at, (rows[:, :, None] * rows[:, None].conj()).real)
        return self.grid.frequencies, self.grid.weights, density

    def worst(self, energy: Floats, lean: Floats) -> Floats:
        """What is expected when the pattern that strains the soil most is at its peak."""
        moments = moments_of(_with_quarter_ahead(self.model.for_displacements(self.response.rows)), self._weights)
        # Forces and moments differ too much in size for an eigensolver.
        size = np.sqrt(np.maximum(np.diag(energy), 0)) + 1e-100
        values, vectors = np.linalg.eigh(energy / np.outer(size, size))
        root = size[:, None] * vectors * np.sqrt(np.maximum(values, 0))
        measure = root @ np.linalg.eigh(root.T @ moments[0] @ root)[1][:, -1]
        own = moments @ measure @ measure
        peak = peak_factor(own) * moments[0] @ measure / np.sqrt(max(own[0], 1e-300))
        return peak if lean @ peak >= 0 else -peak

    @cached_property
    def _weights(self) -> Floats:
        """For the spectral moments 0 to 2."""
        return (self.grid.weights * self.grid.frequencies ** np.arange(3)[:, None])[:, self.response.at]

    @cached_property
    def _statistics(self) -> list[tuple[Floats, Floats]]:
        """Each spring's standard deviation, and its peak over that."""
        moments = moments_of(self.model.for_displacements(self.response.rows), self._weights)
        covariances = (motion @ moments[:, None] @ np.swapaxes(motion, 1, 2) for motion in _motions(self.model))
        return [
            (np.sqrt(np.maximum(np.linalg.eigvalsh(each[0])[:, -1], 0)), peak_factor(np.einsum("osii->os", each)))
            for each in covariances
        ]


@dataclass(frozen=True, eq=False)
class RecordedShaking:
    """By a record of `samples` over `duration`, taken as periodic. `rows` are its harmonics, from the first up."""

    model: HarmonicModel
    rows: Response
    duration: float
    samples: int

    @cached_property
    def amplitudes(self) -> list[Floats]:
        return [peaks.max(axis=0) for peaks in self._by_window]

    def extremes(self) -> list[list[Floats]]:
        return [[peaks[window] for peaks in self._by_window] for window in range(_WINDOWS)]

    def spectra(self, of_displacements: Floats, of_forces: Floats) -> tuple[Floats, Floats, Floats]:
        rows = _responses(self.model, self.rows, of_displacements, of_forces)
        density = (rows[:, :, None] * rows[:, None].conj()).real * self.duration / 2
        return self.rows.omega[:, 0] / (2 * np.pi), np.full(len(rows), 1 / self.duration), density

    def worst(self, energy: Floats, lean: Floats) -> Floats:
        amplitudes = self._in_time(_with_quarter_ahead(self.model.for_displacements(self.rows)))
        return amplitudes[((amplitudes @ energy + 2 * lean) * amplitudes).sum(axis=1).argmax()]

    def histories(self, of_displacements: Floats, of_forces: Floats) -> Floats:
        """As (sample, response), about the mean."""
        return self._in_time(_responses(self.model, self.rows, of_displacements, of_forces))

    def _in_time(self, harmonics: Complexes) -> Floats:
        return np.fft.irfft(np.vstack([0 * harmonics[:1], harmonics]), self.samples, axis=0) * self.samples / 2

    @cached_property
    def _by_window(self) -> list[Floats]:
        """The reference amplitudes as (window, spring)."""
        solutions = self._in_time(self.model.for_displacements(self.rows)).T
        starts = np.arange(_WINDOWS) * self.samples // _WINDOWS

        def peaks(motion: Floats) -> Floats:
            moved = (motion.reshape(-1, len(solutions)) @ solutions).reshape(*motion.shape[:2], -1)
            return np.sqrt(np.maximum.reduceat((moved**2).sum(axis=1), starts, axis=1)).T

        batches = (
            np.split(motion, range(_SPRINGS_AT_ONCE, len(motion), _SPRINGS_AT_ONCE)) for motion in _motions(self.model)
        )
        return [PEAK_SHARE * np.hstack([peaks(motion) for motion in batch]) for batch in batches]


def peak_factor(moments: Floats) -> Floats:
    """The largest |y| expected in a record, over σ, from m₀, m₁ and m₂: r + 0.577 / r with r² = 2 ln n.

    That is Davenport's (1964), with Der Kiureghian's (1980) count n, since a narrow band's peaks come in clumps.
    """
    m0, m1, m2 = np.maximum(moments, 1e-100)
    bandwidth = np.sqrt(np.maximum(1 - m1**2 / (m0 * m2), 0))
    independent = np.where(bandwidth < 0.1, 2 * bandwidth, np.minimum(1.63 * bandwidth**0.45 - 0.38, 1))
    root = np.sqrt(2 * np.log(np.maximum(2 * RECORD * np.sqrt(m2 / m0) * independent, 2.1)))
    return root + np.euler_gamma / root


def _with_quarter_ahead(amplitudes: Complexes) -> Complexes:
    return np.hstack([amplitudes, 1j * amplitudes])


def _motions(model: HarmonicModel) -> list[Floats]:
    system = model.conditions.basis.system
    return spring_motions(system.assembly, system.supports.springs, model.shapes)


def _responses(model: HarmonicModel, rows: Response, of_displacements: Floats, of_forces: Floats) -> Complexes:
    return np.hstack([model.for_displacements(rows) @ of_displacements.T, model.for_forces(rows) @ of_forces.T])
