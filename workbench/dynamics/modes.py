"""Natural frequencies, mode shapes and their damping."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd

from workbench.arrays import Floats
from workbench.design.errors import Problem, warn
from workbench.design.model import Design
from workbench.dynamics.basis import MAX_MODES, ModalBasis, modal_basis
from workbench.dynamics.building import system_of
from workbench.dynamics.eigen import whole_groups
from workbench.dynamics.entry import analysis
from workbench.dynamics.softening.iteration import conditions_in
from workbench.structure.mesh import Mesh


@dataclass(frozen=True, eq=False, repr=False)
class Modes:
    """The lowest undamped modes of a design, in rising order."""

    design: Design
    _basis: ModalBasis
    _count: int

    def __len__(self) -> int:
        return self._count

    def __repr__(self) -> str:
        return self.to_frame().iloc[:, :2].to_string()

    @property
    def frequencies(self) -> Floats:
        """In Hz."""
        return self._basis.frequencies[: len(self)]

    @property
    def labels(self) -> tuple[str, ...]:
        """Such as "1st fore-aft"."""
        return self._basis.labels[: len(self)]

    @property
    def mesh(self) -> Mesh:
        """The beam model; its `nodes` are coordinates as (node, 3)."""
        return self._basis.system.mesh

    @property
    def shapes(self) -> Floats:
        """Translations and rotations as (mode, node, 6), scaled to a modal mass of 1 kg."""
        return np.moveaxis(self._basis.at_nodes, 2, 0)[: len(self)]

    @property
    def effective_mass(self) -> Floats:
        """(φᵀ M r)² in kg as (mode, 3), for a ground motion r along x, y and z."""
        return self._basis.momenta[:, :3, : len(self)].sum(axis=0).T ** 2

    @property
    def steel_mass(self) -> float:
        """In kg: tower and substructure with embedded piles and outfitting, without point masses."""
        return float(self._basis.system.masses.steel.sum())

    @cached_property
    def strain_energy(self) -> pd.DataFrame:
        """Each mode's shares of elastic energy by component."""
        components = self._basis.strain_energies
        energies = np.array(list(components.values()))[:, : len(self)]
        return pd.DataFrame((energies / energies.sum(axis=0)).T, pd.Index(self.labels, name="mode"), list(components))

    def to_frame(self) -> pd.DataFrame:
        """A row for each mode."""
        masses = {f"effective_mass_{axis}_kg": mass for axis, mass in zip("xyz", self.effective_mass.T, strict=True)}
        return pd.DataFrame({"label": self.labels, "frequency_hz": self.frequencies, **masses})


@analysis
def modes(design: Design, count: int = 10, *, interface: Literal["free", "fixed"] = "free") -> Modes:
    """The lowest `count` modes, and one more where that completes a pair of equal ones.

    With the interface fixed, the substructure and the tower vibrate each on their own.
    """
    check_count(count)
    if interface not in ("free", "fixed"):
        raise ValueError(f"interface must be 'free' or 'fixed', not {interface!r}")
    basis = modal_basis(system_of(design, hold_interface=interface == "fixed"), max(count, design.analysis.modes))
    if len(basis) < count:
        warn([Problem("analysis.element_length", f"this mesh has only {len(basis)} modes; shorter elements give more")])
    return Modes(design, basis, whole_groups(basis.omega**2, min(count, len(basis))))


def check_count(count: int) -> None:
    if not isinstance(count, int | np.integer) or not 1 <= count <= MAX_MODES:
        raise ValueError(f"count must be a whole number from 1 to {MAX_MODES}, not {count!r}")


@analysis
def damping(design: Design, state: int | None = None) -> pd.DataFrame:
    """The fraction of critical that each mode gets from structure, soil, water and rotor, and in total.

    `state` is the index of a sea state; without one the sea is calm and the rotor parked.
    """
    conditions = conditions_in(design, state)
    sea = conditions.state(state)
    ratios = conditions.damping(sea, conditions.drag([sea], sea.wave_direction_deg)[:, 0])
    ratios["total"] = np.sum(list(ratios.values()), axis=0)
    return pd.DataFrame(ratios, index=pd.Index(conditions.basis.labels, name="mode"))
