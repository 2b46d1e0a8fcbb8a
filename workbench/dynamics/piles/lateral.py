"""A pile under a static shear and moment at the mudline: its state and its pushover curve."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from workbench.arrays import Floats
from workbench.design.errors import DesignError, NothingToCompute, warn
from workbench.design.model import Design
from workbench.dynamics.entry import analysis
from workbench.dynamics.piles.lone import LonePile, MudlineStiffness
from workbench.dynamics.piles.mudline_loads import (
    Missing,
    chosen_loads,
    layering_doubts,
    load_text,
    scope,
)
from workbench.soil.equilibrium import Overload
from workbench.structure.sections import forces_within


@dataclass(frozen=True, eq=False, repr=False)
class LoadedPile:
    """Under `shear` in N and `moment` in N m. Deflection, rotation and moment are positive the way that these push."""

    design: Design
    shear: float
    moment: float
    _pile: LonePile
    _displacements: Floats

    def __repr__(self) -> str:
        turned = f"{1e3 * self.deflection:.3g} mm and {math.degrees(self.rotation):.3g}° at the mudline"
        peak = f"the largest moment is {self.max_moment / 1e6:.4g} MN m, {self.max_moment_depth:.1f} m down"
        return f"Under {load_text(self.shear, self.moment)}, {turned}; {peak}{scope(self.design)}"

    @property
    def deflection(self) -> float:
        """At the mudline."""
        return float(self._pile.along(self._displacements)[0][-1])

    @property
    def rotation(self) -> float:
        """At the mudline, in radians."""
        return float(self._pile.along(self._displacements)[1][-1])

    @property
    def max_moment(self) -> float:
        """As a magnitude."""
        return self._peak[0]

    @property
    def max_moment_depth(self) -> float:
        return self._peak[1]

    @cached_property
    def stiffness(self) -> dict[str, MudlineStiffness]:
        """The "initial", "secant" and "tangent" stiffness at the mudline."""
        at_rest = self._pile.stiffness(np.zeros_like(self._displacements), "secant")
        return {"initial": at_rest} | {
            slope: self._pile.stiffness(self._displacements, slope) for slope in ("secant", "tangent")
        }

    def stiffness_frame(self) -> pd.DataFrame:
        """A row for each of `stiffness`."""
        columns = ["lateral_n_per_m", "rotational_nm_per_rad", "coupling_n_per_rad"]
        return pd.DataFrame(self.stiffness.values(), pd.Index(list(self.stiffness), name="stiffness"), columns)

    def to_frame(self) -> pd.DataFrame:
        """A row for each depth. The soil's reaction is positive where it resists a positive deflection."""
        mesh, profile = self._pile.beams.mesh, self._pile.profile
        (deflection, rotation), depth = self._pile.along(self._displacements), mesh.nodes[-1, 2] - mesh.nodes[:, 2]
        upward = np.argsort(mesh.levels[:, 0])
        forces = np.vstack([self._forces[upward, 0, :, 0], self._forces[upward[-1:], 1, :, 0]])
        diameter, reaction = np.append(mesh.diameter[upward, 0], mesh.diameter[upward[-1], 1]), np.zeros_like(depth)
        buried = np.flatnonzero(depth >= profile.site.scour_depth)
        for layer, inside, ground in profile.layers_at(depth[buried], diameter[buried]):
            moved = deflection[buried[inside]]
            reaction[buried[inside]] = np.sign(moved) * profile.lateral(layer, ground).resistance(np.abs(moved))
        columns = {"depth_m": depth, "deflection_m": deflection, "rotation_rad": rotation, "moment_nm": forces[:, 5]}
        return pd.DataFrame(columns | {"shear_n": forces[:, 1], "reaction_n_per_m": reaction})[::-1].reset_index(
            drop=True
        )

    @cached_property
    def _forces(self) -> Floats:
        return self._pile.section_forces(self._displacements)

    @cached_property
    def _peak(self) -> tuple[float, float]:
        mesh = self._pile.beams.mesh
        element, fraction = np.repeat(np.arange(len(mesh)), 11), np.tile(np.linspace(0, 1, 11), len(mesh))
        moment = np.abs(forces_within(mesh, self._forces, element, fraction)[:, 5, 0])
        level = mesh.levels[element, 0] + fraction * mesh.length[element]
        return float(moment.max()), float(mesh.nodes[-1, 2] - level[moment.argmax()])


@dataclass(frozen=True, eq=False, repr=False)
class Pushover:
    """`shear` and `moment` grow together by `factors`, until the pile has moved a tenth of its diameter."""

    design: Design
    shear: float
    moment: float
    factors: Floats
    deflections: Floats
    rotations: Floats

    def __repr__(self) -> str:
        return f"Capacity {load_text(*self.capacity)}, which is {self.factor:.3g} times the load{scope(self.design)}"

    @property
    def factor(self) -> float:
        """The capacity over the load."""
        return float(self.factors.max())

    @property
    def capacity(self) -> tuple[float, float]:
        """The greatest shear and moment on the way."""
        return self.factor * self.shear, self.factor * self.moment

    def to_frame(self) -> pd.DataFrame:
        """A row for each step, at the mudline."""
        loads = {"shear_n": self.factors * self.shear, "moment_nm": self.factors * self.moment}
        return pd.DataFrame(loads | {"deflection_m": self.deflections, "rotation_rad": self.rotations})


@analysis
def pile(
    design: Design, shear: float | None = None, moment: float | None = None, *, missing: Missing = "zero"
) -> LoadedPile:
    """The pile on its full curves. A positive moment leans it the way that a positive shear pushes.

    Without either load, they are those of `foundation.load`, on a lattice's most loaded pile. With one of them, the
    other is zero, or with `missing="static"` that of `foundation.load`.
    """
    lone, (shear, moment) = LonePile.of(design), chosen_loads(design, shear, moment, missing)
    try:
        loaded = LoadedPile(design, shear, moment, lone, lone.solve(shear, moment))
    except Overload:
        capacity = load_text(*pushover(design, shear, moment).capacity)
        message = f"{load_text(shear, moment)} are past the pile's capacity of {capacity}"
        raise DesignError("foundation", message) from None
    warn(layering_doubts(design, shear, moment))
    return loaded


@analysis
def pushover(
    design: Design, shear: float | None = None, moment: float | None = None, *, missing: Missing = "zero"
) -> Pushover:
    """The load against the mudline's motion, with shear and moment in the ratio given, as in `pile`."""
    lone, (shear, moment) = LonePile.of(design), chosen_loads(design, shear, moment, missing)
    if not (shear or moment):
        raise NothingToCompute("foundation.load", "a pushover needs a shear or a moment")
    factors, displacements = lone.push(shear, moment)
    deflections, rotations = np.hstack([np.zeros((2, 1)), lone.head.T @ displacements])
    warn(layering_doubts(design, shear, moment))
    return Pushover(design, shear, moment, np.append(0, factors), deflections, rotations)
