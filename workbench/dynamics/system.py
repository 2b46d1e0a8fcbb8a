"""The assembled model that every analysis works on: structure, soil, water and self-weight."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from scipy import sparse

from workbench.arrays import Flags, Floats, Indices
from workbench.design.errors import DesignError
from workbench.design.foundation import Piles
from workbench.design.model import Design
from workbench.loads.static import static_loads
from workbench.soil.axial import AxialLimit, axial_limits
from workbench.soil.equilibrium import OnSoil, Overload
from workbench.soil.supports import Supports
from workbench.structure.assembly import Assembly, Cholesky, LoadCases, Matrices
from workbench.structure.beams import Beams
from workbench.structure.masses import Masses, into_axes
from workbench.structure.mesh import Mesh
from workbench.structure.sections import section_forces


@dataclass(frozen=True, eq=False)
class System:
    """Stiffness and mass by source, and assembled on the free degrees of freedom.

    `design` holds only what they depend on, and all of its scour is in `site.scour_depth`.
    """

    design: Design
    beams: Beams
    assembly: Assembly
    masses: Masses
    supports: Supports
    elastic: Floats
    gravity: Matrices

    @property
    def mesh(self) -> Mesh:
        return self.beams.mesh

    @cached_property
    def stiffness_parts(self) -> Matrices:
        return Matrices(
            self.elastic + self.supports.elements + self.gravity.elements, self.supports.nodes + self.gravity.nodes
        )

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        return self.assembly.matrix(*self.stiffness_parts)

    @cached_property
    def mass(self) -> sparse.csr_array:
        return self.assembly.matrix(self.masses.elements, self.masses.nodes)

    @cached_property
    def factor(self) -> Cholesky:
        return Cholesky(self.stiffness)

    @property
    def weights(self) -> LoadCases:
        """Self-weight less buoyancy."""
        return LoadCases(self.masses.element_weights[..., None], self.masses.node_weights[..., None])

    @cached_property
    def on_soil(self) -> OnSoil:
        """The structure on the full curves of its piles."""
        stiffness = self.assembly.matrix(self.elastic + self.gravity.elements, self.gravity.nodes)
        return OnSoil(self.assembly, stiffness, self.supports.springs)

    @cached_property
    def static_loads(self) -> LoadCases:
        """The weight of a structure on piles, with the foundation's static load."""
        assert isinstance(self.design.foundation, Piles)
        if stated := self.design.foundation.load:
            return LoadCases(*map(np.add, self.weights, static_loads(self.design, self.beams, stated)))
        return self.weights

    @cached_property
    def static_displacements(self) -> Floats:
        """Under those, on the full curves."""
        assert isinstance(self.design.foundation, Piles)
        stated = self.design.foundation.load
        try:
            displacements = self.on_soil.solve(self.assembly.gather(*self.static_loads))
            # The frame may hang a pile that has failed on the others, and so still find an equilibrium.
            lifted = self.assembly.at_elements(displacements)[self._toes, 0, 0]
            if (-lifted > self.axial_limits[0].slip).any() or (lifted > self.axial_limits[1].slip).any():
                raise Overload
            return displacements
        except Overload:
            path, what = ("load", "weight and static load exceed") if stated else ("embedment", "weight alone exceeds")
            raise DesignError(f"foundation.{path}", f"the {what} the capacity of the piles{self._failure()}") from None

    def _failure(self) -> str:
        """Names the pile of a lattice that the linear springs load furthest past its axial capacity, if any is."""
        mesh, loads, is_pile = self.mesh, self.static_loads, self.mesh.component == "pile"
        if len(mesh.foot_nodes) < 2:
            return ""
        heads = [np.flatnonzero(is_pile & (mesh.ends[:, 1] == head))[0] for head in mesh.foot_nodes]
        pulls = self.section_forces(self.deflect(loads), loads.elements)[heads, 1, 0, 0]
        pulls += self.masses.element_weights[is_pile][:, [0, 6]].sum() / len(heads)
        limits = np.where(pulls > 0, self.axial_limits[1].force, self.axial_limits[0].force)
        pile = int(np.argmax(np.abs(pulls) / np.maximum(limits, 1)))
        load, limit, way = abs(pulls[pile]) / 1e6, limits[pile] / 1e6, "pulled out" if pulls[pile] > 0 else "pushed in"
        return f": pile {pile + 1} is {way}, by about {load:.3g} MN against {limit:.3g} MN" if load > limit else ""

    @cached_property
    def axial_limits(self) -> tuple[AxialLimit, AxialLimit]:
        """Of one pile, in compression and in tension."""
        return axial_limits(self.supports.springs, float(self.mesh.diameter[self._toes[0], 0]), len(self._toes))

    @cached_property
    def _toes(self) -> Indices:
        return np.flatnonzero(self.mesh.levels[:, 0] < self.design.toe_level + 1e-6)

    def with_soil(self, soil: Matrices) -> "System":
        """The same structure on other linear springs."""
        changed = replace(self, supports=self.supports._replace(elements=soil.elements, nodes=soil.nodes))
        vars(changed)["mass"] = self.mass
        return changed

    def deflect(self, loads: LoadCases) -> Floats:
        """Static displacements of the free degrees of freedom, one column a case."""
        return self.factor.solve(self.assembly.gather(*loads))

    def section_forces(self, displacements: Floats, element_loads: Floats) -> Floats:
        """Forces at both ends of each element, as (element, end, 6, case)."""
        return section_forces(self.stiffness_parts.elements, self.assembly.at_elements(displacements), element_loads)


@lru_cache(maxsize=2)
def holding(system: System, nodes: tuple[int, ...], freedoms: int = 6) -> System:
    """The same model, with the first `freedoms` of each of `nodes` held as well."""
    held = system.assembly.held.copy()
    held[list(nodes), :freedoms] = True
    return replace(system, assembly=checked_assembly(system.mesh, held))


@lru_cache(maxsize=2)
def facing(system: System, direction_deg: float) -> System:
    """The same model, with its nacelle turned so that `direction_deg` is downwind."""
    turn, top, masses = into_axes(direction_deg), system.mesh.top_nodes[0], system.masses
    nodes, on_tower, weights = masses.nodes.copy(), masses.nodes_on_tower.copy(), masses.node_weights.copy()
    nodes[top], on_tower[top], weights[top] = (
        turn.T @ nodes[top] @ turn,
        turn.T @ on_tower[top] @ turn,
        weights[top] @ turn,
    )
    return replace(system, masses=replace(masses, nodes=nodes, nodes_on_tower=on_tower, node_weights=weights))


def checked_assembly(mesh: Mesh, held: Flags) -> Assembly:
    assembly = Assembly(mesh, held)
    if assembly.to_nodes.shape[1] == 0:
        path = "substructure.divisions" if mesh.frame.members[0].elements else "analysis.element_length"
        raise DesignError(path, "it leaves no node free to move; use shorter elements")
    return assembly


def strain_energies(system: System, displacements: Floats) -> dict[str, Floats]:
    """Elastic energy of each column of `displacements`, in each component that the structure has."""
    local, nodal = system.assembly.at_elements(displacements), system.assembly.at_nodes(displacements)

    def energy(matrices: Floats, motion: Floats) -> Floats:
        return (motion * (matrices @ motion)).sum(axis=1) / 2

    in_elements, component = energy(system.elastic, local), system.mesh.component
    energies = {
        name: in_elements[component == name].sum(axis=0)
        for name in ("tower", "transition_piece", "pile", "legs", "braces")
        if name in component
    }
    soil = energy(system.supports.elements, local).sum(axis=0) + energy(system.supports.nodes, nodal).sum(axis=0)
    return energies | ({"soil": soil} if soil.any() else {})
