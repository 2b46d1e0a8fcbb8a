"""The stress at one weld in one sea state: its spectrum by source, and the ranges that follow from it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from workbench.arrays import Complexes, Floats, Indices
from workbench.assessment import dirlik
from workbench.assessment.check_points import ANGLES, CheckPoints
from workbench.assessment.lifetime import YEAR
from workbench.assessment.rainflow import rainflow
from workbench.assessment.sn_curves import SNCurve
from workbench.design.analysis import Simulation
from workbench.design.errors import NothingToCompute, Problem, warn
from workbench.design.model import Design
from workbench.design.site import SeaState
from workbench.dynamics.amplified import AmplifiedModel, gust_loads
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.entry import analysis
from workbench.dynamics.harmonic import TOP_LOADS, HarmonicModel
from workbench.dynamics.random_response import ORDERS
from workbench.dynamics.softening.iteration import softened_in
from workbench.dynamics.spectral import SpectralResponse, grid_of, random_responses
from workbench.dynamics.transient.periodogram import spectrum_of
from workbench.dynamics.transient.simulate import simulate
from workbench.loads.rotor import GUST

_FINE_BINS = 4000
_WIDEST_RANGE = 14.0  # standard deviations; Rayleigh's ranges pass it once in 4·10¹⁰ cycles


class Ranges(NamedTuple):
    """Stress ranges in Pa, and how many of each come in a second."""

    ranges: Floats
    rates: Floats


@dataclass(frozen=True, eq=False, repr=False)
class StressSpectra:
    """Stresses are in Pa and include the weld's concentration and thickness effect; spectra are in Pa²/Hz.

    `sources` has the spectral method's "wind", "rotor_harmonics" and "waves" over frequency, and `moments` the m₀, m₁,
    m₂ and m₄ of their sum. `simplified` lacks that method's 1P and 3P cycles. `records` are the simulated stresses.
    """

    design: Design
    state: int
    place: str
    curve: SNCurve
    sources: pd.DataFrame
    moments: Floats
    simplified: pd.Series | None
    records: list[pd.Series]

    @property
    def deviation(self) -> float:
        return float(np.sqrt(self.moments[0]))

    @cached_property
    def spectra(self) -> dict[str, pd.Series]:
        """The total by each method, over its own frequencies."""
        found = {} if self.simplified is None else {"simplified": self.simplified}
        found["spectral"] = self.sources.sum(axis=1)
        if self.records:
            each = [spectrum_of(record.to_numpy(), record.index[1]) for record in self.records]
            found["time"] = _over_frequency(*np.mean(each, axis=0)).iloc[1:]
        return found

    def to_frame(self) -> pd.DataFrame:
        """A row for each frequency of each source and of each method's total."""
        series = {str(name): column for name, column in self.sources.items()} | self.spectra
        return pd.concat(series, names=["spectrum"]).rename("density_pa2_hz").reset_index()

    def histogram(self, bins: int = 30) -> pd.DataFrame:
        """By each count, the cycles and Miner's sum per hour in even bins of the range, which the index centres."""
        dirliks = self._counts["dirlik"]
        damage = np.cumsum(dirliks.rates * dirliks.ranges**5)
        counted = self._counts["rainflow"].ranges.max(initial=0) if self.records else 0
        highest = max(dirliks.ranges[np.searchsorted(damage, 0.999 * damage[-1])], counted)
        edges, columns = np.linspace(0, highest, bins + 1), {}
        for name, (ranges, rates) in self._counts.items():
            columns[f"{name}_cycles"] = 3600 * np.histogram(ranges, edges, weights=rates)[0]
            columns[f"{name}_damage"] = 3600 * np.histogram(ranges, edges, weights=rates / self.curve.cycles(ranges))[0]
        return pd.DataFrame(columns, pd.Index((edges[1:] + edges[:-1]) / 2, name="range_pa"))

    def counts_frame(self) -> pd.DataFrame:
        """A row for each count: cycles per hour, the equivalent range at 1 Hz, and Miner's sum in a year of this."""
        slope = self.design.analysis.fatigue.del_slope
        rows = {
            name: (
                3600 * rates.sum(),
                (rates @ ranges**slope) ** (1 / slope),
                YEAR * rates @ (1 / self.curve.cycles(ranges)),
            )
            for name, (ranges, rates) in self._counts.items()
        }
        columns = ["cycles_per_hour", "equivalent_range_pa", "damage_per_year"]
        return pd.DataFrame(rows.values(), pd.Index(list(rows), name="count"), columns)

    @cached_property
    def _counts(self) -> dict[str, Ranges]:
        edges = np.linspace(0, _WIDEST_RANGE * self.deviation, _FINE_BINS + 1)
        shapes = {"dirlik": dirlik.ranges(self.moments), "rayleigh": [dirlik.narrow_band(self.moments)]}
        counts = {
            name: Ranges((edges[1:] + edges[:-1]) / 2, -np.diff(np.sum([part.exceeding(edges) for part in parts], 0)))
            for name, parts in shapes.items()
        }
        if self.records:
            cycles = [rainflow(record, self.design.analysis.fatigue.residue) for record in self.records]
            ranges, numbers = np.hstack([[item.ranges, item.counts] for item in cycles])
            counts["rainflow"] = Ranges(ranges, numbers / sum(record.index[-1] for record in self.records))
        return counts

    def __repr__(self) -> str:
        return f"Stress in the {self.place}, with a deviation of {self.deviation / 1e6:.3g} MPa"


@analysis
def stress_spectra(design: Design, state: int = 0, *, level: float | None = None, records: int = 0) -> StressSpectra:
    """At the most damaged spot of the girth welds nearest to `level`, or of all, in one sea state counted from 0.

    The state is taken as it stands, without roses or downtime. `records` is how many seeds to simulate beside it.
    """
    if not design.site.states:
        raise NothingToCompute("site.states", "stress spectra need at least one sea state")
    if not (isinstance(records, int | np.integer) and records >= 0):
        raise ValueError(f"records is a whole number from 0 up, not {records!r}")
    sea = Conditions.of(design).state(state)
    conditions = linear = Conditions.of(design, None, sea.wind_direction_deg)
    if design.analysis.soil != "linear" and linear.basis.system.supports.springs:
        softened = softened_in(linear, design.analysis.soil, state)
        warn(Problem(f"site.states.{state}", doubt) for doubt in softened.doubts().values())
        conditions = softened.conditions
    grid, points = grid_of(conditions), CheckPoints.on(design, linear.basis.system)
    model, (response,) = random_responses(conditions, grid, sea.wave_direction_deg, [sea])
    (damage,) = points.damage_rates(SpectralResponse(model.section_forces, response.force_moments()[None]))
    spot = _Spot.worst(points, damage * _near(points, level)[:, None])

    frequency, stress, split = grid.frequencies, spot.stress(model.section_forces), response.wind_rows
    amplitudes = model.for_forces(response.rows) @ stress
    wind = _power(amplitudes[:split], response.at[:split], frequency)
    gusts = np.minimum(_gust_spectrum(model, sea, frequency, stress), wind)
    waves = _power(amplitudes[split:], response.at[split:], frequency)
    sources = pd.DataFrame({"wind": gusts, "rotor_harmonics": wind - gusts, "waves": waves}, _frequencies(frequency))
    moments = grid.weights * frequency ** ORDERS[:, None] @ (wind + waves)

    first = (design.analysis.simulation or Simulation()).seed
    runs = (simulate(design, state, seed=first + seed) for seed in range(records))
    stresses = [pd.Series(run.histories(spot.stress(run.record.forces)[None])[0], run.time) for run in runs]
    try:
        simplified = _simplified_spectrum(linear, sea, spot)
    except NothingToCompute:
        simplified = None
    return StressSpectra(design, state, str(spot), spot.curve, sources, moments, simplified, stresses)


class _Spot(NamedTuple):
    points: CheckPoints
    section: int
    angle_deg: float

    @classmethod
    def worst(cls, points: CheckPoints, damage: Floats) -> "_Spot":
        if not damage.any():
            raise NothingToCompute("site.states", "this sea state does no damage there")
        section, angle = np.argwhere(damage >= damage.max() * (1 - 1e-9))[0]
        return cls(points, int(section), float(ANGLES[angle]))

    @property
    def curve(self) -> SNCurve:
        curves, which = self.points.details.curves
        return curves[which[self.section]]

    def stress(self, section_forces: Floats) -> Floats:
        """For each of their cases."""
        angle = np.radians(self.angle_deg)
        return np.array([1, np.cos(angle), np.sin(angle)]) @ self.points.stresses(section_forces)[self.section]

    def __str__(self) -> str:
        sections = self.points.sections
        member = sections.mesh.of_members("name")[sections.element[self.section]]
        return f"{member} at {sections.position[self.section, 2]:+.1f} m, {self.angle_deg:g}°"


def _near(points: CheckPoints, level: float | None) -> Floats:
    """1 for the sections nearest to the level, and 0 for the rest."""
    levels = points.sections.position[:, 2]
    if level is None:
        return np.ones(len(levels))
    if not levels.min() - 1e-6 <= level <= levels.max() + 1e-6:
        raise ValueError(f"{level:g} m is off the structure, which runs from {levels.min():g} to {levels.max():g} m")
    distance = np.abs(levels - level)
    return (distance <= distance.min() + 1e-6).astype(float)


def _gust_spectrum(model: HarmonicModel, sea: SeaState, frequency: Floats, stress: Floats) -> Floats:
    conditions = model.conditions
    hub = gust_loads(conditions, sea, frequency)
    source, at = np.nonzero(hub.any(axis=2))
    loads = np.zeros((len(at), TOP_LOADS + model.element_patterns.shape[-1]), dtype=complex)
    loads[:, :TOP_LOADS] = hub[source, at, :TOP_LOADS] @ conditions.hub_link
    loads[:, TOP_LOADS] = hub[source, at, GUST] * sea.wind_speed
    damping = conditions.damping(sea, conditions.drag([sea], sea.wave_direction_deg + sea.wind_direction_deg)[:, 0])
    response = model.respond(frequency[at], damping, conditions.impedance(sea, frequency[at]), loads)
    return _power(model.for_forces(response) @ stress, at, frequency)


def _simplified_spectrum(conditions: Conditions, sea: SeaState, spot: _Spot) -> pd.Series:
    model = AmplifiedModel(conditions, [sea])
    response, stress, frequency = model.respond(0), spot.stress(model.section_forces), model.grid.frequencies
    wind = _power(response.wind @ stress[: response.wind.shape[1]], response.wind_at, frequency)
    return _over_frequency(frequency, wind + _power(response.waves @ stress, response.waves_at, frequency))


def _power(amplitudes: Complexes, at: Indices, frequency: Floats) -> Floats:
    """Of independent loads, each at its `frequency[at]`."""
    return np.bincount(at, np.abs(amplitudes) ** 2, len(frequency)).astype(float)


def _frequencies(frequency: Floats) -> pd.Index:
    return pd.Index(frequency, name="frequency_hz")


def _over_frequency(frequency: Floats, density: Floats) -> pd.Series:
    return pd.Series(density, _frequencies(frequency))
