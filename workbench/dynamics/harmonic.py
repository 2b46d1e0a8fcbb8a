"""Steady response to harmonic loads: the modes respond dynamically, and all that they leave out statically.

Loads are sums of a few fixed patterns. Any response is then a sum of static solutions, one for each mode's inertia
and one for each pattern, and only their amplitudes depend on frequency (the mode-acceleration method).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from workbench.arrays import Complexes, Floats
from workbench.dynamics.conditions import Conditions
from workbench.loads.rotor import DAMPED
from workbench.structure.assembly import LoadCases

TOP_LOADS = 6


class Response(NamedTuple):
    """One row for each load: the modal displacements, and the patterns' amplitudes with the rotor's reaction."""

    omega: Floats
    modal: Complexes
    loads: Complexes


@dataclass(frozen=True, eq=False)
class HarmonicModel:
    """The patterns are six unit loads on the tower top, and then `element_patterns` (element, 12, pattern).

    On hysteretic soil, its damping forces follow as further patterns.
    """

    conditions: Conditions
    element_patterns: Floats

    @cached_property
    def patterns(self) -> LoadCases:
        mesh = self.conditions.basis.system.mesh
        nodes = np.zeros((len(mesh.nodes), 6, TOP_LOADS + self.element_patterns.shape[-1]))
        nodes[mesh.top_nodes, :, :TOP_LOADS] = np.eye(6) / len(mesh.top_nodes)
        stated = LoadCases(np.concatenate([np.zeros((len(mesh), 12, TOP_LOADS)), self.element_patterns], axis=2), nodes)
        if not (hysteresis := self.conditions.modal_hysteresis):
            return stated
        return LoadCases(*(np.concatenate(pair, axis=2) for pair in zip(stated, hysteresis.patterns, strict=True)))

    @cached_property
    def shapes(self) -> Floats:
        """The static solutions, on the free degrees of freedom."""
        basis = self.conditions.basis
        return np.hstack([basis.shapes / basis.omega**2, basis.system.deflect(self.patterns)])

    @cached_property
    def section_forces(self) -> Floats:
        """Those of each static solution, as (element, end, 6, solution)."""
        basis = self.conditions.basis
        own_loads = np.concatenate([basis.inertia_loads.elements, self.patterns.elements], axis=2)
        return basis.system.section_forces(self.shapes, own_loads)

    def respond(
        self, frequency: Floats, damping: dict[str, Floats], impedance: Complexes | None, loads: Complexes
    ) -> Response:
        """Solve for a row of pattern amplitudes at each frequency."""
        forces = real_times(self.modal_loads[: loads.shape[1]].T, loads.T)
        modal, reaction = self.solve(frequency, damping, impedance, forces[:, None])
        reacted = loads.astype(complex)
        reacted[:, :TOP_LOADS] += reaction[:, 0].T
        return self.response(frequency, modal[:, 0].T, reacted)

    def solve(
        self, frequency: Floats, damping: dict[str, Floats], impedance: Complexes | None, forces: Complexes
    ) -> tuple[Complexes, Complexes]:
        """The modal displacements under modal `forces`, and the rotor's reaction on the top: (…, load, frequency).

        The rotor's dashpots couple the modes. They act in five directions only, so their reaction follows exactly
        from a 5 × 5 system at each frequency.
        """
        moved_by = self._receptance(2 * np.pi * frequency, damping)
        if impedance is None:
            return moved_by(forces), np.zeros((TOP_LOADS, *forces.shape[1:]), dtype=complex)
        hub = self.conditions.hub_motion
        # The hub's motion under a unit load in each of its directions, and then under the forces.
        motion = np.hstack([real_times(hub, moved_by(part)) for part in (hub.T[..., None], forces)])
        stiffness, equations = 2j * np.pi * frequency * impedance.transpose(1, 2, 0), np.zeros_like(motion)
        for row, column in np.argwhere(stiffness.any(axis=2)).tolist():
            equations[row] += stiffness[row, column] * motion[column]
        equations[:, : len(hub)] += np.eye(len(hub))[..., None]
        resisted = np.ascontiguousarray(_eliminate(equations))
        on_top = real_times(-self.conditions.hub_link[DAMPED].T, resisted)
        return moved_by(forces - real_times(hub.T, resisted)), on_top

    def response(self, frequency: Floats, modal: Complexes, loads: Complexes) -> Response:
        """Of solved rows, with the amplitudes of the soil's damping forces added."""
        omega = 2 * np.pi * frequency[:, None]
        if hysteresis := self.conditions.modal_hysteresis:
            loads = np.hstack([loads, modal @ hysteresis.amplitudes.T * (omega > 0)])
        return Response(omega, modal, loads)

    def _receptance(self, omega: Floats, damping: dict[str, Floats]) -> Callable[[Complexes], Complexes]:
        """Maps modal forces (mode, load, frequency) to displacements, without the rotor."""
        natural, hysteresis = self.conditions.basis.omega[:, None], self.conditions.modal_hysteresis
        ratio = damping["structure"] + damping["water"] + (0 if hysteresis else damping["soil"])
        dynamic = natural**2 - omega**2 + 2j * ratio[:, None] * natural * omega
        if not hysteresis:
            return partial(np.multiply, np.reciprocal(dynamic)[:, None])
        coupled = hysteresis.stiffness * (omega[:, None, None] > 0)  # it acts on no steady load
        receptance = np.linalg.inv(coupled + dynamic.T[:, :, None] * np.eye(len(natural)))
        return lambda forces: (receptance @ forces.transpose(2, 0, 1)).transpose(1, 2, 0)

    def for_forces(self, response: Response) -> Complexes:
        """Amplitudes of `section_forces`. These balance loads and inertia exactly, and so include viscous stress."""
        return np.hstack([response.omega**2 * response.modal, response.loads])

    def for_displacements(self, response: Response) -> Complexes:
        """Amplitudes of `shapes`."""
        dynamic = self.conditions.basis.omega**2 * response.modal - response.loads @ self.modal_loads
        return np.hstack([dynamic, response.loads])

    @cached_property
    def modal_loads(self) -> Floats:
        """As (pattern, mode)."""
        basis = self.conditions.basis
        return basis.system.assembly.gather(*self.patterns).T @ basis.shapes


def real_times(matrix: Floats, values: Complexes) -> Complexes:
    """`matrix` applied along the first axis of `values`, as one real product."""
    parts = np.ascontiguousarray(values, dtype=complex).view(float)
    product = matrix @ parts.reshape(len(parts), math.prod(parts.shape[1:]))
    return product.view(complex).reshape(len(matrix), *values.shape[1:])


def _eliminate(equations: np.ndarray) -> Complexes:
    """Solves A x = b in place, given [A b] as (row, column, frequency); LAPACK would take one frequency at a time.

    It needs no pivoting: each leading minor is that of a damped structure under some of the rotor's dashpots.
    """
    size = len(equations)
    for pivot in range(size):
        row = equations[pivot, pivot + 1 :]
        row *= np.reciprocal(equations[pivot, pivot])
        equations[pivot + 1 :, pivot + 1 :] -= equations[pivot + 1 :, pivot, None] * row
    for pivot in range(size - 1, 0, -1):
        equations[:pivot, size:] -= equations[:pivot, pivot, None] * equations[pivot, size:]
    return equations[:, size:]
