"""The piles' wall is thick enough to be driven."""

import numpy as np

from workbench.arrays import Floats
from workbench.assessment.checks.results import Finding, NotApplicable
from workbench.design.model import Design
from workbench.dynamics.building import system_of

METHOD = "API RP 2A's least wall for hard driving, 6.35 mm + D/100"


def least_wall(diameter: Floats) -> Floats:
    return 6.35e-3 + diameter / 100


def check(design: Design) -> Finding:
    """On the wall as built, all along the pile (Michalopoulos 2015, eq. 7-2)."""
    mesh = system_of(design).mesh
    is_pile = mesh.component == "pile"
    if not is_pile.any():
        raise NotApplicable("there are no piles")
    if not design.analysis.checks.driven:
        raise NotApplicable("analysis.checks.driven is off")
    needed, wall = least_wall(mesh.diameter[is_pile].ravel()), mesh.wall[is_pile].ravel()
    ratio = (needed / wall).round(12)  # a wall of just the rule's thickness passes
    worst = np.argmax(ratio)
    place = f"pile at {mesh.levels[is_pile].ravel()[worst]:+.1f} m"
    return Finding(float(ratio[worst]), place, f"needs {needed[worst] * 1e3:.1f} mm, and has {wall[worst] * 1e3:.1f}")
