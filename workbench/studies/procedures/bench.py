"""What all models and procedures of one comparison share: the two substructures, the loads and the hot spots."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy import fft

from workbench.arrays import Complexes, Floats
from workbench.assessment import dirlik
from workbench.assessment.lifetime import YEAR, Lifetime
from workbench.assessment.miner_sums import miner_sums
from workbench.design.errors import Problem
from workbench.design.model import Design
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.grid import Grid
from workbench.dynamics.random_response import ORDERS, moments_of
from workbench.dynamics.reduction import cases as loads
from workbench.dynamics.reduction.blades import Blade
from workbench.dynamics.reduction.cases import Case
from workbench.dynamics.reduction.component import INTERFACE, Component, natural_modes
from workbench.dynamics.reduction.parts import Detailed
from workbench.dynamics.reduction.recovery import EXPANSIONS, Interior, Motion, Procedure, interior
from workbench.dynamics.spectral import SpectralResponse
from workbench.studies.procedures.spots import Spots, governing_spots

Loads = Literal["broadband", "states"]
RECORD = 600.0  # s
_SAMPLES_PER_CYCLE = 8


class Setup(NamedTuple):
    """`modes` is how many the detailed foundation must have at least. A `seed` asks for records in time."""

    design: Design
    loads: Loads
    bandwidth: float
    blade: Blade | None
    foundation_damping: float | None
    turbine_damping: float | None
    modes: int
    seed: int | None = None


class Interface(NamedTuple):
    """What the turbine's designer hands back for a case: the displacements, and the loads on the foundation."""

    displacement: Complexes
    load: Complexes


@dataclass(frozen=True, eq=False)
class Model:
    """A foundation in the turbine's analysis; None stands for rigid ground. `basis` expands it, if anything does."""

    bench: "Bench"
    component: Component | None
    basis: Floats | None = None
    _damage: dict[Procedure, Floats] = field(default_factory=dict)

    @cached_property
    def interfaces(self) -> list[Interface]:
        if self.component is None:
            held = [np.pad(case.wind, ((0, len(case.waves)), (0, 0))) for case in self.bench.cases]
            return [Interface(np.zeros_like(load), load) for load in held]
        stiffness, found = self.component.dynamic_stiffness(self.bench.omega), []
        for case in self.bench.cases:
            waves = self.component.blocked(self.bench.omega[case.at[case.in_waves]], case.waves)
            displacement = _apply(np.linalg.inv(stiffness + case.turbine)[case.at], np.vstack([case.wind, waves]))
            found.append(Interface(displacement, _apply(stiffness[case.at], displacement) - case.below_wind(waves)))
        return found

    def motions(self, procedure: Procedure) -> Iterator[Motion]:
        """Of the detailed foundation, in each case."""
        inner = interior(self.bench.foundation, procedure, self.basis)
        for case, displacement in zip(self.bench.cases, self._displacements(procedure), strict=True):
            yield inner.motion(self.bench.omega[case.at], displacement, case.below_wind(case.waves))

    def stresses(self, procedure: Procedure) -> Iterator[Complexes]:
        """At the hot spots, as (row, spot) in each case."""
        is_own = procedure in EXPANSIONS and self.basis is not None
        parts = self.bench.stress_parts(interior(self.bench.foundation, procedure, self.basis)) if is_own else None
        per_displacement, of_waves = parts or self.bench.shared_stress_parts(procedure)
        for case, displacement, waves in zip(self.bench.cases, self._displacements(procedure), of_waves, strict=True):
            yield _apply(per_displacement[case.at], displacement) + case.below_wind(waves)

    def damage(self, procedure: Procedure) -> Floats:
        if procedure not in self._damage:
            self._damage[procedure] = self.bench.damage(self.stresses(procedure))
        return self._damage[procedure]

    def errors(self, procedure: Procedure) -> Floats:
        return self.damage(procedure) / self.bench.full.damage("expansion") - 1

    def _displacements(self, procedure: Procedure) -> Iterator[Complexes]:
        """Force control first has to find the interface's motion, on the detailed foundation alone."""
        bench, whole = self.bench, self.bench.foundation.component
        for case, interface, waves in zip(bench.cases, self.interfaces, bench.blocked_waves, strict=True):
            if procedure == "static_force":
                load = interface.load + case.below_wind(case.waves @ whole.loads[:INTERFACE].T)
                yield load @ np.linalg.inv(whole.stiffness)
            elif procedure == "dynamic_force":
                yield _apply(bench.receptance[case.at], interface.load + case.below_wind(waves))
            else:
                yield interface.displacement


@dataclass(frozen=True, eq=False)
class Bench:
    """`covariance` is that of the wave patterns over the lifetime. `in_blades` maps the turbine's inner coordinates
    to the square roots of twice the blades' strain energies."""

    setup: Setup
    foundation: Detailed
    turbine: Component
    in_blades: Floats
    grid: Grid
    cases: list[Case]
    covariance: Floats
    doubts: list[Problem]
    spectral: "Bench | None" = None  # the same in frequency, if this one is in time
    _shared_parts: dict[str, tuple[Complexes, list[Complexes]]] = field(default_factory=dict, init=False)

    @cached_property
    def omega(self) -> Floats:
        return 2 * np.pi * self.grid.frequencies

    @cached_property
    def full(self) -> Model:
        return Model(self, self.foundation.component)

    def reduced(self, modes: int, load_vectors: int = 0) -> Model:
        whole = self.foundation.component
        basis = whole.basis(
            modes, self.foundation.principal_loads(self.covariance, load_vectors) if load_vectors else None
        )
        return Model(self, whole.within(basis), basis)

    @cached_property
    def free_interface_hz(self) -> Floats:
        return natural_modes(self.foundation.component)[0]

    @cached_property
    def receptance(self) -> Complexes:
        """Of the detailed foundation alone, at its interface."""
        return np.linalg.inv(self.foundation.component.dynamic_stiffness(self.omega))

    @cached_property
    def blocked_waves(self) -> list[Complexes]:
        return [
            self.foundation.component.blocked(self.omega[case.at[case.in_waves]], case.waves) for case in self.cases
        ]

    @cached_property
    def spots(self) -> Spots:
        if self.spectral:
            return self.spectral.spots
        design, forces = self.setup.design, self.foundation.section_forces
        # The elements' own inertia hardly changes which spots are worst, and would double the size of the moments.
        size = INTERFACE + len(self.foundation.component)
        ranked = np.delete(forces, np.s_[size : 2 * size], axis=3)

        def response(case: Case, motion: Motion) -> tuple[float, SpectralResponse]:
            moments = moments_of(np.hstack([motion.displacement, motion.loads]), self._weights[:, case.at])
            return case.share, SpectralResponse(ranked, moments[None])

        lifetime = Lifetime(design, Conditions.of(design).basis.system, [loads.broadband_sea(design)])
        return governing_spots(lifetime, map(response, self.cases, self.full.motions("expansion")), forces)

    def stress_parts(self, inner: Interior) -> tuple[Complexes, list[Complexes]]:
        """The stress per interface displacement as (frequency, spot, 6), and that of each case's waves without any."""

        per_amplitude = (np.hstack(inner.shapes) @ self.spots.stresses.T).astype(complex)

        def stress(omega: Floats, interface: Complexes, waves: Complexes) -> Complexes:
            return inner.amplitudes(omega, interface, waves) @ per_amplitude

        calm = np.zeros((len(self.omega), self.foundation.component.loads.shape[1]))
        moved = [stress(self.omega, np.tile(unit, (len(self.omega), 1)), calm) for unit in np.eye(INTERFACE)]
        held = [
            stress(self.omega[case.at[case.in_waves]], np.zeros((len(case.waves), INTERFACE)), case.waves)
            for case in self.cases
        ]
        return np.stack(moved, axis=2), held

    def shared_stress_parts(self, procedure: Procedure) -> tuple[Complexes, list[Complexes]]:
        """Those of a recovery on the detailed model, which are the same after any reduction."""
        kind = procedure.replace("force", "displacement") if procedure.startswith("static") else "dynamic"
        if kind not in self._shared_parts:
            self._shared_parts[kind] = self.stress_parts(interior(self.foundation, procedure))
        return self._shared_parts[kind]

    def damage(self, stresses: Iterator[Complexes]) -> Floats:
        """Over the design life at each spot: by Dirlik from spectra, or by rainflow from records."""
        spots, pairs = self.spots, zip(self.cases, stresses, strict=True)
        if self.setup.seed is None:
            moments = np.stack(
                [self._weights[:, case.at] @ (rows.real**2 + rows.imag**2) for case, rows in pairs], axis=1
            )
            rates = dirlik.damage_rate(moments, spots.curves, spots.which)
        else:
            records, unit = (self.history(*pair).T for pair in pairs), np.eye(len(spots.which))
            sums = [miner_sums(unit, record, spots.curves, spots.which, residue="repeat") for record in records]
            rates = np.array(sums) / RECORD
        seconds = np.array([case.share for case in self.cases]) * self.setup.design.analysis.fatigue.years * YEAR
        return seconds @ rates * spots.factors

    def history(self, case: Case, rows: Complexes) -> Floats:
        """The steady response in time, as (sample, column) over one `RECORD`."""
        samples = fft.next_fast_len(_SAMPLES_PER_CYCLE * len(self.omega), real=True)
        spectrum = np.zeros((samples // 2 + 1, rows.shape[1]), dtype=complex)
        np.add.at(spectrum, case.at + 1, rows * samples / 2)
        return fft.irfft(spectrum, samples, axis=0)

    @cached_property
    def _weights(self) -> Floats:
        return self.grid.weights * self.grid.frequencies ** ORDERS[:, None]


def _apply(matrices: Complexes, rows: Complexes) -> Complexes:
    return np.einsum("rij,rj->ri", matrices, rows)
