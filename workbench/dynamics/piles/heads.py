"""What the foundation is to the structure on it: a coupled 6 × 6 stiffness at each pile's head."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.sparse.linalg import splu

from workbench.arrays import Flags, Floats
from workbench.design.errors import DesignError, NothingToCompute
from workbench.design.foundation import FREEDOMS, Piles
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.entry import analysis
from workbench.dynamics.system import System
from workbench.structure.assembly import Assembly
from workbench.structure.sections import section_forces

_LOADS = ("fx_n", "fy_n", "fz_n", "mx_nm", "my_nm", "mz_nm")


@dataclass(frozen=True, eq=False, repr=False)
class PileHeads:
    """In global axes, with a row for each pile.

    `stiffness` (pile, 6, 6) has the soil at the slope that `foundation.stiffness` names. `loads` are what the structure
    puts on each head under its weight and the static load, and `displacements` how far the full curves then give way.
    `axial_capacity` holds a rigid pile's ultimate compression and tension in N, without any factor.
    """

    design: Design
    positions: Floats
    stiffness: Floats
    loads: Floats
    displacements: Floats
    axial_loads: Floats
    axial_capacity: tuple[float, float]
    scour_depth: float

    def __repr__(self) -> str:
        return self.to_frame().to_string()

    @property
    def axial_utilisation(self) -> Floats:
        """Each pile's axial load, with its own weight, over its capacity that way."""
        compression, tension = self.axial_capacity
        return np.abs(self.axial_loads) / np.where(self.axial_loads > 0, compression, tension)

    @property
    def most_loaded(self) -> int:
        """The pile with the highest axial utilisation, counted from 0; of equal ones the first."""
        return int(self.axial_utilisation.round(6).argmax())

    def matrix(self, pile: int = 0) -> pd.DataFrame:
        """One pile's stiffness, counted from 0, in N/m, N/rad and N m/rad."""
        stiffness, name = self.stiffness[pile], f"pile {pile % len(self.stiffness) + 1}"
        return pd.DataFrame(stiffness, pd.Index(FREEDOMS, name="freedom"), pd.Index(FREEDOMS, name=name))

    def to_frame(self) -> pd.DataFrame:
        """A row for each pile."""
        columns = dict(zip(("x_m", "y_m", "z_m", *_LOADS), np.hstack([self.positions, self.loads]).T, strict=True))
        columns |= {
            "compression_n": self.axial_loads,
            "axial_utilisation": self.axial_utilisation,
            "deflection_m": np.hypot(*self.displacements[:, :2].T),
            "settlement_m": -self.displacements[:, 2],
        }
        return pd.DataFrame(columns, pd.Index([f"pile {n + 1}" for n in range(len(self.loads))], name="pile"))


@analysis
def pile_heads(design: Design) -> PileHeads:
    """The stiffness and the static state of each pile, at a monopile's mudline or under each leg."""
    if not isinstance(design.foundation, Piles):
        raise NothingToCompute("foundation", "this needs piles as the type of foundation")
    system = system_of(design)
    mesh, displacements = system.mesh, system.static_displacements
    below, (forces, on_heads) = in_piles(system), _head_forces(system, displacements)
    own_weight = system.masses.element_weights[below][:, [0, 6]].sum() / len(forces)
    return PileHeads(
        design,
        positions=mesh.nodes[mesh.foot_nodes],
        stiffness=head_stiffness(system),
        loads=on_heads,
        displacements=system.assembly.at_nodes(displacements)[mesh.foot_nodes, :, 0],
        axial_loads=-forces[:, 0] - own_weight,
        axial_capacity=(system.axial_limits[0].force, system.axial_limits[1].force),
        scour_depth=system.design.site.scour_depth,
    )


def head_loads(design: Design) -> tuple[float, float]:
    """The shear and moment that the static load puts on the pile that takes most shear, in the plane of that shear.

    Past the piles' capacity, they are those on the soil at its initial stiffness.
    """
    system = system_of(
        design.model_copy(update={"foundation": design.foundation.model_copy(update={"stiffness": "initial"})})
    )
    try:
        loads = _head_forces(system, system.static_displacements)[1]
    except DesignError:
        loads = _head_forces(system, system.deflect(system.static_loads), linear=True)[1]
    fx, fy, _, mx, my, _ = loads[np.hypot(*loads[:, :2].T).argmax()]
    shear = math.hypot(fx, fy)
    return (shear, float(fx * my - fy * mx) / shear) if shear > 1 else (0.0, math.hypot(mx, my))


def _head_forces(system: System, displacements: Floats, *, linear: bool = False) -> tuple[Floats, Floats]:
    """What the structure puts on each pile, in the pile's own axes and in global ones."""
    mesh, soil, below = system.mesh, system.on_soil, in_piles(system)
    springs = system.supports.elements if linear else soil.matrices(soil.states(displacements), "secant").elements
    stiffness, local = system.elastic + system.gravity.elements + springs, system.assembly.at_elements(displacements)
    uppermost = [int(np.flatnonzero(below & (mesh.ends[:, 1] == head))[0]) for head in mesh.foot_nodes]
    forces = section_forces(stiffness, local, system.static_loads.elements)[uppermost, 1, :, 0]
    return forces, (forces.reshape(-1, 2, 3) @ mesh.axes[uppermost]).reshape(-1, 6)


def in_piles(system: System) -> Flags:
    """The elements below the pile heads."""
    mesh, is_pile = system.mesh, system.mesh.component == "pile"
    if system.design.substructure.type != "monopile":
        return is_pile
    return is_pile & (mesh.levels.mean(axis=1) < -system.design.site.water_depth)


def head_stiffness(system: System) -> Floats:
    """Each pile with its soil, condensed onto its head. The piles do not feel each other."""
    mesh, below = system.mesh, in_piles(system)
    held = np.repeat(~np.isin(np.arange(len(mesh.nodes)), mesh.ends[below])[:, None], 6, axis=1)
    piles = Assembly(mesh, held, tied=False)
    matrix = piles.matrix((system.elastic + system.supports.elements) * below[:, None, None], system.supports.nodes)
    unit = np.zeros((len(mesh.nodes), 6, 6))
    unit[mesh.foot_nodes] = np.eye(6)
    flexibility = piles.at_nodes(splu(matrix.tocsc()).solve(piles.gather(np.zeros((len(mesh), 12, 6)), unit)))
    stiffness = np.linalg.inv(flexibility[mesh.foot_nodes])
    scale = np.sqrt(np.einsum("pii->pi", stiffness))
    is_noise = np.abs(stiffness) < 1e-9 * scale[:, :, None] * scale[:, None]
    return np.where(is_noise, 0, stiffness + np.swapaxes(stiffness, 1, 2)) / 2
