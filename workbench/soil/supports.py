"""The foundation as springs and held degrees of freedom on the mesh."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from workbench.arrays import Flags, Floats
from workbench.design.errors import DesignError
from workbench.design.foundation import FREEDOMS, Clamped, Piles
from workbench.design.frame_faults import joints_named
from workbench.design.model import Design
from workbench.soil.springs import SoilSprings, soil_springs
from workbench.structure.assembly import Matrices
from workbench.structure.beams import Beams
from workbench.structure.masses import rigid_link
from workbench.structure.mesh import Mesh


class Supports(NamedTuple):
    """Spring matrices of the elements and of the nodes, what is held rigidly, and the soil's curves."""

    elements: Floats
    nodes: Floats
    held: Flags
    springs: Sequence[SoilSprings] = ()


def supports_of(design: Design, beams: Beams) -> Supports:
    """The foundation at its small-strain stiffness."""
    mesh, foundation = beams.mesh, design.foundation
    springs = soil_springs(design.site, foundation, beams) if isinstance(foundation, Piles) else []
    matrices = gathered(mesh, springs, (item.matrices(item.initial) for item in springs))
    supports = Supports(*matrices, np.zeros((len(mesh.nodes), 6), dtype=bool), springs)
    if isinstance(foundation, Clamped):
        supports.held[mesh.foot_nodes] = True
    elif not isinstance(foundation, Piles):
        held = np.isin(FREEDOMS, foundation.held)
        supports.nodes[mesh.foot_nodes], supports.held[mesh.foot_nodes] = foundation.stiffness(), held
        _refuse_mechanism(mesh, foundation.stiffness(), held)
    return supports


def gathered(mesh: Mesh, springs: Sequence[SoilSprings], values: Iterable[Floats]) -> Matrices:
    """Add up each spring's matrix on the elements and nodes."""
    total = Matrices(np.zeros((len(mesh), 12, 12)), np.zeros((len(mesh.nodes), 6, 6)))
    for item, value in zip(springs, values, strict=True):
        target, owner = (total.nodes, mesh.ends[item.element, 0]) if item.on_nodes else (total.elements, item.element)
        size = target[0].size
        places = (size * owner[:, None] + np.arange(size)).ravel()
        target += np.bincount(places, value.ravel(), target.size).reshape(target.shape)
    return total


def _refuse_mechanism(mesh: Mesh, stiffness: Floats, held: Flags) -> None:
    """Rounding can let such a structure pass for a very soft one."""
    scale = np.sqrt(np.abs(np.diag(stiffness)) + 1e-9)
    restraint = np.where(held[:, None] | held, np.diag(held), stiffness / np.outer(scale, scale))
    feet = mesh.nodes[mesh.foot_nodes]
    links = np.array([rigid_link(arm) for arm in feet - feet.mean(axis=0)])
    values, motions = np.linalg.eigh((np.swapaxes(links, 1, 2) @ restraint @ links).sum(axis=0))
    if values[0] < 1e-12 * max(values[-1], 1):
        names = [mesh.frame.joint_names.get(foot, "") for foot in mesh.frame.feet]
        place = f" at {joints_named(names)}" if all(names) else ""
        raise DesignError(
            "foundation", f"nothing holds the structure in {FREEDOMS[np.abs(motions[:, 0]).argmax()]}{place}"
        )
