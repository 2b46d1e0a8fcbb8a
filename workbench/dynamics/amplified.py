"""A monopile's response as static loads and one amplification factor, after Michalopoulos (2015), chapter 4.

Along the wind and across it, the structure is one oscillator: its first bending mode in that direction.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workbench.arrays import Complexes, Floats, Indices
from workbench.design.analysis import Simplified
from workbench.design.errors import NothingToCompute
from workbench.design.site import SeaState
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.grid import Grid, resonance_grid
from workbench.dynamics.harmonic import TOP_LOADS, HarmonicModel
from workbench.dynamics.wave_patterns import WavePatterns, wave_patterns
from workbench.loads.morison import WettedStrips
from workbench.loads.rotor import GUST, OperatingRotor, operating_curve
from workbench.loads.rotor.blades import BLADES, STATIONS
from workbench.loads.waves import wave_spectra
from workbench.loads.wind import tower_drag

ALONG, ACROSS = range(2)
WIND_COLUMNS = 2 + TOP_LOADS + 1
_MOST_SKEW = 0.2
_GRID_DENSITY = 0.5  # of the spectral method's, which must also resolve the rotor's narrow bands
_WIND_PLANES = [ALONG, ACROSS, ALONG, ACROSS, ALONG, ACROSS, ALONG]  # the hub's forces and moments, and the gust


def amplification(frequency: Floats, natural: Floats, damping: Floats) -> Complexes:
    """H = 1 / (1 − β² + 2iζβ) with β = f / f₁. Its size is Michalopoulos's DAF, eq. 4-24."""
    ratio = frequency / natural
    return 1 / (1 - ratio**2 + 2j * damping * ratio)


def gust_loads(conditions: Conditions, state: SeaState, frequency: Floats) -> Complexes:
    """`Conditions.hub_loads` without shear, tower shadow and imbalance: what the turbulence alone does."""
    rotor = conditions.rotor(state)
    if rotor is None:
        return conditions.hub_loads(state, frequency)
    return rotor.loads(frequency, np.zeros_like(conditions.steady_wind), 0.0)


def periodic_loads(conditions: Conditions, state: SeaState) -> tuple[Floats, Complexes]:
    """1P and 3P in Hz, and the amplitudes (2, 7) of the hub's loads at each, in N and N m. An idling rotor has none.

    An imbalance m r pulls with m r Ω² (eq. 4-18). Rigid blades in a frozen wake (eq. 4-22) turn harmonic n of the
    steady wind, uₙ, into the thrust Σ T′ u₃ and the tilting moment Σ T′ r (u₂ + u₄) / 2, with T′ each element's slope.
    """
    turbine, rotor = conditions.design.turbine, conditions.rotor(state)
    if not (turbine and turbine.rotor and isinstance(rotor, OperatingRotor)):
        return np.zeros(0), np.zeros((0, GUST + 1), dtype=complex)
    curve = operating_curve(turbine.rotor, conditions.design.site.wind.air_density)
    slopes = curve.element_slopes[np.argmin(np.abs(curve.wind - state.wind_speed)), 0]
    below, passing, above = state.wind_speed * conditions.steady_wind[:, BLADES - 1 : BLADES + 2].T
    pull = turbine.mass_imbalance * (2 * np.pi * rotor.speed) ** 2
    tilt = slopes * STATIONS * turbine.rotor.diameter / 2 @ (below + above) / 2
    loads = [[0, 1j * pull, pull, 0, 0, 0, 0], [slopes @ passing, 0, 0, 0, tilt, 0, 0]]
    return rotor.speed * np.array([1, BLADES]), np.array(loads)


class AmplifiedResponse(NamedTuple):
    """Amplitudes of `AmplifiedModel.section_forces`, a row for each load.

    `wind` and `waves` are per √Hz, at the grid's frequencies `wind_at` and `waves_at`. `cycles` are plain amplitudes.
    The wind and the cycles leave the waves' patterns at rest, and have only the first `WIND_COLUMNS`.
    """

    wind: Complexes
    wind_at: Indices
    waves: Complexes
    waves_at: Indices
    cycles: Complexes
    cycle_frequencies: Floats


@dataclass(frozen=True, eq=False)
class AmplifiedModel:
    """The patterns are the tower top's six loads, the tower's drag, and the waves' along the wind and across it."""

    conditions: Conditions
    states: Sequence[SeaState]

    def __post_init__(self) -> None:
        if self.conditions.design.substructure.type != "monopile":
            message = "the simplified method is for monopiles; one mode does not describe a lattice's members"
            raise NothingToCompute("substructure.type", message)

    @cached_property
    def settings(self) -> Simplified:
        return self.conditions.design.analysis.fatigue.simplified or Simplified()

    @cached_property
    def modes(self) -> Indices:
        """The first bending mode along the wind, and that across it."""
        basis = self.conditions.basis
        sway = self.conditions.hub_link[:2] @ basis.at_nodes[basis.system.mesh.top_nodes[0]] / basis.omega
        pair = np.argsort(-np.linalg.norm(sway, axis=0))[:2]
        along, across = pair[np.argsort(-np.abs(sway[ALONG, pair]))]
        if self.conditions.design.turbine and abs(sway[ACROSS, along]) > _MOST_SKEW * abs(sway[ALONG, along]):
            message = "the simplified method needs a first mode along the wind, and on this foundation it is askew"
            raise NothingToCompute("foundation", message)
        return np.array([along, across])

    @cached_property
    def grid(self) -> Grid:
        conditions, analysis = self.conditions, self.conditions.design.analysis
        damping = np.minimum(conditions.least_damping[self.modes], self.settings.damping or np.inf)
        limits = conditions.design.site.wind.min_frequency, analysis.max_frequency
        density = _GRID_DENSITY * analysis.frequency_refinement
        return resonance_grid(*limits, conditions.basis.frequencies[self.modes], damping, density)

    @cached_property
    def section_forces(self) -> Floats:
        """Of the two modes' inertia and of each pattern, as (element, end, 6, solution)."""
        forces = self._static.section_forces
        return np.concatenate([forces[..., self.modes], forces[..., len(self.conditions.basis) :]], axis=-1)

    def respond(self, index: int) -> AmplifiedResponse:
        """In one of the `states`, with the load factors."""
        state, frequency, settings = self.states[index], self.grid.frequencies, self.settings
        damping, gusts = self.damping(index), gust_loads(self.conditions, state, frequency)
        source, wind_at = np.nonzero(gusts.any(axis=2))
        tones, periodic = periodic_loads(self.conditions, state)
        hub = np.vstack([gusts[source, wind_at], periodic]) * settings.wind_load_factor
        hub[:, GUST] *= state.wind_speed
        in_wind = self._amplified(hub, slice(None, GUST + 1), np.append(frequency[wind_at], tones), damping)

        angle, waves_at = np.radians(state.wave_direction_deg), self._in_band
        sea = self._waves.amplitudes[index] * np.sqrt(self._spectra[index, waves_at, None]) * settings.wave_load_factor
        sea = np.hstack([sea * np.cos(angle), sea * np.sin(angle)]) if self._has_cross_seas else sea
        in_waves = self._amplified(sea, slice(GUST + 1, None), frequency[waves_at], damping)
        return AmplifiedResponse(in_wind[: len(wind_at)], wind_at, in_waves, waves_at, in_wind[len(wind_at) :], tones)

    def damping(self, index: int) -> Floats:
        """Of the two modes, in one of the `states`."""
        state = self.states[index]
        ratios = np.sum(list(self.conditions.damping(state, self._drag[:, index]).values()), axis=0)[self.modes]
        if self.settings.damping and isinstance(self.conditions.rotor(state), OperatingRotor):
            ratios[ALONG] = self.settings.damping
        return ratios

    def _amplified(self, loads: Complexes, columns: slice, frequency: Floats, damping: Floats) -> Complexes:
        """M = M_static + (H − 1) M₁, with M₁ the first mode's part of the static moment; or M = H M_static."""
        factors = amplification(frequency[:, None], self.conditions.basis.frequencies[self.modes], damping)
        to_patterns = self._to_patterns[columns, : columns.stop]
        if self.settings.amplify == "whole_moment":
            static = (loads * factors[:, self._planes[columns]]) @ to_patterns
            return np.hstack([np.zeros_like(factors), static])
        static = loads @ to_patterns
        return np.hstack([(factors - 1) * (static @ self._modal_loads[: columns.stop]), static])

    @cached_property
    def _has_cross_seas(self) -> bool:
        return any(state.wave_direction_deg for state in self.states)

    @cached_property
    def _planes(self) -> Indices:
        return np.append(
            _WIND_PLANES, np.repeat([ALONG, ACROSS][: 1 + self._has_cross_seas], self._waves.loads.shape[-1])
        )

    @cached_property
    def _to_patterns(self) -> Floats:
        """Moves the hub's loads to the tower top, and leaves the others."""
        matrix = np.eye(len(self._planes))
        matrix[:TOP_LOADS, :TOP_LOADS] = self.conditions.hub_link
        return matrix

    @cached_property
    def _modal_loads(self) -> Floats:
        basis = self.conditions.basis
        return basis.system.assembly.gather(*self._static.patterns).T @ basis.shapes[:, self.modes]

    @cached_property
    def _static(self) -> HarmonicModel:
        conditions, design, along = self.conditions, self.conditions.design, self._waves.loads
        on_tower: Floats = np.zeros((len(along), 12))
        if design.turbine:
            beams = conditions.basis.system.beams
            on_tower = tower_drag(beams, design.site.wind, design.hub_height, conditions.wind_direction_deg)
        patterns = [on_tower[..., None], along]
        if self._has_cross_seas:  # a quarter turn about each element's own axis, which points up
            vectors = along.reshape(len(along), 4, 3, along.shape[-1])
            patterns.append((vectors[:, :, [0, 2, 1]] * [[1], [-1], [1]]).reshape(along.shape))
        return HarmonicModel(conditions, np.concatenate(patterns, axis=2))

    @cached_property
    def _spectra(self) -> Floats:
        waves = self.conditions.design.site.waves
        spectra = wave_spectra(self.grid.frequencies, waves, self.states)
        return spectra * self.grid.share_below(waves.max_frequency)

    @cached_property
    def _in_band(self) -> Indices:
        return np.flatnonzero((self._spectra > 1e-9 * self._spectra.max(axis=1, keepdims=True)).any(axis=0))

    @cached_property
    def _drag(self) -> Floats:
        return self.conditions.drag(self.states, self.conditions.wind_direction_deg)

    @cached_property
    def _waves(self) -> WavePatterns:
        """Of waves that run downwind. An upright tube is loaded alike from every side."""
        conditions, frequency = self.conditions, self.grid.frequencies[self._in_band]
        if not len(frequency):
            nothing = np.zeros((len(self.states), 0, 0), dtype=complex)
            return WavePatterns(np.zeros((len(conditions.basis.system.mesh), 12, 0)), nothing)
        variances = np.maximum(self._spectra @ self.grid.weights, 1e-300)[:, None]
        importance = np.sqrt((self._spectra[:, self._in_band] * frequency / variances).max(axis=0))
        strips = with_secondary_steel(conditions.strips, self.settings.secondary_steel)
        return wave_patterns(strips, frequency, conditions.wind_direction_deg, self._drag, importance)


def with_secondary_steel(strips: WettedStrips, diameter: float) -> WettedStrips:
    """Cm′ = Cm (D² + D_ss²) / D², for a tube of this `diameter` in m beside the pile (eq. 4-17)."""
    inertia = (1 + strips.coefficients.added_mass) * (1 + (diameter / strips.diameter) ** 2)
    return replace(strips, coefficients=strips.coefficients._replace(added_mass=inertia - 1))
