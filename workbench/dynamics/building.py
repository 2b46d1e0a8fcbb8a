"""From a design to its system, which must stand, and which designs with the same structure share."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy import linalg

from workbench.arrays import Floats
from workbench.design.analysis import Analysis, Material
from workbench.design.errors import DesignError
from workbench.design.foundation import Piles
from workbench.design.model import Design
from workbench.design.rotor import Rotor
from workbench.design.site import Site
from workbench.dynamics.system import System, checked_assembly, holding, strain_energies
from workbench.loads.coefficients import coefficients_at
from workbench.loads.scour import scoured
from workbench.soil.supports import supports_of
from workbench.structure.assembly import Cholesky, Matrices
from workbench.structure.beams import Beams
from workbench.structure.corrosion import greatest_wall_loss, mean_wall_loss
from workbench.structure.layout import lay_out
from workbench.structure.masses import masses_of
from workbench.structure.mesh import Mesh, divide


def system_of(design: Design, *, hold_interface: bool = False) -> System:
    """The design's model. Designs that differ only in their loads or fatigue settings share it."""
    system = _system_of(design)
    return holding(system, tuple(system.mesh.interface_nodes)) if hold_interface else system


@lru_cache(maxsize=2)
def _system_of(design: Design) -> System:
    """Each analysis asks several times, and it takes long to find that two designs have the same structure."""
    return _build(_structural_part(design))


def _structural_part(design: Design) -> Design:
    """The design with everything that the matrices do not depend on set back to its default."""

    def defaults(part: type[Site | Material | Analysis], *keys: str) -> dict[str, object]:
        return {key: part.model_fields[key].default for key in keys}

    is_loaded = isinstance(design.foundation, Piles) and design.foundation.load
    site = design.site.model_copy(
        update=defaults(
            Site, "states", "extremes", "waves", "wind", *([] if design.site.corrosion else ["splash_zone"])
        )
    )
    method = defaults(
        Analysis, "damping", "fatigue", "checks", "soil", "modes", "max_frequency", "frequency_refinement", "simulation"
    )
    if not is_loaded:
        method |= defaults(Analysis, "diffraction")
    if turbine := design.turbine:
        # A static thrust needs the hub's height, and nothing else of the rotor.
        rotor = Rotor.model_construct(hub_rise=turbine.rotor.hub_rise) if is_loaded and turbine.rotor else None
        turbine = turbine.model_copy(update={"rotor": rotor, "mass_imbalance": 0.0, "availability": 1.0})
    analysis = design.analysis.model_copy(update=method)
    return design.model_copy(
        update={
            "name": "",
            "description": "",
            "load_case": None,
            "site": site,
            "material": design.material.model_copy(update=defaults(Material, "yield_strength")),
            "turbine": turbine,
            "analysis": analysis,
        }
    )


@lru_cache(maxsize=3)
def _build(design: Design) -> System:
    analysis = design.analysis
    mesh = divide(lay_out(design), analysis.element_length, -design.site.water_depth)
    design = scoured(design, mesh)
    beams = Beams(mesh, design.material, analysis.beam != "euler_bernoulli", _wall_loss(design.site, mesh))
    supports = supports_of(design, beams)
    masses = masses_of(design, beams, lambda points: coefficients_at(design, points).added_mass)
    weightless = Matrices(np.zeros_like(supports.elements), np.zeros_like(supports.nodes))
    system = System(
        design, beams, checked_assembly(mesh, supports.held), masses, supports, beams.stiffness(), weightless
    )
    if not _stands(system):
        raise DesignError("foundation", "it is too soft to hold the structure")
    if analysis.gravity_stiffness:
        system = replace(system, gravity=_gravity_stiffness(system))
        if not _stands(system):
            raise _buckling_error(design, system)
    if isinstance(design.foundation, Piles) and design.foundation.stiffness != "initial":
        soil = system.on_soil.matrices(system.on_soil.states(system.static_displacements), design.foundation.stiffness)
        system = system.with_soil(soil)
        if not _stands(system):
            raise DesignError("foundation.stiffness", "under the static load the soil has no tangent stiffness left")
    return system


def _wall_loss(site: Site, mesh: Mesh) -> Floats | float:
    if not site.corrosion:
        return 0.0
    loss, thinnest = greatest_wall_loss(site, mesh), mesh.wall.min(axis=1)
    if (loss >= thinnest).any():
        worst = int(np.argmax(loss / thinnest))
        eaten = f"{thinnest[worst] * 1e3:.3g} mm wall of the {mesh.of_members('name')[worst]}"
        raise DesignError("site.corrosion.years", f"{loss[worst] * 1e3:.3g} mm of corrosion eat through the {eaten}")
    return mean_wall_loss(site, mesh)


def _stands(system: System) -> bool:
    try:
        return system.factor is not None
    except linalg.LinAlgError:
        return False


def _gravity_stiffness(system: System) -> Matrices:
    """Geometric stiffness under submerged self-weight, of the beams and of every rigid arm that carries weight."""
    mesh, masses, weights = system.mesh, system.masses, system.weights
    forces = system.section_forces(system.deflect(weights), weights.elements)[..., 0]
    points = system.beams.everywhere
    # A weight W at a height h above its node tips it with −W h. The mass matrix already holds m h.
    tipping = masses.node_weights[:, 2] * masses.nodes[:, 0, 4] / np.maximum(masses.nodes[:, 0, 0], 1e-9)
    on_nodes = (mesh.to_local.T @ (forces * [[1], [-1]]).ravel()).reshape(-1, 6) + masses.node_weights
    for follower, leader in system.assembly.ties:
        tipping[leader] += on_nodes[follower, 2] * (mesh.nodes[follower, 2] - mesh.nodes[leader, 2])
    nodes = np.zeros_like(masses.nodes)
    nodes[:, 3, 3] = nodes[:, 4, 4] = tipping
    return Matrices(points.geometric_matrix(points.between(forces[:, :, 0])), nodes)


def _buckling_error(design: Design, system: System) -> DesignError:
    """Name the part that gives way most in the buckling shape."""
    assembly = system.assembly
    factor = Cholesky(assembly.matrix(system.elastic + system.supports.elements, system.supports.nodes))
    softening = -assembly.matrix(*system.gravity)
    shape = factor.solve(np.random.default_rng(0).standard_normal((softening.shape[0], 1)))
    for _ in range(30):
        shape = factor.solve(softening @ shape)
        shape /= np.abs(shape).max()
    energies = {name: float(energy[0]) for name, energy in strain_energies(system, shape).items()}
    weakest = max(energies, key=energies.__getitem__)
    path = {
        "tower": "turbine.tower.sections",
        "transition_piece": "substructure.transition_piece",
        "pile": "substructure.sections" if design.substructure.type == "monopile" else "foundation.diameter",
        "legs": "substructure.leg",
        "braces": "substructure.brace",
        "soil": "foundation.embedment" if design.foundation.type == "piles" else "foundation",
    }[weakest]
    if design.substructure.type == "frame" and weakest in ("transition_piece", "legs", "braces"):
        path = "substructure.sections"
    return DesignError(path, f"the structure buckles under its own weight, mostly in the {weakest.replace('_', ' ')}")
