"""A linear structure on nonlinear soil springs, in static equilibrium."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy import linalg, sparse

from workbench.arrays import Floats
from workbench.soil.springs import SoilSprings, grips, motion_matrix
from workbench.soil.supports import gathered
from workbench.structure.assembly import Assembly, Matrices, block_diagonal
from workbench.structure.condensed import Condensed, CondensedFactor

FAILURE = 0.1  # diameters of movement in the soil, at which a pile counts as failed

_MOST_ITERATIONS = 200
_TOLERANCE = 1e-16  # on the work of a step, and so on the square of the error
_PUSH_TOLERANCE = 1e-9
_LEAST_SLOPE = 1e-4  # of the secant; keeps Newton's matrix definite on a level or falling curve
_RUNAWAY = 2.0  # diameters

Slope = Literal["secant", "tangent"]


class Overload(ArithmeticError):
    """The soil cannot carry the load."""


class SpringState(NamedTuple):
    """Each spring's displacement (spring, component), and its secant and tangent stiffness there."""

    displacement: Floats
    secant: Floats
    tangent: Floats

    @property
    def reaction(self) -> Floats:
        return self.secant[:, None] * self.displacement

    def stiffness(self, slope: Slope, weight: Floats, floor: float = 0.0) -> Floats:
        """As (spring, component, component). Sideways the tangent is the secant, since the force only turns."""
        stiffness = (self.secant * weight)[:, None, None] * np.eye(self.displacement.shape[1])
        if slope == "secant":
            return stiffness
        ahead = self.displacement / np.maximum(np.linalg.norm(self.displacement, axis=1, keepdims=True), 1e-300)
        change = (np.maximum(self.tangent, floor * self.secant) - self.secant) * weight
        return stiffness + change[:, None, None] * ahead[:, :, None] * ahead[:, None]


@dataclass(frozen=True, eq=False)
class OnSoil:
    """`stiffness` is that of the structure alone, on the free degrees of freedom."""

    assembly: Assembly
    stiffness: sparse.csr_array
    springs: Sequence[SoilSprings]

    def states(self, displacements: Floats) -> list[SpringState]:
        shapes = [item.motion.shape[:2] for item in self.springs]
        parts = np.split(self._motion @ displacements[:, 0], np.cumsum([count * size for count, size in shapes]))
        moved = [part.reshape(shape) for part, shape in zip(parts, shapes, strict=False)]
        lengths = [np.linalg.norm(displacement, axis=1) for displacement in moved]
        states = []
        for item, displacement, length, grip in zip(
            self.springs, moved, lengths, grips(self.springs, lengths), strict=True
        ):
            factor = grip * (displacement[:, 0] >= 0) if item.kind == "toe" else grip
            states.append(
                SpringState(displacement, item.curve.secant(length) * factor, item.curve.slope(length) * factor)
            )
        return states

    def matrices(self, states: Sequence[SpringState], slope: Slope) -> Matrices:
        values = (
            np.swapaxes(item.motion, 1, 2) @ state.stiffness(slope, item.weight) @ item.motion
            for item, state in zip(self.springs, states, strict=True)
        )
        return gathered(self.assembly.mesh, self.springs, values)

    def solve(self, loads: Floats, tolerance: float = _TOLERANCE) -> Floats:
        """The displacements under one column of loads, by Newton's method with a line search."""
        displacements = np.zeros_like(loads)
        residual, states = self._residual(loads, displacements)
        for _ in range(_MOST_ITERATIONS):
            step = self.factor(states, "tangent").solve(residual)
            work = float(np.vdot(step, residual))
            if work <= tolerance * np.vdot(displacements, loads):
                if self._largest_movement(states) <= FAILURE * (1 + 1e-6):
                    return displacements
                break
            displacements, residual, states = self._search(loads, displacements, step, work)
            if self._largest_movement(states) > _RUNAWAY:
                break
        raise Overload

    def push(self, loads: Floats, displacements: Floats) -> tuple[float, Floats]:
        """A factor on `loads` and its equilibrium, past the peak too, with loadsᵀ u kept as in the `displacements`."""
        factor = 0.0
        residual, states = self._residual(factor * loads, displacements)
        for _ in range(_MOST_ITERATIONS):
            mending, loading = self.factor(states, "tangent").solve(np.hstack([residual, loads])).T[..., None]
            change = -float(np.vdot(loads, mending) / np.vdot(loads, loading))
            step, factor = mending + change * loading, factor + change
            work = np.vdot(step, residual + change * loads)
            if work <= _PUSH_TOLERANCE * factor * np.vdot(displacements, loads):
                return factor, displacements
            displacements, residual, states = self._search(factor * loads, displacements, step, work)
        raise Overload

    def _search(
        self, loads: Floats, start: Floats, step: Floats, work: float
    ) -> tuple[Floats, Floats, list[SpringState]]:
        """As much of a step as does not overshoot, with the residual and the states there."""
        for size in 0.5 ** np.arange(12):
            residual, states = self._residual(loads, start + size * step)
            if np.vdot(step, residual) > -0.5 * work:
                break
        return start + size * step, residual, states

    def factor(self, states: Sequence[SpringState], slope: Slope) -> CondensedFactor:
        pairs = zip(self.springs, states, strict=True)
        springs = block_diagonal(*(state.stiffness(slope, item.weight, _LEAST_SLOPE) for item, state in pairs))
        try:
            return self._condensed.factor(springs)
        except linalg.LinAlgError:
            raise Overload from None

    @cached_property
    def _motion(self) -> sparse.csr_array:
        return motion_matrix(self.assembly, self.springs)

    @cached_property
    def _condensed(self) -> Condensed:
        return Condensed(self.stiffness, self._motion)

    def _residual(self, loads: Floats, displacements: Floats) -> tuple[Floats, list[SpringState]]:
        states = self.states(displacements)
        forces = [state.reaction * item.weight[:, None] for item, state in zip(self.springs, states, strict=True)]
        from_soil = self._motion.T @ np.concatenate(forces, axis=None)[:, None]
        return loads - self.stiffness @ displacements - from_soil, states

    def _largest_movement(self, states: Sequence[SpringState]) -> float:
        """Of a pile in its soil, in diameters."""
        diameter = self.assembly.mesh.diameter[:, 0]
        pairs = zip(self.springs, states, strict=True)
        return max(
            float((np.linalg.norm(state.displacement, axis=1) / diameter[item.element]).max())
            for item, state in pairs
            if item.kind in ("lateral", "shaft")
        )
