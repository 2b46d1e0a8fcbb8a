"""The wall of the tower, the piles and other thin tubes does not buckle."""

from functools import partial

import numpy as np

from workbench.arrays import Floats
from workbench.assessment.checks.member_buckling import is_stocky_member
from workbench.assessment.checks.results import Finding, NotApplicable
from workbench.assessment.extremes.steel import Shell, Steel, WallStresses, steel_of
from workbench.design.checks import CheckSettings
from workbench.design.model import Design
from workbench.structure.mesh import Mesh

METHOD = "DNV-RP-C202, 3.4: an unstiffened cylinder"


def check(design: Design) -> Finding:
    steel, ratios = utilisations(design)
    worst, place, case = steel.worst(ratios)
    return Finding(worst, place, str(case))


def utilisations(design: Design) -> tuple[Steel, Floats]:
    """The sections that this check covers, and their worst utilisation as (section, case)."""
    steel = steel_of(design)
    mesh = steel.sections.mesh
    steel = steel.among(~is_stocky_member(design, mesh))
    if not len(steel.sections.element):
        raise NotApplicable("member buckling covers every tube")
    length = _free_lengths(mesh, design.analysis.checks)[steel.sections.element, None]
    measure = partial(utilisation, steel.shell, length, poisson_ratio=design.material.poisson_ratio)
    return steel, steel.most_around(measure, step_deg=15)


def utilisation(shell: Shell, length: Floats, stresses: WallStresses, poisson_ratio: float) -> Floats:
    """γ_M σ_j / f_ks, with f_ks = f_y / √(1 + λ⁴) and λ² = (f_y / σ_j) Σ σ / f_E over the compressive stresses.

    σ_j is von Mises's stress, and γ_M = 0.85 + 0.6 λ between 1.15 and 1.45 (DNV-RP-C202, 3.1 and 3.2).
    """
    axial, bending, hoop, shear = elastic_strengths(shell, length, poisson_ratio)
    demand = (
        np.maximum(-stresses.axial, 0) / axial
        + np.maximum(-stresses.bending, 0) / bending
        + np.maximum(-stresses.hoop, 0) / hoop
        + stresses.shear / shear
    )
    yielding = stresses.von_mises / shell.strength
    slenderness = np.sqrt(demand / np.maximum(yielding, 1e-12))
    return np.clip(0.85 + 0.6 * slenderness, 1.15, 1.45) * np.hypot(yielding, demand)


def elastic_strengths(shell: Shell, length: Floats, poisson_ratio: float) -> WallStresses:
    """f_E = √(ψ² + (ρ ξ)²) π² E (t/l)² / (12 (1 − ν²)) in Pa, by DNV-RP-C202, table 3-2 and its long cylinders."""
    ratio, squeeze = (shell.diameter - shell.wall) / (2 * shell.wall), 1 - poisson_ratio**2  # r/t
    slender = length / (ratio * shell.wall)  # l/r
    curvature = slender**2 * ratio * np.sqrt(squeeze)  # Z
    plate = np.pi**2 * shell.modulus / (12 * squeeze) * (shell.wall / length) ** 2
    axial, bending = (plate * np.hypot(1, 0.5 * 0.702 * curvature / np.sqrt(1 + ratio / scale)) for scale in (150, 300))
    hoop = plate * np.hypot(4, 0.6 * 1.04 * np.sqrt(curvature))
    shear = plate * np.hypot(5.34, 0.6 * 0.856 * curvature**0.75)
    return WallStresses(
        axial,
        bending,
        np.where(slender > 2.25 * np.sqrt(ratio), 0.25 * shell.modulus / ratio**2, hoop),
        np.where(slender > 3.85 * np.sqrt(ratio), 0.25 * shell.modulus / ratio**1.5, shear),
    )


def _free_lengths(mesh: Mesh, settings: CheckSettings) -> Floats:
    """For each element. Without rings, it is the size of all that is below the tower."""
    size = np.linalg.norm(np.ptp(mesh.nodes[mesh.ends[~mesh.in_tower].ravel()], axis=0))
    return np.where(mesh.in_tower, settings.flange_spacing, settings.ring_spacing or size)
