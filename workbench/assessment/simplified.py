"""Fatigue by the simplified method of Michalopoulos (2015): Dirlik's ranges, and the 1P and 3P cycles beside them."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from workbench.arrays import Floats
from workbench.assessment import dirlik
from workbench.assessment.lifetime import Lifetime, Rates
from workbench.design.analysis import Simplified
from workbench.design.errors import Problem, warn
from workbench.design.model import Design
from workbench.dynamics.amplified import WIND_COLUMNS, AmplifiedModel, AmplifiedResponse
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.grid import Grid
from workbench.dynamics.random_response import ORDERS, moments_of
from workbench.dynamics.situations import Situation
from workbench.dynamics.spectral import SpectralResponse
from workbench.dynamics.transient.parallel import Progress

_PATH = "analysis.fatigue.simplified"


def simplified_rates(
    lifetime: Lifetime,
    conditions: Conditions,
    situations: Sequence[Situation],
    _: Progress | None,
    corrections: ArrayLike | None = None,
) -> Iterator[Rates]:
    """The damage in each situation is that of the random loads plus that of each periodic one.

    `corrections` has a factor on all loads for each of the design's sea states.
    """
    design, points, slope = lifetime.design, lifetime.points, lifetime.design.analysis.fatigue.del_slope
    factors = checked_corrections(corrections, len(lifetime.states))
    model = AmplifiedModel(conditions, [situation.state for situation in situations])
    warn(_doubts(design))
    if not situations:
        return
    moments, cycles = [], []
    for index, situation in enumerate(situations):
        response, correction = model.respond(index), factors[situation.origin]
        moments.append(_random_moments(model.grid, response) * correction**2)
        cycles.append((response.cycle_frequencies, response.cycles * correction))

    bending = lifetime.bending(model.section_forces, conditions.wind_direction_deg)
    at_levels = np.einsum("lbi,soij,lbj->oslb", bending, moments, bending, optimize=True)
    random = points.damage_rates(SpectralResponse(model.section_forces, np.array(moments)))
    periodic = points.periodic_damage_rates(model.section_forces[..., :WIND_COLUMNS], cycles)
    for ranges, damage, more, (frequency, amplitudes) in zip(
        dirlik.range_power_rate(at_levels, slope), random, periodic, cycles, strict=True
    ):
        yield Rates(
            [damage + more], ranges + (2 * np.abs(bending[..., :WIND_COLUMNS] @ amplitudes.T)) ** slope @ frequency
        )


def _random_moments(grid: Grid, response: AmplifiedResponse) -> Floats:
    """One state's part of `SpectralResponse.moments`. Wind and waves are independent (eq. 4-25)."""
    weights = grid.weights * grid.frequencies ** ORDERS[:, None]
    total = moments_of(response.waves, weights[:, response.waves_at])
    total[:, :WIND_COLUMNS, :WIND_COLUMNS] += moments_of(response.wind, weights[:, response.wind_at])
    return total


def lone_doubts(design: Design, *, is_corrected: bool) -> Iterator[Problem]:
    """For a result that does not stand beside those of the other methods."""
    rotor = design.turbine and design.turbine.rotor
    if rotor and not is_corrected and any(rotor.runs_in(item.wind_speed, item.parked) for item in design.site.states):
        yield Problem(
            "",
            "with the rotor running, the simplified method misses the higher modes, and can give half again the "
            "spectral method's life; size steel by that method, or pass corrections",
        )


def checked_corrections(corrections: ArrayLike | None, states: int) -> Floats:
    factors = np.ones(states) if corrections is None else np.asarray(corrections, dtype=float)
    if factors.shape != (states,) or not (np.isfinite(factors) & (factors > 0)).all():
        raise ValueError(f"corrections takes one positive number for each of the {states} sea states")
    return factors


def _doubts(design: Design) -> Iterator[Problem]:
    settings = design.analysis.fatigue.simplified or Simplified()
    if design.analysis.soil != "linear":
        yield Problem("analysis.soil", "has no effect on the simplified method, whose soil is linear")
    if settings.damping and not (design.turbine and design.turbine.rotor):
        yield Problem(f"{_PATH}.damping", "has no effect without a rotor")
    if settings.amplify == "whole_moment":
        yield Problem(
            f"{_PATH}.amplify",
            "waves then load nothing above the sea, and a resonant sea loads the mudline far too much; "
            "use it to compare methods, not to size steel",
        )
