"""No fibre yields under the factored extreme loads."""

import numpy as np

from workbench.arrays import Floats
from workbench.assessment.checks.results import Finding, NotApplicable
from workbench.assessment.extremes.steel import Steel, steel_of
from workbench.assessment.extremes.wind_loads import Situation
from workbench.design.model import Design

METHOD = "Von Mises's stress against the yield strength for that wall, by EN 10025-2"


def check(design: Design, situation: Situation) -> Finding:
    steel, ratios = utilisations(design, situation)
    utilisation, place, case = steel.worst(ratios)
    limit = steel.shell.strength[np.argmax(ratios.max(axis=1)), 0] / design.analysis.checks.material_factor / 1e6
    return Finding(utilisation, place, f"{utilisation * limit:.0f} of {limit:.0f} MPa, {case}")


def utilisations(design: Design, situation: Situation) -> tuple[Steel, Floats]:
    """γ_M σ_vM / f_y as (section, case). Around a tube it peaks at an outer fibre or near the neutral axis."""
    if situation == "operating" and not design.turbine:
        raise NotApplicable("there is no turbine")
    steel = steel_of(design)
    stress = steel.most_around(lambda stresses: stresses.von_mises, step_deg=45)
    stress *= [case.situation == situation for case in steel.loads.factored.cases]
    return steel, stress / (steel.shell.strength / design.analysis.checks.material_factor)
