"""Dirlik's damage at the spots around welds, where each spot's stress is a fixed mix of a few."""

from collections.abc import Iterator, Sequence

import numpy as np

from workbench.arrays import Floats, Indices
from workbench.assessment import dirlik
from workbench.assessment.sn_curves import SNCurve

# Fewer waste calls, and more leave the processor's cache.
_STATES_AT_ONCE, _SPOTS_AT_ONCE, _CASES_AT_ONCE = 24, 12_000, 9


def damage_rates_around(
    stresses: Floats, shares: Floats, moments: Floats, curves: Sequence[SNCurve], which: Indices
) -> Iterator[Floats]:
    """For each state, Miner's sum per second as (weld, spot).

    `stresses` is (weld, kind, case) and `shares` (kind, spot). `moments` are those of a `SpectralResponse`.
    """
    spots = shares.shape[1]
    at_spot = np.repeat(which[:, None], spots, axis=1)  # broadcasting over so few would be slower
    for first in range(0, len(moments), _STATES_AT_ONCE):
        states = moments[first : first + _STATES_AT_ONCE]
        triangle = list(_upper_triangle(states))
        rates, at_once = np.empty((len(states), len(stresses), spots)), _SPOTS_AT_ONCE // (len(states) * spots)
        for part in (slice(start, start + at_once) for start in range(0, len(stresses), at_once)):
            at_spots = _moments_at_spots(stresses[part], shares, triangle)
            rates[:, part] = dirlik.damage_rate(at_spots, curves, at_spot[part])
        yield from rates


def _upper_triangle(moments: Floats) -> Iterator[Floats]:
    """The moments are symmetric, so twice their upper triangle stands for them: strips (case, order, state, case)."""
    for start in range(0, moments.shape[-1], _CASES_AT_ONCE):
        end = start + _CASES_AT_ONCE
        strip = moments[..., :end, start:end].transpose(2, 1, 0, 3).copy()
        strip[:start] *= 2
        yield strip


def _moments_at_spots(stresses: Floats, shares: Floats, triangle: Sequence[Floats]) -> Floats:
    """As (order, state, weld, spot)."""
    (welds, kinds, cases), (_, orders, states, _) = stresses.shape, triangle[0].shape
    rows, columns = stresses.reshape(-1, cases), np.swapaxes(stresses, 1, 2).copy()
    pairs = np.zeros((welds, kinds * orders * states, kinds))
    for strip in triangle:
        end, width = len(strip), strip.shape[-1]
        halves = rows[:, :end] @ strip.reshape(end, -1)
        pairs += halves.reshape(welds, -1, width) @ columns[:, end - width : end]
    by_state = pairs.reshape(welds, kinds, orders * states, kinds).transpose(2, 0, 1, 3)
    pair_shares = (shares[:, None] * shares).reshape(kinds**2, -1)
    return (by_state.reshape(-1, kinds**2) @ pair_shares).reshape(orders, states, welds, -1)
