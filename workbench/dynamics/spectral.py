"""Response to random wind and waves, as spectral moments from which those of any stress follow."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from workbench.arrays import Complexes, Floats, Indices
from workbench.design.site import SeaState, Waves
from workbench.dynamics.conditions import CALM, Conditions
from workbench.dynamics.grid import Grid, resonance_grid
from workbench.dynamics.harmonic import TOP_LOADS, HarmonicModel, real_times
from workbench.dynamics.random_response import RandomResponse
from workbench.dynamics.wave_patterns import WaveBasis, wave_basis
from workbench.loads.rotor import GUST
from workbench.loads.waves import wave_spectra
from workbench.loads.wind import tower_drag

_WIND_PATTERNS = TOP_LOADS + 1  # the last is the drag on the tower
_HEIGHT_STEP, _PERIOD_STEP = 1.5, 1.15


class SpectralResponse(NamedTuple):
    """The response in some sea states.

    `moments` has the `force_moments` of each, as (state, order, solution, solution), for the static solutions whose
    forces are `section_forces`. A response that takes c of each solution has the moments cᵀ `moments` c.
    """

    section_forces: Floats
    moments: Floats


def grid_of(conditions: Conditions) -> Grid:
    analysis = conditions.design.analysis
    limits = conditions.design.site.wind.min_frequency, analysis.max_frequency
    return resonance_grid(*limits, *conditions.resonances, analysis.frequency_refinement)


class SeaRange(NamedTuple):
    """Bounds on sea states with one wave direction. They are rounded outward, so a change of one seldom moves them."""

    direction_deg: float
    hs: float
    periods: tuple[float, ...]

    @classmethod
    def around(cls, states: Sequence[SeaState]) -> "SeaRange":
        direction = states[0].wave_direction_deg
        if len(states) == 1:
            return cls(direction, states[0].hs, (states[0].tp,))
        if not (steps := [math.log(state.tp, _PERIOD_STEP) for state in states if state.hs]):
            return cls(direction, CALM.hs, (CALM.tp,))
        hs = _HEIGHT_STEP ** math.ceil(math.log(max(state.hs for state in states), _HEIGHT_STEP))
        periods = (_PERIOD_STEP**step for step in range(math.floor(min(steps)), math.ceil(max(steps)) + 1))
        return cls(direction, hs, tuple(periods))

    @property
    def states(self) -> list[SeaState]:
        """Their wave loads span those of any state within the bounds."""
        return [CALM.model_copy(update={"hs": self.hs, "tp": tp}) for tp in self.periods]


@dataclass(frozen=True, eq=False)
class RandomModel:
    """What sea states share if their waves travel along `direction_deg` from x. Waves act at the grid's `in_band`."""

    harmonic: HarmonicModel
    grid: Grid
    direction_deg: float
    in_band: Indices
    waves: WaveBasis

    @classmethod
    def spanning(cls, conditions: Conditions, grid: Grid, direction_deg: float, states: Sequence[SeaState]) -> Self:
        """For these states and any between them, with waves along `direction_deg` from downwind."""
        direction_deg += conditions.wind_direction_deg
        design, beams = conditions.design, conditions.basis.system.beams
        spectra = _wave_spectra(design.site.waves, grid, states)
        in_band = np.flatnonzero((spectra > 1e-9 * spectra.max(axis=1, keepdims=True)).any(axis=0))
        frequency, drag = grid.frequencies[in_band], conditions.drag(states, direction_deg)
        shapes = spectra[:, in_band] * frequency / np.maximum(spectra @ grid.weights, 1e-300)[:, None]
        waves = wave_basis(conditions.strips, frequency, direction_deg, drag, np.sqrt(shapes.max(axis=0)))
        on_tower = (
            tower_drag(beams, design.site.wind, design.hub_height, conditions.wind_direction_deg)
            if design.turbine
            else np.zeros((len(beams.mesh), 12))
        )
        harmonic = HarmonicModel(conditions, np.concatenate([on_tower[..., None], waves.loads], axis=2))
        return cls(harmonic, grid, direction_deg, in_band, waves)

    def responses(self, states: Sequence[SeaState]) -> Iterator[RandomResponse]:
        conditions = self.harmonic.conditions
        drag = conditions.drag(states, self.direction_deg)
        heights = np.sqrt(_wave_spectra(conditions.design.site.waves, self.grid, states)[:, None, self.in_band])
        return map(self._respond, states, drag.T, self.waves.amplitudes(drag) * heights)

    def moments(self, states: Sequence[SeaState]) -> SpectralResponse:
        moments = [response.force_moments() for response in self.responses(states)]
        return SpectralResponse(self.harmonic.section_forces, np.array(moments))

    def _respond(self, state: SeaState, drag: Floats, waves: Complexes) -> RandomResponse:
        """The wind's sources and then the waves are solved together, at every frequency."""
        model, frequency, conditions = self.harmonic, self.grid.frequencies, self.harmonic.conditions
        wind = _wind_loads(conditions, self.grid, state)
        stated = np.zeros((_WIND_PATTERNS, wind.shape[1] + 1, len(frequency)), dtype=complex)
        stated[:, :-1] = wind
        forces = real_times(model.modal_loads[:_WIND_PATTERNS].T, stated)
        forces[:, -1, self.in_band] = real_times(model.modal_loads[_WIND_PATTERNS:][: len(waves)].T, waves)
        damping, impedance = conditions.damping(state, drag), conditions.impedance(state, frequency)
        modal, reaction = model.solve(frequency, damping, impedance, forces)
        stated[:TOP_LOADS] += reaction
        return RandomResponse(model, self.grid, modal, stated, self.in_band, waves)


@lru_cache(maxsize=1)
def model_within(conditions: Conditions, bounds: SeaRange) -> RandomModel:
    return RandomModel.spanning(conditions, grid_of(conditions), bounds.direction_deg, bounds.states)


def random_responses(
    conditions: Conditions, grid: Grid, direction_deg: float, states: Sequence[SeaState]
) -> tuple[HarmonicModel, Iterator[RandomResponse]]:
    """For states whose waves all travel along `direction_deg` from downwind."""
    model = RandomModel.spanning(conditions, grid, direction_deg, states)
    return model.harmonic, model.responses(states)


def rotor_rows(conditions: Conditions, grid: Grid, state: SeaState) -> tuple[Indices, Complexes]:
    """Amplitudes of the tower-top loads and of the tower's drag: a row for each source at each frequency it has."""
    loads = _wind_loads(conditions, grid, state)
    source, at = np.nonzero(loads.any(axis=0))
    return at, loads[:, source, at].T


def _wind_loads(conditions: Conditions, grid: Grid, state: SeaState) -> Complexes:
    """As (pattern, source, frequency)."""
    to_patterns = np.zeros((_WIND_PATTERNS, GUST + 1))
    to_patterns[:TOP_LOADS, :GUST], to_patterns[TOP_LOADS, GUST] = conditions.hub_link.T, state.wind_speed
    return real_times(to_patterns, conditions.hub_loads(state, grid.frequencies).transpose(2, 0, 1))


def _wave_spectra(waves: Waves, grid: Grid, states: Sequence[SeaState]) -> Floats:
    return wave_spectra(grid.frequencies, waves, states) * grid.share_below(waves.max_frequency)
