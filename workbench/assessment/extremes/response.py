"""The structure under its weight, the extreme wind and the design waves, all from one direction at a time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from workbench.arrays import Floats
from workbench.assessment.extremes.sea import Sea, extreme_sea, extremes_of
from workbench.assessment.extremes.sway import with_sway
from workbench.assessment.extremes.wave_loads import WaveLoads
from workbench.assessment.extremes.wind_loads import Situation, wind_loads, yawing_moment
from workbench.design.foundation import Matrix
from workbench.design.model import Design, without_states
from workbench.design.substructure import Monopile
from workbench.dynamics.building import system_of
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.system import System
from workbench.soil.equilibrium import Overload
from workbench.structure.assembly import LoadCases

_TOLERANCE = 1e-8  # on the work of a step, and so 0.01 % on the displacements


class Case(NamedTuple):
    situation: Situation
    direction_deg: float

    def __str__(self) -> str:
        return f"{'rated thrust' if self.situation == 'operating' else 'storm'} toward {self.direction_deg:.0f}°"


class Response(NamedTuple):
    """Section forces (element, end, 6, case) and displacements (node, 6, case).

    Unless the piles `carry` every case, some are those of the linear soil, and tell only how large the loads are.
    """

    cases: list[Case]
    forces: Floats
    displacements: Floats
    carry: bool


@dataclass(frozen=True, eq=False)
class ExtremeLoads:
    design: Design
    _known: dict[tuple[Sea, float], LoadCases] = field(default_factory=dict)

    @cached_property
    def system(self) -> System:
        return system_of(self.design)

    @cached_property
    def seas(self) -> dict[Situation, Sea]:
        site = self.design.site
        if not self.design.turbine:
            return {"parked": extreme_sea(site)}
        return {"operating": extreme_sea(site, extremes_of(site).operating_hs), "parked": extreme_sea(site)}

    @cached_property
    def directions(self) -> Floats:
        """A lattice's start toward a foot, so that they hold its diagonals and its faces."""
        design, feet = self.design, self.system.mesh.frame.feet
        is_round = isinstance(design.substructure, Monopile) and not isinstance(design.foundation, Matrix)
        count = design.analysis.checks.directions or (1 if is_round else 8 if len(feet) == 4 else 12)
        x, y, _ = feet[0]
        return np.sort((round(math.degrees(math.atan2(y, x)), 6) + np.arange(count) * 360 / count) % 360)

    @cached_property
    def factored(self) -> Response:
        """With the partial factors, in every direction."""
        settings = self.design.analysis.checks
        weight_factors = settings.weight_factor, settings.favourable_weight_factor
        parts = [self.respond(direction, settings.load_factor, weight_factors) for direction in self.directions]
        cases, forces, displacements, carry = zip(*parts, strict=True)
        return Response(
            [case for part in cases for case in part],
            np.concatenate(forces, axis=-1),
            np.concatenate(displacements, axis=-1),
            all(carry),
        )

    def respond(self, direction_deg: float, load_factor: float, weight_factors: Sequence[float]) -> Response:
        """The case that strains the soil most is solved on its full curves, and the others on that case's secants."""
        cases, loads = self._combined(direction_deg, load_factor, weight_factors)
        system, carry = self.system, True
        try:
            system = _softened(system, loads) if system.supports.springs else system
        except Overload:
            carry = False
        displacements = system.deflect(loads)
        forces = system.section_forces(displacements, loads.elements)
        return Response(cases, forces, system.assembly.at_nodes(displacements), carry)

    def _combined(
        self, direction_deg: float, load_factor: float, weight_factors: Sequence[float]
    ) -> tuple[list[Case], LoadCases]:
        cases, parts = [], []
        for situation, sea in self.seas.items():
            waves = self._waves(sea, direction_deg)
            wind = wind_loads(self.design, self.system.beams, situation, direction_deg)
            weights = self._weights(situation, direction_deg)
            for factor in weight_factors:
                cases += [Case(situation, direction_deg)] * waves.elements.shape[-1]
                parts.append([load_factor * (a + b) + factor * c for a, b, c in zip(waves, wind, weights, strict=True)])
        return cases, LoadCases(*(np.concatenate(kind, axis=-1) for kind in zip(*parts, strict=True)))

    def _waves(self, sea: Sea, direction_deg: float) -> LoadCases:
        if (sea, direction_deg) not in self._known:
            static = self._in_water[sea].worst(direction_deg)
            self._known[sea, direction_deg] = with_sway(Conditions.of(self.design), sea, direction_deg, static)
        return self._known[sea, direction_deg]

    @cached_property
    def _in_water(self) -> dict[Sea, WaveLoads]:
        return {sea: WaveLoads.on(self.system.beams, self.design, sea.waves) for sea in set(self.seas.values())}

    def _weights(self, situation: Situation, direction_deg: float) -> LoadCases:
        elements, nodes = self.system.weights
        nodes = nodes.copy()
        nodes[self.system.mesh.top_nodes[0], 3:, 0] += yawing_moment(self.design, situation, direction_deg)
        return LoadCases(elements, nodes)


def _softened(system: System, loads: LoadCases) -> System:
    soil, assembly, gathered = system.on_soil, system.assembly, system.assembly.gather(*loads)
    linear, springs = system.factor.solve(gathered), assembly.matrix(system.supports.elements, system.supports.nodes)
    worst = np.argmax((linear * (springs @ linear)).sum(axis=0))
    return system.with_soil(soil.matrices(soil.states(soil.solve(gathered[:, [worst]], _TOLERANCE)), "secant"))


def extreme_loads(design: Design) -> ExtremeLoads:
    return _shared(without_states(design))


_shared = lru_cache(maxsize=1)(ExtremeLoads)  # those of a jacket take tens of megabytes
