"""Each weld's class and stress concentration, with the influence of the other braces in its plane.

Efthymiou's influence functions add a share of each neighbour's nominal stress. A joint thus gets the factors of a K
or an X as far as its braces balance each other, and those of a Y for the rest, at every instant.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from workbench.arrays import Flags, Floats, Indices
from workbench.assessment import efthymiou
from workbench.assessment.efthymiou import Geometry
from workbench.design.analysis import Joints
from workbench.structure.joints import Weld, sides_of


class Pairs(NamedTuple):
    """Each weld with each other one in its plane: `beside` it, `gap` metres away, or else across the chord."""

    own: Indices
    other: Indices
    beside: Flags
    gap: Floats
    between_two: Flags  # whether `own` is the middle brace of a KT

    @classmethod
    def of(cls, joints: Sequence[Sequence[Weld]], least_gap: float | None) -> "Pairs":
        rows, first = [], 0
        for welds in joints:
            rows += [(first + own, first + other, *rest) for own, other, *rest in _pairs(welds, least_gap)]
            first += len(welds)
        own, other, beside, gap, between_two = np.array(rows).reshape(-1, 5).T
        return cls(own.astype(int), other.astype(int), beside > 0, gap, between_two > 0)


class Factors(NamedTuple):
    """On a brace's nominal stresses, as (side, weld or pair), with the chord's side first."""

    crown: Floats
    saddle: Floats
    in_plane: Floats
    out_of_plane: Floats


@dataclass(frozen=True, eq=False)
class JointFactors:
    """Outside its validity, a factor is the larger of those at the actual and at the nearest valid geometry."""

    geometry: Geometry
    chord_diameter: Floats
    pairs: Pairs
    settings: Joints

    def count(self, chosen: Flags) -> Indices:
        """How many of its pairs each weld has among those `chosen`."""
        return np.bincount(self.pairs.own[chosen], minlength=len(self.chord_diameter))

    @cached_property
    def kinds(self) -> np.ndarray:
        beside, across = self.count(self.pairs.beside), self.count(~self.pairs.beside)
        return np.select([across > 0, beside > 1, beside > 0], ["X", "KT", "K"], "T/Y")

    @cached_property
    def gap(self) -> Floats:
        """ζ to the nearest brace beside each weld; NaN if there is none."""
        gap, beside = np.full(len(self.chord_diameter), np.nan), self.pairs.beside
        np.fmin.at(gap, self.pairs.own[beside], self._gaps[0, beside])
        return gap

    @cached_property
    def outside(self) -> dict[str, Flags]:
        """For each parameter, the welds at which it leaves its range."""
        values = self.geometry._asdict() | {"zeta": self.gap}
        limits = efthymiou.VALIDITY | {"zeta": efthymiou.gap_limits(self.geometry)}
        return {
            name: (values[name] < low - 1e-6) | (values[name] > high + 1e-6) for name, (low, high) in limits.items()
        }

    @cached_property
    def own(self) -> Factors:
        """On the brace's own stresses, while the others carry nothing."""
        joint, pairs, beside = self._joint, self.pairs, self.pairs.beside
        stiffening = np.where(self.count(~beside), efthymiou.cross_stiffening(joint), 1)
        eased = np.ones_like(joint.beta)
        power = np.where(pairs.between_two, (self._other.beta / self._own.beta) ** 2, 1)
        np.multiply.at(eased.T, pairs.own[beside], (np.maximum(self._k_bending[0], 1e-3) ** power).T[beside])
        bent = efthymiou.out_of_plane_chord(joint) * eased
        return Factors(
            self._bounded(efthymiou.axial_crown(joint)),
            self._bounded(efthymiou.axial_saddle(joint, self.settings.fixity) * stiffening),
            self._bounded(efthymiou.in_plane(joint) * efthymiou.overlap_in_plane(joint, np.nan_to_num(self.gap))),
            self._bounded(efthymiou.out_of_plane_sides(joint, bent)),
        )

    @cached_property
    def influence(self) -> Factors:
        """On the other brace's stresses: tension, and bending toward the same side of the plane, are positive."""
        pairs, own, other = self.pairs, self._own, self._other
        alone = Factors(*(factor[:, pairs.own] for factor in self.own))
        beta, tau, sine = self.geometry.beta, self.geometry.tau, self.geometry.sine
        wall = tau / (2 * self.geometry.gamma)
        force, moment = (
            size[pairs.other] / size[pairs.own]
            for size in (wall * (beta - wall) * sine, wall * (beta - wall) ** 2 * sine)
        )
        k_axial = self._bounded(efthymiou.k_axial(own, other, self._gaps))
        x_crown, x_saddle = (
            self._bounded(efthymiou.cross_crown(own)),
            self._bounded(efthymiou.cross_saddle(own)),
        )
        k_bent = efthymiou.out_of_plane_sides(own, self._k_bending[1]).max(axis=1)
        x_bent = self._bounded(efthymiou.out_of_plane_sides(own, efthymiou.cross_out_of_plane_chord(own)))
        return Factors(
            force * np.where(pairs.beside, alone.crown - k_axial, x_crown - alone.crown),
            force * np.where(pairs.beside, alone.saddle - k_axial, x_saddle - alone.saddle),
            np.zeros_like(k_bent),
            np.where(pairs.beside, k_bent, moment * (x_bent - alone.out_of_plane)),
        )

    def _bounded(self, factors: Floats) -> Floats:
        return np.maximum(factors.max(axis=1), self.settings.least_scf)

    @cached_property
    def _joint(self) -> Geometry:
        """The actual geometry and the nearest valid one. No equation holds for a brace wider than its chord."""
        actual = self.geometry._replace(beta=np.minimum(self.geometry.beta, 1))
        return Geometry(*map(np.array, zip(actual, actual.within_validity(), strict=True)))

    @cached_property
    def _own(self) -> Geometry:
        return self._joint.of(self.pairs.own)

    @cached_property
    def _other(self) -> Geometry:
        return self._joint.of(self.pairs.other)

    @cached_property
    def _gaps(self) -> Floats:
        actual = self.pairs.gap / self.chord_diameter[self.pairs.own]
        low, high = efthymiou.gap_limits(self._own)
        return np.array([actual, np.clip(actual, low[1], high)])

    @cached_property
    def _k_bending(self) -> tuple[Floats, Floats]:
        return efthymiou.k_out_of_plane_chord(self._own, self._other, self._gaps)


def _pairs(welds: Sequence[Weld], least_gap: float | None) -> Iterator[tuple[int, int, bool, float, bool]]:
    along = (np.array([weld.chord_axis for weld in welds]) @ np.array([weld.centre for weld in welds]).T).tolist()
    for index, (weld, sides) in enumerate(zip(welds, sides_of(welds).tolist(), strict=True)):
        row = sorted((other for other, side in enumerate(sides) if side > 0), key=along[index].__getitem__)
        position = row.index(index)
        for other in row[:position] + row[position + 1 :]:
            first, last = sorted((position, row.index(other)))
            gap = _gap([welds[member] for member in row[first : last + 1]], least_gap)
            if gap <= weld.chord.diameter:  # further apart, each is a Y
                yield index, other, True, gap, 0 < position < len(row) - 1
        yield from ((index, other, False, 0.0, False) for other, side in enumerate(sides) if side < 0)


def _gap(row: Sequence[Weld], least_gap: float | None) -> float:
    """Along the chord's surface, from the first brace to the last, across any between them."""
    gaps = [math.dist(a.centre, b.centre) - (a.footprint + b.footprint) / 2 for a, b in pairwise(row)]
    return sum(gap if least_gap is None else max(gap, least_gap) for gap in gaps) + sum(
        weld.footprint for weld in row[1:-1]
    )
