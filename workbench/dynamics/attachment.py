"""Attachment and normal modes, as Bladed lists them; after Descourtieux (2018), 11.4."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.design.errors import NothingToCompute
from workbench.design.model import Design
from workbench.dynamics.basis import ModalBasis, modal_basis
from workbench.dynamics.building import system_of
from workbench.dynamics.eigen import whole_groups
from workbench.dynamics.entry import analysis
from workbench.dynamics.labels import ordinal
from workbench.dynamics.modes import Modes, check_count
from workbench.dynamics.system import System, holding
from workbench.structure.assembly import LoadCases

_ATTACHMENTS = (
    "fore-aft translation",
    "side-side translation",
    "vertical translation",
    "side-side rotation",
    "fore-aft rotation",
    "torsion",
)


@dataclass(frozen=True, eq=False)
class _NamedShapes(ModalBasis):
    names: tuple[str, ...]

    @cached_property
    def labels(self) -> tuple[str, ...]:
        return self.names


@analysis
def attachment_modes(design: Design, count: int = 6) -> Modes:
    """Six attachment modes and the lowest `count` normal modes, in rising order. None is a natural mode.

    An attachment mode is the static shape under a unit load on the tower top, with the top's translations held for
    the three moments; its frequency is its Rayleigh quotient. The normal modes are those with the top clamped.
    """
    check_count(count)
    system = system_of(design)
    top = tuple(system.mesh.top_nodes)
    if len(top) > 1:
        raise NothingToCompute("substructure.transition_piece", "attachment modes need the interface joints tied")
    clamped = modal_basis(holding(system, top), count)
    normal = whole_groups(clamped.omega**2, min(count, len(clamped)))
    static = _static_shapes(system)[..., :3], _static_shapes(holding(system, top, freedoms=3))[..., 3:]
    shapes = system.assembly.from_nodes(np.concatenate([*static, clamped.at_nodes[..., :normal]], axis=2))
    shapes /= np.sqrt((shapes * (system.mass @ shapes)).sum(axis=0))
    frequencies = np.sqrt((shapes * (system.stiffness @ shapes)).sum(axis=0)) / (2 * np.pi)
    names = [*(f"attachment, {name}" for name in _ATTACHMENTS), *(f"{ordinal(n + 1)} normal" for n in range(normal))]
    order = np.argsort(frequencies.round(9), kind="stable")
    basis = _NamedShapes(system, frequencies[order], shapes[:, order], tuple(names[index] for index in order))
    return Modes(design, basis, len(basis))


def _static_shapes(system: System) -> np.ndarray:
    mesh = system.mesh
    loads = LoadCases(np.zeros((len(mesh), 12, 6)), np.zeros((len(mesh.nodes), 6, 6)))
    loads.nodes[mesh.top_nodes] = np.eye(6)
    return system.assembly.at_nodes(system.deflect(loads))
