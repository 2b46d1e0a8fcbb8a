"""The response in one sea state, and the spectral moments from which those of any stress follow."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.arrays import Complexes, Floats, Indices
from workbench.dynamics.grid import Grid
from workbench.dynamics.harmonic import HarmonicModel, Response

ORDERS = np.array([0, 1, 2, 4])


@dataclass(frozen=True, eq=False)
class RandomResponse:
    """Amplitudes per √Hz, as (mode or pattern, source, frequency). The sources are independent, and the waves last.

    `loads` are those of the wind's patterns, with the rotor's reaction. `waves` (pattern, frequency) are those of the
    other patterns, at the grid's frequencies `in_band`.
    """

    model: HarmonicModel
    grid: Grid
    modal: Complexes
    loads: Complexes
    in_band: Indices
    waves: Complexes

    @cached_property
    def rows(self) -> Response:
        """One for each source at each frequency that it has: first the `wind_rows`, then the waves'."""
        modal, loads = (part.reshape(len(part), -1).take(self._filled, axis=1) for part in (self.modal, self.loads))
        waves = np.pad(self.waves, ((0, 0), (self.wind_rows, 0)))
        return self.model.response(self.grid.frequencies[self.at], modal.T, np.vstack([loads, waves]).T)

    @property
    def at(self) -> Indices:
        """Each row's place on the grid."""
        return self._filled % len(self.grid.frequencies)

    @property
    def wind_rows(self) -> int:
        return len(self._filled) - len(self.in_band)

    @cached_property
    def _filled(self) -> Indices:
        in_wind = self.loads[:, :-1].any(axis=0)
        return np.concatenate([np.flatnonzero(in_wind), in_wind.size + self.in_band])

    def force_moments(self) -> Floats:
        """∫ fⁿ Re(z zᴴ) df for n in `ORDERS`, where z holds the amplitudes of the model's `section_forces`."""
        frequency = self.grid.frequencies
        weights = self.grid.weights * frequency ** ORDERS[:, None]
        if self.model.conditions.hysteresis:
            return moments_of(self.model.for_forces(self.rows), weights[:, self.at])
        amplitudes = np.concatenate([(2 * np.pi * frequency) ** 2 * self.modal, self.loads])
        total = moments_of(np.vstack([amplitudes[:, -1, self.in_band], self.waves]).T, weights[:, self.in_band])
        # The wind leaves the wave patterns at rest, and its sources share their weights.
        size = len(amplitudes)
        parts = amplitudes.view(float)[:, :-1].T.reshape(len(frequency), -1, size)  # real and imaginary, of each source
        spectra = np.swapaxes(parts.copy(), 1, 2) @ parts  # without the copy NumPy takes a slower, symmetric product
        total[:, :size, :size] += (weights @ spectra.reshape(len(frequency), -1)).reshape(-1, size, size)
        return total


def moments_of(amplitudes: Complexes, weights: Floats) -> Floats:
    """Σ weight · Re(z zᴴ) over the rows z, for each row of `weights`."""
    parts = np.ascontiguousarray(amplitudes.T).view(float)  # real and imaginary parts side by side
    scaled, moments = np.empty_like(parts), np.empty((len(weights), len(parts), len(parts)))
    for weight, moment in zip(np.repeat(weights, 2, axis=1), moments, strict=True):
        np.matmul(np.multiply(parts, weight, out=scaled), parts.T, out=moment)
    return moments
