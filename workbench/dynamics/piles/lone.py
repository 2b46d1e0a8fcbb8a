"""One pile from the mudline down, on its nonlinear lateral springs, loaded in one plane."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
from scipy import sparse

from workbench.arrays import Floats
from workbench.design.errors import DesignError, NothingToCompute
from workbench.design.foundation import Piles
from workbench.design.model import Design
from workbench.design.substructure import Monopile
from workbench.loads.scour import scoured
from workbench.soil.backbones import Backbone, Polyline
from workbench.soil.equilibrium import FAILURE, OnSoil, Overload, Slope
from workbench.soil.profile import Profile
from workbench.soil.springs import soil_springs
from workbench.structure.assembly import Assembly
from workbench.structure.beams import Beams
from workbench.structure.column import monopile_members
from workbench.structure.condensed import CondensedFactor
from workbench.structure.frame import Frame, Member
from workbench.structure.mesh import divide
from workbench.structure.sections import section_forces

_ELEMENTS = 40  # at least
_SWAY, _TILT = 0, 4
_PUSH_STEPS = np.linspace(0, 1, 21)[1:] ** 3
_LANDINGS = 40  # further steps at most, to end on the deflection at failure
_NEAR = 1e-4

_Step = tuple[float, Floats]  # a factor on the load, and the displacements


class MudlineStiffness(NamedTuple):
    """In N/m, N m/rad and N/rad, as a foundation of `type: springs` takes them."""

    lateral: float
    rotational: float
    coupling: float


@dataclass(frozen=True, eq=False)
class LonePile:
    """A monopile's embedded part, or one of a lattice's piles stood upright. It carries no axial load."""

    profile: Profile
    beams: Beams

    @classmethod
    def of(cls, design: Design, embedment: float | None = None) -> "LonePile":
        if not isinstance(design.foundation, Piles):
            raise NothingToCompute("foundation", "this needs piles as the type of foundation")
        piles = design.foundation.model_copy(update={"embedment": embedment or design.foundation.embedment})
        head, toe = ((0.0, 0.0, -design.site.water_depth - depth) for depth in (0, piles.embedment))
        if isinstance(design.substructure, Monopile):
            tubes = monopile_members(design.substructure, head[2], toe[2])
            members = [member for member in tubes if toe[2] <= member.start[2] < head[2]]
        else:
            assert piles.diameter and piles.wall
            members = [Member("pile", "pile", toe, head, (piles.diameter,) * 2, (piles.wall,) * 2)]
        length = min(design.analysis.element_length / 2, piles.embedment / _ELEMENTS, members[-1].diameter[1] / 2)
        mesh = divide(Frame(head, head, members, feet=[head]), max(length, 0.1))
        site = scoured(design.model_copy(update={"foundation": piles}), mesh).site
        return cls(Profile(site, piles), Beams(mesh, design.material, design.analysis.beam != "euler_bernoulli"))

    @cached_property
    def on_soil(self) -> OnSoil:
        mesh = self.beams.mesh
        held = np.ones((len(mesh.nodes), 6), dtype=bool)
        held[:, [_SWAY, _TILT]] = False
        assembly = Assembly(mesh, held)
        springs = soil_springs(self.profile.site, self.profile.piles, self.beams)
        stiffness = assembly.matrix(self._elastic, np.zeros((len(mesh.nodes), 6, 6)))
        return OnSoil(assembly, stiffness, [item for item in springs if item.kind not in ("shaft", "toe")])

    @cached_property
    def head(self) -> Floats:
        """The unit loads of a shear and a moment at the mudline, as two columns."""
        rows = 6 * self.beams.mesh.foot_nodes[0] + np.array([_SWAY, _TILT])
        return self.on_soil.assembly.to_nodes[rows].toarray().T

    def solve(self, shear: float, moment: float) -> Floats:
        """The free displacements. Raises `Overload` past capacity."""
        displacements = self.on_soil.solve(self.head @ [[shear], [moment]])
        if self._utilisation(displacements) > 1:
            raise Overload
        return displacements

    def push(self, shear: float, moment: float) -> tuple[Floats, Floats]:
        """Factors on the load, and displacements (freedom, step), until the first node has moved to failure."""
        loads = self.head @ [[shear], [moment]]
        try:
            steps = self._around_peak(loads, self._around_peak(loads, list(self._to_failure(loads))))
        except Overload:
            raise DesignError(
                "site.soil", "the pile finds no equilibrium in this soil, so it has no capacity"
            ) from None
        return np.array([factor for factor, _ in steps]), np.hstack([moved for _, moved in steps])

    def capacity(self, shear: float, moment: float) -> float:
        """The greatest factor of `push`. In soil that never softens it is the last, which needs no steps before it."""
        if not any(_softens(item.curve) for item in self.on_soil.springs):
            loads = self.head @ [[shear], [moment]]
            moved = self._factor(np.zeros_like(loads), "secant").solve(loads)
            with suppress(Overload):
                for _ in range(_LANDINGS):
                    factor, moved = self.on_soil.push(loads, moved / self._utilisation(moved))
                    if abs(self._utilisation(moved) - 1) < _NEAR:
                        return factor
        return float(self.push(shear, moment)[0].max())

    def _to_failure(self, loads: Floats) -> Iterator[_Step]:
        """Steps in the displacement that the load works on. A node's may turn back where shear and moment oppose."""
        low = self._factor(np.zeros_like(loads), "secant").solve(loads)
        low *= _PUSH_STEPS[0] / 2 / self._utilisation(low)
        for share in chain(_PUSH_STEPS, repeat(1.0, _LANDINGS)):
            factor, high = self.on_soil.push(loads, low * max(share / self._utilisation(low), 1.02))
            if self._utilisation(high) > 1 - _NEAR:
                break
            low = high
            yield factor, low
        else:
            raise Overload
        yield self._landed(loads, low, (factor, high))

    def _landed(self, loads: Floats, low: Floats, step: _Step) -> _Step:
        """At the deflection of failure, between a state short of it and a `step` past it."""
        high = step[1]
        for attempt in range(_LANDINGS):
            if abs(self._utilisation(step[1]) - 1) < _NEAR:
                break
            short, past = 1 - self._utilisation(low), self._utilisation(high) - 1
            share = short / (short + past) if attempt % 3 < 2 else 0.5
            step = self.on_soil.push(loads, low + share * (high - low))
            low, high = (low, step[1]) if self._utilisation(step[1]) > 1 else (step[1], high)
        return step[0], step[1] / self._utilisation(step[1])

    def _around_peak(self, loads: Floats, steps: list[_Step]) -> list[_Step]:
        """With finer steps on both sides of a peak, which softening soil has before failure."""
        top = int(np.argmax([factor for factor, _ in steps]))
        if not 0 < top < len(steps) - 1:
            return steps
        finer = steps[:top]
        for end in steps[top : top + 2]:
            for aim in np.geomspace(np.vdot(loads, finer[-1][1]), np.vdot(loads, end[1]), 6)[1:-1]:
                finer.append(self.on_soil.push(loads, finer[-1][1] * aim / np.vdot(loads, finer[-1][1])))
            finer.append(end)
        return finer + steps[top + 2 :]

    def _utilisation(self, displacements: Floats) -> float:
        return float(np.abs(self._to_utilisation @ displacements).max())

    @cached_property
    def _to_utilisation(self) -> sparse.csr_array:
        """Gives each node's deflection over that at failure, by its own diameter or the mudline's if that is less."""
        mesh = self.beams.mesh
        diameter = np.full(len(mesh.nodes), mesh.diameter[-1, 1])
        np.minimum.at(diameter, mesh.ends, mesh.diameter)
        return sparse.csr_array(sparse.diags_array(1 / (FAILURE * diameter)) @ self.on_soil.assembly.to_nodes[_SWAY::6])

    def along(self, displacements: Floats) -> tuple[Floats, Floats]:
        """Deflection and rotation of the nodes, from the toe up."""
        nodal = self.on_soil.assembly.at_nodes(displacements)[..., 0]
        return nodal[:, _SWAY], nodal[:, _TILT]

    def section_forces(self, displacements: Floats) -> Floats:
        soil = self.on_soil.matrices(self.on_soil.states(displacements), "secant").elements
        local = self.on_soil.assembly.at_elements(displacements)
        return section_forces(self._elastic + soil, local, np.zeros_like(local))

    def stiffness(self, displacements: Floats, slope: Slope) -> MudlineStiffness:
        matrix = np.linalg.inv(self.head.T @ self._factor(displacements, slope).solve(self.head))
        return MudlineStiffness(float(matrix[0, 0]), float(matrix[1, 1]), float(-matrix[0, 1]))

    def _factor(self, displacements: Floats, slope: Slope) -> CondensedFactor:
        return self.on_soil.factor(self.on_soil.states(displacements), slope)

    @cached_property
    def _elastic(self) -> Floats:
        return self.beams.stiffness()


def _softens(curve: Backbone) -> bool:
    return isinstance(curve, Polyline) and bool((np.diff(curve.resistances) < 0).any())
