"""The wave loads of several seas on one set of patterns."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from workbench.arrays import Complexes, Floats, Indices
from workbench.design.site import SeaState
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.grid import Grid
from workbench.dynamics.wave_patterns import wave_patterns
from workbench.loads.waves import wave_spectra
from workbench.structure.assembly import LoadCases


class Seas(NamedTuple):
    """Per √Hz at the grid's frequencies `at`: `amplitudes` (sea, frequency, pattern), `elevation` (sea, frequency)."""

    patterns: LoadCases
    at: Indices
    amplitudes: Complexes
    elevation: Floats

    def covariance(self, grid: Grid, shares: Sequence[float]) -> Floats:
        """Of the patterns' amplitudes, with each sea for its share of the time."""
        weighted = self.amplitudes * np.sqrt(np.outer(shares, grid.weights[self.at]))[..., None]
        rows = weighted.reshape(len(shares) * len(self.at), weighted.shape[2])
        return (rows.T @ rows.conj()).real

    def on(self, patterns: LoadCases) -> "Seas":
        """The nearest loads that other patterns can give."""
        own, other = (item.elements.reshape(12 * len(item.elements), -1) for item in (self.patterns, patterns))
        return self._replace(patterns=patterns, amplitudes=self.amplitudes @ np.linalg.lstsq(other, own)[0].T)


def seas_of(conditions: Conditions, grid: Grid, states: Sequence[SeaState]) -> Seas:
    """Linear waves with linearised drag. A state's waves travel along its wind's direction plus their own."""
    waves, mesh, frequency = conditions.design.site.waves, conditions.basis.system.mesh, grid.frequencies
    spectra = wave_spectra(frequency, waves, states)
    spectra *= grid.share_below(waves.max_frequency)
    at = np.flatnonzero((spectra > 1e-9 * spectra.max(axis=1, keepdims=True)).any(axis=0))
    directions = np.array([state.wind_direction_deg + state.wave_direction_deg for state in states]) % 360
    loads: list[Floats] = [np.zeros((len(mesh), 12, 0))]
    amplitudes = [np.zeros((len(states), len(at), 0), dtype=complex)]
    for direction in np.unique(directions[spectra.any(axis=1)]):
        among = np.flatnonzero(directions == direction)
        own = spectra[among][:, at]
        shapes = own * frequency[at] / np.maximum(own @ grid.weights[at], 1e-300)[:, None]
        drag = conditions.drag([states[index] for index in among.tolist()], float(direction))
        found = wave_patterns(conditions.strips, frequency[at], float(direction), drag, np.sqrt(shapes.max(axis=0)))
        loads.append(found.loads)
        amplitudes.append(np.zeros((len(states), *found.amplitudes.shape[1:]), dtype=complex))
        amplitudes[-1][among] = found.amplitudes * np.sqrt(own)[..., None]
    on_elements = np.concatenate(loads, axis=2)
    patterns = LoadCases(on_elements, np.zeros((len(mesh.nodes), 6, on_elements.shape[2])))
    return Seas(patterns, at, np.concatenate(amplitudes, axis=2), np.sqrt(spectra[:, at]))


def harmonic_grid(duration: float, highest_frequency: float) -> Grid:
    """The frequencies of a record that repeats after `duration`."""
    count = int(duration * highest_frequency)
    return Grid(
        np.arange(1, count + 1) / duration, np.full(count, 1 / duration), (np.arange(count + 1) + 0.5) / duration
    )


def random_phases(grid: Grid, at: Indices, random: np.random.Generator) -> Complexes:
    """Factors that turn rows per √Hz into the amplitudes of a record's harmonics."""
    return np.sqrt(2 * grid.weights[at]) * np.exp(2j * np.pi * random.random(len(at)))
