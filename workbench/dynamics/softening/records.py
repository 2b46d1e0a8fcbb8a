"""Load histories as harmonics: the user's own, or one drawn from a sea state."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import interpolate

from workbench.arrays import Complexes, Floats
from workbench.design.errors import Problem
from workbench.design.model import Design
from workbench.design.site import SeaState
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.grid import Grid
from workbench.dynamics.harmonic import TOP_LOADS, HarmonicModel, Response
from workbench.dynamics.softening.shaking import RECORD, RecordedShaking
from workbench.dynamics.spectral import random_responses
from workbench.dynamics.wave_patterns import WavePatterns, wave_patterns

TOP_COLUMNS = ("force_x_n", "force_y_n", "force_z_n", "moment_x_nm", "moment_y_nm", "moment_z_nm")
_COLUMNS = ("time_s", "elevation_m", *TOP_COLUMNS)
_LEAST_SAMPLES, _MOST_SAMPLES = 16, 250_000
_HARMONICS_AT_ONCE = 2000
_SAMPLES_A_CYCLE = 4  # of the highest frequency


def drawn_shaking(conditions: Conditions, state: SeaState, seed: int) -> RecordedShaking:
    """Ten minutes of the state's wind and waves, with phases drawn from `seed`."""
    count = int(conditions.design.analysis.max_frequency * RECORD)
    grid = Grid(np.arange(1, count + 1) / RECORD, np.full(count, 1 / RECORD), (np.arange(count + 1) + 0.5) / RECORD)
    model, (response,) = random_responses(conditions, grid, state.wave_direction_deg, [state])
    rows, at = response.rows, response.at
    amplitude = np.sqrt(2 / RECORD) * np.exp(2j * np.pi * np.random.default_rng(seed).random((len(at), 1)))
    summed = [np.zeros((count, part.shape[1]), dtype=complex) for part in (rows.modal, rows.loads)]
    for total, part in zip(summed, (rows.modal, rows.loads), strict=True):
        np.add.at(total, at, part * amplitude)
    return RecordedShaking(
        model, Response(2 * np.pi * grid.frequencies[:, None], *summed), RECORD, _SAMPLES_A_CYCLE * count
    )


@dataclass(frozen=True, eq=False)
class LoadRecord:
    """Evenly spaced `times`, with the sea's elevation on the axis and the six loads on the tower top in `values`."""

    design: Design
    times: Floats
    values: Floats

    @classmethod
    def of(cls, design: Design, history: pd.DataFrame | Mapping[str, Any]) -> "LoadRecord":
        table = pd.DataFrame(history)
        if (unknown := [key for key in table if key not in _COLUMNS]) or "time_s" not in table or table.shape[1] < 2:
            found = f", not {unknown[0]!r}" if unknown else ""
            raise ValueError(f"a history has the column time_s and some of {', '.join(_COLUMNS[1:])}{found}")
        numbers = table.reindex(columns=_COLUMNS, fill_value=0).apply(pd.to_numeric, errors="coerce").to_numpy(float)
        for row, column in np.argwhere(~np.isfinite(numbers))[:1]:
            raise ValueError(f"the history's {_COLUMNS[column]} is no number in row {row}, counted from 0")
        if not _LEAST_SAMPLES <= len(numbers) <= _MOST_SAMPLES:
            raise ValueError(f"a history has {_LEAST_SAMPLES} to {_MOST_SAMPLES} samples, not {len(numbers)}")
        steps = np.diff(numbers[:, 0])
        if steps.min() <= 0 or np.ptp(steps) > 0.01 * steps.mean():
            raise ValueError("the history's time_s must rise in even steps")
        record = cls(design, numbers[:, 0], numbers[:, 1:])
        if not len(record._frequency):
            raise ValueError(f"the history's {record.duration:g} s are too short to hold a cycle")
        return record

    @property
    def duration(self) -> float:
        return float(np.ptp(self.times)) * len(self.times) / (len(self.times) - 1)

    @property
    def mean_top_load(self) -> Floats:
        return self.values[:, 1:].mean(axis=0)

    def shaking(self, conditions: Conditions, state: SeaState) -> RecordedShaking:
        """`state` gives the waves' direction and the rotor's damping, but no load."""
        frequency, elevation = self._frequency, self._harmonics[:, 0]
        if elevation.any():
            peak = np.average(frequency, weights=np.abs(elevation) ** 4)
            state = state.model_copy(update={"hs": 4 * self.values[:, 0].std(), "tp": 1 / peak})
        drag = conditions.drag([state], state.wave_direction_deg)
        waves = WavePatterns(
            np.zeros((len(conditions.basis.system.mesh), 12, 0)), np.zeros((1, len(frequency), 0), dtype=complex)
        )
        if elevation.any():
            waves = self._wave_patterns(conditions, state, drag)
        model, damping = HarmonicModel(conditions, waves.loads), conditions.damping(state, drag[:, 0])
        loads = np.hstack([self._harmonics[:, 1 : 1 + TOP_LOADS], waves.amplitudes[0] * elevation[:, None]])
        parts = [
            model.respond(frequency[part], damping, conditions.impedance(state, frequency[part]), loads[part])
            for part in np.array_split(np.arange(len(frequency)), 1 + len(frequency) // _HARMONICS_AT_ONCE)
        ]
        return RecordedShaking(
            model, Response(*map(np.vstack, zip(*parts, strict=True))), self.duration, len(self.times)
        )

    def doubts(self) -> Iterator[Problem]:
        """What the record holds that the response cannot."""
        kept, whole = (np.abs(self._harmonics) ** 2).sum(axis=0) / 2, self.values.var(axis=0)
        for column in np.flatnonzero((kept < 0.99 * whole) & (np.ptp(self.values, axis=0) > 0)):
            path = "analysis.max_frequency" if column else "site.waves.max_frequency"
            lost = f"{1 - kept[column] / whole[column]:.0%} of the variance of {_COLUMNS[column + 1]}"
            yield Problem(path, f"{lost} lies above it, and is left out")
        if abs(self.values[:, 0].mean()) > 0.1:
            yield Problem(
                "site.water_depth", f"the history's mean elevation of {self.values[:, 0].mean():.2f} m is left out"
            )

    def _wave_patterns(self, conditions: Conditions, state: SeaState, drag: Floats) -> WavePatterns:
        """The loads vary smoothly with frequency, so a long record takes them from a few hundred."""
        frequency = self._frequency
        sampled = np.geomspace(min(frequency[0], 0.01), self.design.site.waves.max_frequency, 400)
        loads, amplitudes = wave_patterns(conditions.strips, sampled, state.wave_direction_deg, drag)
        spline = interpolate.CubicSpline(sampled, amplitudes, axis=1)
        return WavePatterns(loads, spline(np.minimum(frequency, sampled[-1])))

    @cached_property
    def _frequency(self) -> Floats:
        frequency = np.arange(1, (len(self.times) + 1) // 2) / self.duration
        return frequency[frequency <= self.design.analysis.max_frequency]

    @cached_property
    def _harmonics(self) -> Complexes:
        harmonics = np.fft.rfft(self.values, axis=0)[1 : 1 + len(self._frequency)] * 2 / len(self.times)
        harmonics[self._frequency > self.design.site.waves.max_frequency, 0] = 0
        return harmonics
