"""The checked cross-sections under the factored extreme loads: their stresses and their yield strength."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np

from workbench.arrays import Flags, Floats
from workbench.assessment.check_points import CheckPoints
from workbench.assessment.extremes.response import Case, ExtremeLoads, extreme_loads
from workbench.design.errors import DesignError
from workbench.design.model import Design
from workbench.structure import tubes
from workbench.structure.cross_sections import CrossSections
from workbench.structure.frame import GRAVITY

# S355 by EN 10025-2: the yield strength in MPa up to each thickness in mm.
_S355 = {16: 355, 40: 345, 63: 335, 80: 325, 100: 315, 150: 295, 200: 285, 250: 275, np.inf: 265}


def yield_strength(nominal: float, wall: Floats) -> Floats:
    """In Pa. It falls with the wall's thickness in the same proportion as that of S355."""
    return nominal / 355 * np.array(list(_S355.values()))[np.searchsorted(list(_S355), (wall * 1e3).round(6))]


class Shell(NamedTuple):
    """Tubes in m and Pa, each a row."""

    diameter: Floats
    wall: Floats
    strength: Floats
    modulus: Floats


class WallStresses(NamedTuple):
    """In Pa, tension positive. `axial` holds the water's pressure on closed ends."""

    axial: Floats
    bending: Floats
    hoop: Floats
    shear: Floats

    @property
    def von_mises(self) -> Floats:
        along = self.axial + self.bending
        return np.sqrt(along**2 - along * self.hoop + self.hoop**2 + 3 * self.shear**2)


@dataclass(frozen=True, eq=False)
class Steel:
    """Arrays are (section, case), or (section, 1) where the case does not matter."""

    loads: ExtremeLoads
    sections: CrossSections

    def among(self, chosen: Flags) -> "Steel":
        """Only the sections of the `chosen` elements."""
        mesh, element, fraction, *_ = self.sections
        kept = chosen[element]
        return Steel(self.loads, CrossSections.at(self.loads.design.site, mesh, element[kept], fraction[kept]))

    @cached_property
    def shell(self) -> Shell:
        sections, beams = self.sections, self.loads.system.beams
        first, last = beams.mesh.wall[sections.element].T
        strength = yield_strength(self.loads.design.material.yield_strength, first + (last - first) * sections.fraction)
        columns = sections.diameter, sections.wall, strength, beams.moduli[0][sections.element]
        return Shell(*(column[:, None] for column in columns))

    @cached_property
    def forces(self) -> Floats:
        """N, Vy, Vz, T, My and Mz, as (6, section, case)."""
        if not self.loads.factored.carry:
            raise DesignError("foundation", "the piles do not carry the extreme loads, so the stresses are unknown")
        return np.moveaxis(self.sections.forces(self.loads.factored.forces), 1, 0)

    @cached_property
    def axial(self) -> Floats:
        """Of the beam model, whose buoyancy leaves out the pressure on closed ends."""
        return self.forces[0] / tubes.area(self.shell.diameter, self.shell.wall)

    @cached_property
    def bending(self) -> Floats:
        return np.hypot(*self.forces[4:]) / tubes.section_modulus(self.shell.diameter, self.shell.wall)

    @cached_property
    def hoop(self) -> Floats:
        """σ = −p D / 2t in tubes that are not flooded, with p the factored head of water up to the highest crest."""
        design, mesh = self.loads.design, self.sections.mesh
        # Around a pile, a transition piece holds no water of its own, but the pile's still pushes back.
        is_flooded = (
            design.substructure.flooded if design.substructure.type == "monopile" else mesh.of_members("flooded")
        )
        is_empty = (mesh.of_members("exposed") & np.logical_not(is_flooded))[self.sections.element]
        crest = max(sea.crest for sea in self.loads.seas.values())
        head = np.maximum(crest - self.sections.position[:, 2], 0) * is_empty
        pressure = design.analysis.checks.weight_factor * design.site.water_density * GRAVITY * head
        return -pressure[:, None] * self.shell.diameter / (2 * self.shell.wall)

    def most_around(self, measure: Callable[[WallStresses], Floats], step_deg: float) -> Floats:
        """The greatest `measure`, from the fibre that bending compresses most to the opposite one."""
        (_, shear_y, shear_z, torque, moment_y, moment_z), size = self.forces, self.shell[:2]
        turn = np.arctan2(moment_z, moment_y)
        across = np.abs(shear_y * np.cos(turn) + shear_z * np.sin(turn))
        within = np.abs(shear_z * np.cos(turn) - shear_y * np.sin(turn))
        twist = np.abs(torque) / (2 * tubes.section_modulus(*size))
        axial, half_area = self.axial + self.hoop / 2, tubes.area(*size) / 2

        def at(angle: float) -> Floats:
            shear = (within * np.sin(angle) + across * abs(np.cos(angle))) / half_area
            return measure(WallStresses(axial, -self.bending * np.cos(angle), self.hoop, shear + twist))

        return reduce(np.maximum, map(at, np.radians(np.arange(0, 180 + step_deg / 2, step_deg))))

    def worst(self, utilisation: Floats) -> tuple[float, str, Case]:
        """The greatest of (section, case), with its place and its case; of equal ones the first."""
        section, case = np.unravel_index(np.argmax(utilisation.round(9)), utilisation.shape)
        name = self.sections.mesh.of_members("name")[self.sections.element[section]]
        place = f"{name} at {self.sections.position[section, 2]:+.1f} m"
        return float(utilisation[section, case]), place, self.loads.factored.cases[case]


def steel_of(design: Design) -> Steel:
    """At the sections that fatigue checks too."""
    return _steel_under(extreme_loads(design))


@lru_cache(maxsize=1)
def _steel_under(loads: ExtremeLoads) -> Steel:
    return Steel(loads, CheckPoints.on(loads.design, loads.system).sections)
