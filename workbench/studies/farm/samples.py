"""Fatigue at many positions that differ only in their wind, from a few of those winds.

Wakes give each sea state a slightly different wind and turbulence at every position. A structure is solved in a few
sample winds for each state, and interpolated to the others. That fails where the controller changes its regime or the
blades pass a resonance. So each state's last sample is also predicted from the others, and where that misses,
the position is computed in full.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from workbench.arrays import Floats
from workbench.assessment.fatigue import Assessment, assess
from workbench.assessment.fatigue_life import FatigueLife
from workbench.assessment.lifetime import YEAR, Lifetime
from workbench.design.errors import DesignError, Problem, collecting_warnings, warn
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.studies.sizing.trials import Fatigue

_ROOT = 4  # of damage, which is nearly linear in the wind's deviation
_TOLERANCE = 0.015  # in the units of `_terms`
_SPEED_RANGE, _DEVIATION_RANGE = 1.25, 1.35  # m/s and a ratio, beyond which a state is not sampled
_ROTOR_COST = 8  # solving the rotor in a wind, over solving a structure in it
_MOST_MISS = 0.01  # of the damage and of the equivalent loads
_CLOSE_CALL = 0.05  # a damage this near to 1 decides the verdict, and is computed in full


class Wind(NamedTuple):
    wind_speed: float
    turbulence: float
    parked: bool


class Samples(NamedTuple):
    """For each sea state, the winds in which it is solved."""

    winds: tuple[tuple[Wind, ...], ...]

    @classmethod
    def of(cls, sites: Sequence[Design], fatigue: Fatigue) -> "Samples | None":
        """For sites with the same list of sea states; None where their winds are far apart, or it saves little."""
        distinct = [sorted(set(winds)) for winds in zip(*map(_winds_of, sites), strict=True)]
        if not (_is_linear(sites[0], fatigue) and all(map(_is_narrow, distinct))):
            return None
        if fatigue.corrections and len(fatigue.corrections) != len(distinct):
            return None  # the full method refuses them
        samples = cls(tuple(map(_spanning, distinct)))
        structures = len({_in_winds(site, samples) for site in sites})
        in_full = _ROTOR_COST * sum(map(len, distinct)) + len(set(sites)) * len(distinct)
        return samples if 1.5 * (_ROTOR_COST + structures) * sum(map(len, samples.winds)) < in_full else None

    def life(self, site: Design, fatigue: Fatigue) -> FatigueLife:
        """All but its share of each wind direction."""
        factors = fatigue.corrections and tuple(fatigue.corrections[state] for state, _ in self.order)
        if (solved := _solved(_in_winds(site, self), factors)) is None:
            return fatigue.of(site)
        (found, doubts), blend = solved, _Blend.of(self, _winds_of(site))
        ranges, misses = (values.sum(axis=0) for values in blend.with_misses(found.ranges))
        slope = site.analysis.fatigue.del_slope
        if misses[0].sum() > _MOST_MISS * ranges[0].sum() or (misses[0] > slope * _MOST_MISS * ranges[0]).any():
            return fatigue.of(site)
        lifetime, damage, most = Lifetime(site, system_of(site), site.site.states), 0.0, 0.0
        lifetime.range_sums = ranges * site.analysis.fatigue.years * YEAR
        for tally, by_sample in zip(lifetime.tallies, found.by_state, strict=True):
            by_state, misses = blend.with_misses(by_sample)
            tally.by_state[:], tally.damage[:] = by_state, by_state.sum(axis=0)
            damage, most = max(damage, tally.damage.max()), max(most, (tally.damage + misses.sum(axis=0)).max())
        if most > (1 + _MOST_MISS) * damage or abs(damage - 1) < _CLOSE_CALL:
            return fatigue.of(site)
        warn(doubts)
        return lifetime.life(fatigue.method)

    @property
    def order(self) -> list[tuple[int, int]]:
        """Each state and sample. Every state's first comes first, so that a warning names the state by its index."""
        pairs = ((state, sample) for state, winds in enumerate(self.winds) for sample in range(len(winds)))
        return sorted(pairs, key=lambda pair: pair[::-1])


class _Blend(NamedTuple):
    """Weights as (3, state, place in `Samples.order`): for a position's winds, the last samples and their predictions.

    The last two are 0 for a state whose wind is a sample itself.
    """

    weights: Floats
    counts: Floats

    @classmethod
    def of(cls, samples: Samples, own: Sequence[Wind]) -> "_Blend":
        states = np.array([state for state, _ in samples.order])
        weights = np.zeros((3, len(own), len(states)))
        for state, (winds, wind) in enumerate(zip(samples.winds, own, strict=True)):
            places = np.flatnonzero(states == state)
            if wind in winds:
                weights[0, state, places[winds.index(wind)]] = 1
            else:
                weights[0, state, places], weights[1, state, places[-1]] = _weights(winds, wind), 1
                weights[2, state, places[:-1]] = _weights(winds[:-1], winds[-1])
        return cls(weights, np.bincount(states).astype(float))

    def with_misses(self, by_sample: Floats) -> tuple[Floats, Floats]:
        """Each state's values, and by how much the prediction of its last sample misses."""
        roots = np.tensordot(self.weights, np.maximum(by_sample, 0, dtype=float) ** (1 / _ROOT), axes=1)
        values, last, predicted = np.einsum("s,ws...->ws...", self.counts, np.maximum(roots, 0) ** _ROOT)
        return values, np.abs(predicted - last)


def _winds_of(site: Design) -> list[Wind]:
    return [Wind(state.wind_speed, state.turbulence, state.parked) for state in site.site.states]


def _is_linear(site: Design, fatigue: Fatigue) -> bool:
    """Only for the spectral method on linear soil has the error been measured."""
    return fatigue.method == "spectral" and site.analysis.soil == "linear" and not site.analysis.fatigue.simplified


def _is_narrow(winds: Sequence[Wind]) -> bool:
    speeds, intensities, _ = np.array(winds).T
    deviations = speeds * intensities
    return np.ptp(speeds) <= _SPEED_RANGE and deviations.max() <= _DEVIATION_RANGE * deviations.min()


def _terms(winds: Sequence[Wind]) -> Floats:
    """A polynomial's terms about the first wind, as (wind, term), each about as large as its effect on damage."""
    speeds, intensities, _ = np.array(winds).T
    deviations = speeds * intensities
    u, s = speeds - speeds[0], 3 * (deviations - deviations[0]) / (deviations[0] or 1)
    return np.column_stack([np.full(len(u), 1e3), u / 2, s, u**2 / 5, u * s / 5, s**2 / 10, u**3 / 10, u**4 / 30])


@lru_cache(maxsize=1024)
def _weights(known: tuple[Wind, ...], wanted: Wind) -> Floats:
    """On the values in the `known` winds, of the polynomial through them that has the least coefficients."""
    terms = _terms([*known, wanted])
    return np.linalg.lstsq(terms[:-1].T, terms[-1])[0]


def _spanning(winds: Sequence[Wind]) -> tuple[Wind, ...]:
    """The first, then always the wind that those before describe worst, until they describe all; and one more."""
    rest, chosen = _terms(winds), [0]
    while len(chosen) < len(winds):
        known = rest[chosen[-1]] / np.linalg.norm(rest[chosen[-1]])
        rest = rest - np.outer(rest @ known, known)
        misses = np.linalg.norm(rest, axis=1)
        misses[chosen] = -1
        chosen.append(int(misses.argmax()))
        if misses.max() < _TOLERANCE:
            break
    return tuple(winds[index] for index in chosen)


def _in_winds(site: Design, samples: Samples) -> Design:
    """With each sea state's time split among its samples. Sites that differ only in their wind give the same."""
    states = []
    for index, sample in samples.order:
        state, winds = site.site.states[index], samples.winds[index]
        states.append(
            state.model_copy(update=winds[sample]._asdict() | {"probability": state.probability / len(winds)})
        )
    return site.model_copy(update={"site": site.site.model_copy(update={"states": tuple(states)})})


@lru_cache(maxsize=2)
def _solved(design: Design, corrections: tuple[float, ...] | None) -> tuple[Assessment, list[Problem]] | None:
    """None if it is refused, which may be for a wind that only another position has."""
    try:
        with collecting_warnings() as doubts:
            return assess(design, "spectral", corrections=corrections), doubts
    except DesignError:
        return None
