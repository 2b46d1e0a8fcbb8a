"""The tables that describe a multi-member support structure to Bladed, after Descourtieux (2018), 4.7."""

import numpy as np
import pandas as pd

from workbench.arrays import Floats
from workbench.design.errors import Problem, warn
from workbench.design.foundation import FREEDOMS, Clamped, Piles
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.entry import analysis
from workbench.dynamics.piles.heads import head_stiffness, in_piles
from workbench.dynamics.system import System
from workbench.structure.frame import LumpedMass
from workbench.structure.masses import growth_at, water_levels

# Bladed has no rigid links or held single freedoms. These stand in; a link is thin, so that waves pass it by.
_LINK = {
    "diameter_m": 0.2,
    "wall_mm": 100.0,
    "density_kg_per_m3": 1e-3,
    "youngs_modulus_pa": 2.1e17,
    "shear_modulus_pa": 8.1e16,
}
_HELD = 1e15
_MATERIAL = ["density_kg_per_m3", "youngs_modulus_pa", "shear_modulus_pa"]


@analysis
def bladed_tables(design: Design) -> dict[str, pd.DataFrame]:
    """The "nodes", "members", "materials" and "foundation" of the mesh, without the rotor and nacelle.

    Piles become a stiffness matrix at their heads, and rigid ties become stiff members without mass.
    """
    system = system_of(design)
    mesh, kept = system.mesh, np.ones(len(system.mesh), dtype=bool)
    if isinstance(design.foundation, Piles):
        kept = ~in_piles(system)
    used = np.unique(np.concatenate([mesh.ends[kept].ravel(), np.ravel(system.assembly.ties).astype(int)]))
    used = used[np.lexsort(mesh.nodes[used].T)]
    number = np.zeros(len(mesh.nodes), dtype=int)
    number[used] = np.arange(len(used)) + 1
    nodes = pd.DataFrame(mesh.nodes[used][:, [2, 0, 1]], number[used], ["height_m", "local_x_m", "local_y_m"])
    nodes[["point_mass_kg", "inertia_x_kg_m2", "inertia_y_kg_m2", "inertia_z_kg_m2"]] = 0.0
    links = [(number[follower], number[leader]) for follower, leader in system.assembly.ties]
    for body in mesh.frame.masses[: -1 if design.turbine else None]:
        links += _add_mass(nodes, body, number[mesh.node_at(body.anchor)])
    foundation = _foundation(system)
    nodes["foundation"] = ""
    nodes.loc[number[mesh.foot_nodes], "foundation"] = list(foundation["foundation"].unique()) or "Rigid"
    members = _members(system, np.flatnonzero(kept), number, links)
    members["material"] = members.groupby(_MATERIAL, sort=False).ngroup() + 1
    materials = members[["material", *_MATERIAL]].drop_duplicates().reset_index(drop=True)
    order = ["member", "end", "node", "diameter_m", "wall_mm", "material", "flooded", "marine_growth_mm", "sealed"]
    return {
        "nodes": nodes.rename_axis("node").reset_index(),
        "members": members[[*order, "growth_density_kg_per_m3", "name"]],
        "materials": materials,
        "foundation": foundation,
    }


def _add_mass(nodes: pd.DataFrame, body: LumpedMass, carrier: int) -> list[tuple[int, int]]:
    """Put the body on its node, or on a new one at its centre with the link that this needs."""
    tensor = np.asarray(body.inertia) if np.ndim(body.inertia) == 2 else np.diag(body.inertia)
    if not (body.mass or tensor.any()):
        return []
    if not carrier or (tensor != np.diag(np.diag(tensor))).any():
        left_out = "its products of inertia" if carrier else "it, as it sits on a pile"
        warn(
            [
                Problem(
                    "substructure.point_masses", f"of the mass at {body.centre[2]:g} m, Bladed's tables lack {left_out}"
                )
            ]
        )
    if not carrier:
        return []
    x, y, z = body.centre
    node = carrier if np.allclose(nodes.iloc[carrier - 1, :3], [z, x, y], atol=1e-3, rtol=0) else len(nodes) + 1
    if node != carrier:
        nodes.loc[node] = [z, x, y, 0, 0, 0, 0]
    nodes.iloc[node - 1, 3:] += np.array([body.mass, *np.diag(tensor)])
    return [(node, carrier)] * int(node != carrier)


def _members(system: System, element: np.ndarray, number: np.ndarray, links: list[tuple[int, int]]) -> pd.DataFrame:
    """Two rows a member. Anodes are in the density, and the marine growth is the mean over the member."""
    mesh, beams, site = system.mesh, system.beams, system.design.site
    wet = beams.sample(water_levels(site, -site.water_depth), among=mesh.of_members("exposed"))
    thickness, density = growth_at(site, wet.position[:, 2])
    growth, weighted = (
        np.bincount(wet.element, values * wet.weight, len(mesh)) for values in (thickness, thickness * density)
    )
    is_wet = mesh.levels.min(axis=1) < 0

    def twice(values: Floats) -> Floats:
        return np.repeat(values[element], 2)

    tubes = pd.DataFrame(
        {
            "node": number[mesh.ends[element]].ravel(),
            "diameter_m": beams.diameter[element].ravel(),
            "wall_mm": 1e3 * beams.wall[element].ravel(),
            "density_kg_per_m3": twice(beams.density * (1 + system.masses.anodes / system.masses.steel)).round(1),
            "youngs_modulus_pa": twice(beams.moduli[0]),
            "shear_modulus_pa": twice(beams.moduli[1]),
            "flooded": twice(np.where(mesh.of_members("flooded") & is_wet, "Yes", "No")),
            "marine_growth_mm": twice(1e3 * growth / mesh.length).round(6),
            "growth_density_kg_per_m3": twice(weighted / np.maximum(growth, 1e-300)).round(6),
            "sealed": "Yes",
            "name": twice(mesh.of_members("name")),
        }
    )
    dry = {
        "flooded": "No",
        "marine_growth_mm": 0.0,
        "growth_density_kg_per_m3": 0.0,
        "sealed": "No",
        "name": "rigid link",
    }
    table = pd.concat([tubes, pd.DataFrame({"node": np.ravel(links).astype(int)} | _LINK | dry)], ignore_index=True)
    return table.assign(member=table.index // 2 + 1, end=table.index % 2 + 1)


def _foundation(system: System) -> pd.DataFrame:
    """Six rows for each support; none if they are rigid."""
    foundation, count = system.design.foundation, len(system.mesh.foot_nodes)
    matrices: Floats = np.zeros((0, 6, 6))
    if isinstance(foundation, Piles):
        matrices = head_stiffness(system)
    elif not isinstance(foundation, Clamped):
        held = np.isin(FREEDOMS, foundation.held)
        matrices = np.tile(np.where(held[:, None] | held, _HELD * np.diag(held), foundation.stiffness()), (count, 1, 1))
    names = {
        "foundation": np.repeat([f"Foundation {index + 1}" for index in range(len(matrices))], 6),
        "load": np.tile(["Fx", "Fy", "Fz", "Mx", "My", "Mz"], len(matrices)),
    }
    return pd.DataFrame(names | dict(zip(FREEDOMS, matrices.reshape(-1, 6).T, strict=True)))
