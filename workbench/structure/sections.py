"""Forces in cross-sections, and their sum over a horizontal cut."""

import numpy as np

from workbench.arrays import Flags, Floats, Indices
from workbench.structure.mesh import Mesh


def section_forces(stiffness: Floats, displacements: Floats, loads: Floats) -> Floats:
    """N, Vy, Vz, T, My and Mz at both ends of each element, in its own axes, as (element, end, 6, case).

    They act on the part toward the element's first node, so tension is positive at both ends. `loads` are the
    element's own, its inertia included; leaving them out would break equilibrium.
    """
    forces = (stiffness @ displacements - loads).reshape(len(stiffness), 2, 6, -1)
    forces[:, 0] *= -1
    return forces


def forces_within(mesh: Mesh, forces: Floats, element: Indices, fraction: Floats) -> Floats:
    """Section forces inside elements, as (point, 6, case). The shear forces are the slopes of cubic moments."""
    x, bulge = fraction[:, None], (fraction * (1 - fraction))[:, None]
    shares = np.zeros((len(element), 6, 2, 6))  # of each force at each end
    shares[:, range(6), :, range(6)] = np.hstack([1 - x, x])
    shares[:, [4, 5], :, [4, 5]] += bulge * (1 - 2 * x) * [1, -1]
    slopes = bulge * mesh.length[element, None] * np.hstack([1 - x, -x])
    shares[:, 4, :, 2], shares[:, 5, :, 1] = slopes, -slopes
    return shares.reshape(-1, 6, 12) @ forces[element].reshape(-1, 12, forces.shape[-1])


def cut_forces(mesh: Mesh, forces: Floats, level: float, among: Flags | None = None) -> Floats:
    """What the structure above `level` puts on the rest, in global axes about (0, 0, level), as (6, case).

    The cut lies just above the level, or else just below the top, or below a rigid transition piece that it would hit.
    """
    carried = level_under_ties(mesh)
    if among is None and level >= carried and not (mesh.in_tower.any() and level >= mesh.frame.interface[2]):
        plane = carried - 1e-6
    else:
        plane = min(level + 1e-6, mesh.levels.max() - 1e-6)
    crosses = (mesh.levels[:, 0] < plane) != (mesh.levels[:, 1] < plane)
    element = np.flatnonzero(crosses if among is None else crosses & among)
    rise = mesh.span[element, 2]
    fraction = np.clip((np.clip(level, plane - 1e-6, plane + 1e-6) - mesh.levels[element, 0]) / rise, 0, 1)
    local = forces_within(mesh, forces, element, fraction) * np.sign(rise)[:, None, None]
    to_global = np.swapaxes(mesh.axes[element], 1, 2)
    force, moment = to_global @ local[:, :3], to_global @ local[:, 3:]
    arm = mesh.nodes[mesh.ends[element, 0]] + fraction[:, None] * mesh.span[element] - [0, 0, level]
    return np.vstack([force.sum(axis=0), (moment + np.cross(arm[:, :, None], force, axis=1)).sum(axis=0)])


def level_under_ties(mesh: Mesh) -> float:
    """From here up to the interface, load goes through joints that no element connects."""
    frame = mesh.frame
    return min((point[2] for point in frame.tied_to_interface or frame.loose_interface), default=np.inf)


def nearest_cut(mesh: Mesh, level: float) -> float:
    """The level nearest to `level` that has a node on every member that reaches it."""
    candidates = np.unique(mesh.nodes[:, 2])
    rising = np.sort(mesh.levels[np.abs(mesh.span[:, 2]) > 1e-5], axis=1)
    low, high = np.sort(rising[:, 0]), np.sort(rising[:, 1])
    crossing = np.searchsorted(low, candidates - 1e-6) - np.searchsorted(high, candidates + 1e-6)
    is_rigid = (candidates > level_under_ties(mesh)) & (candidates < mesh.frame.interface[2])
    clean = candidates[(crossing == 0) & ~is_rigid]
    return float(clean[np.argmin(np.abs(clean - level))])
