"""One tubular joint under static loads, since no design can carry such loads."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from workbench.arrays import Floats
from workbench.assessment.hot_spots import HotSpots
from workbench.design.lattice import Lattice
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.structure.assembly import LoadCases
from workbench.structure.joints import joints_of
from workbench.studies.verification.models import Changes, frame, tube

SECTIONS = {"chord": (1.0, 0.04), "tube": (0.5, 0.02)}
AREA, MODULUS = tube(0.5, 0.02)[0], tube(0.5, 0.02)[1] / 0.25
THICKNESS = (np.array([[40], [20]]) / 16) ** 0.25


def specimen(*angles: float, changes: Changes = None) -> Design:
    """A 10 m chord up the z axis, clamped at its foot, with 3 m braces at these angles from z toward x."""
    tips = {
        f"tip{n}": (3 * math.sin(math.radians(a)), 0, 3 * math.cos(math.radians(a)) - 20) for n, a in enumerate(angles)
    }
    joints = {"foot": (0, 0, -25), "joint": (0, 0, -20), **tips, "head": (0, 0, -15)}
    members = ["foot joint chord", "head joint chord", *(f"joint {tip}" for tip in tips)]
    settings = {"analysis.fatigue.joints": {"fixity": 0.5, "least_scf": 1}}
    return frame(joints, members, {**settings, **(changes or {})}, sections=SECTIONS)


def hot_spots(design: Design, loads: Mapping[str, ArrayLike]) -> tuple[Floats, HotSpots]:
    """Stresses (weld, side, spot) without the thickness effect, under forces and moments on the named joints."""
    assert isinstance(design.substructure, Lattice)
    system = system_of(design)
    mesh, positions = system.mesh, design.substructure.positions()
    cases = LoadCases(np.zeros((len(mesh), 12, 1)), np.zeros((len(mesh.nodes), 6, 1)))
    for name, load in loads.items():
        cases.nodes[mesh.node_at(positions[name]), :, 0] = load
    spots = HotSpots(design, mesh, joints_of(mesh))
    return spots.stresses(system.section_forces(system.deflect(cases), cases.elements))[..., 0] / THICKNESS, spots


def pull(degrees: float, stress: float = 1) -> Floats:
    return stress * AREA * np.array([math.sin(math.radians(degrees)), 0, math.cos(math.radians(degrees)), 0, 0, 0])
