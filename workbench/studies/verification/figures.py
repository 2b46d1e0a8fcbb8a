"""One number of ours beside its reference, and how the two agree."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

Agreement = Literal["close", "fair", "poor"]
CLOSE, FAIR = 0.01, 0.05


class Figure(NamedTuple):
    """`difference` and `limit` are fractions. Words, such as a grade, have no difference: they are the same or not.

    The limit is what the tests hold the figure to, if anything. It has no part in the `agreement`.
    """

    quantity: str
    reference: float | str
    result: float | str
    unit: str
    difference: float | None
    limit: float | None

    @property
    def size(self) -> float:
        if self.difference is None:
            return 0 if self.result == self.reference else math.inf
        return abs(self.difference)

    @property
    def agreement(self) -> Agreement:
        return "close" if self.size <= CLOSE else "fair" if self.size <= FAIR else "poor"

    @property
    def holds(self) -> bool:
        return self.limit is None or self.size <= self.limit


Figures = Iterator[Figure]


def figure(
    quantity: str, reference: ArrayLike, result: ArrayLike, unit: str, limit: float | None, scale: float | None = None
) -> Figure:
    """The difference is over the reference, or over `scale`. Complex values show their size, but their phase counts."""
    theirs, ours = np.asarray(reference).item(), np.asarray(result).item()
    if not np.isfinite([theirs, ours]).all():
        raise ArithmeticError(f"{quantity} is not finite")
    gap = ours - theirs
    if isinstance(gap, complex):
        theirs, ours = abs(theirs), abs(ours)
        gap = math.copysign(abs(gap), ours - theirs)
    difference = float(gap / (scale or theirs))
    return Figure(quantity, float(theirs), float(ours), unit, difference, None if limit is None else float(limit))


def figures(
    quantities: Iterable[str], references: ArrayLike, results: ArrayLike, unit: str, limit: ArrayLike | None
) -> Figures:
    """A figure for each quantity, with one limit for all or one for each."""
    references = np.ravel(references)
    limits = [None] * len(references) if limit is None else np.broadcast_to(limit, references.shape).tolist()
    for quantity, reference, result, each in zip(quantities, references, np.ravel(results), limits, strict=True):
        yield figure(quantity, reference, result, unit, each)


def frequencies(references: ArrayLike, results: ArrayLike, limit: ArrayLike | None, name: str = "mode") -> Figures:
    """The lowest modes in order, as many as there are references."""
    count = np.size(references)
    return figures((f"{name} {n + 1}" for n in range(count)), references, np.ravel(results)[:count], "Hz", limit)


def curve(
    quantity: str, references: ArrayLike, results: ArrayLike, unit: str, limit: float | None, scale: float | None = None
) -> Figure:
    """The point at which two curves differ most. A curve that passes through zero needs a `scale`."""
    pairs = zip(np.ravel(references), np.ravel(results), strict=True)
    return max((figure(quantity, *pair, unit, limit, scale) for pair in pairs), key=lambda point: point.size)


def words(quantity: str, reference: str, result: str, *, is_held: bool) -> Figure:
    return Figure(quantity, reference, result, "", None, 0 if is_held else None)
