"""A design's mass, modes and reduction against the stored results of SubDyn."""

import numpy as np

from workbench.arrays import Floats
from workbench.design.model import Design
from workbench.dynamics.modes import modes
from workbench.dynamics.reduction.superelement import reduce
from workbench.studies.verification.figures import Figures, curve, figure
from workbench.studies.verification.models import data


def guyan_matrix(terms: list[float]) -> Floats:
    """From the stored seven, since the structures are symmetric about both upright planes."""
    matrix = np.diag(np.array(terms[:6], dtype=float))
    matrix[[0, 4, 1, 3], [4, 0, 3, 1]] = terms[6] * np.array([1, 1, -1, -1])
    return matrix


def worst_figures(design: Design, case: str) -> Figures:
    """For a design that was read from the file that SubDyn was given."""
    theirs, found = data("subdyn")[case], modes(design, 30)
    lumped = sum(point.mass for point in design.substructure.point_masses)
    yield figure("mass", theirs["mass"], found.steel_mass + lumped, "kg", 1e-6)
    yield curve("worst of 30 free modes", theirs["free_hz"], found.frequencies[:30], "Hz", 1e-6)
    reduced = reduce(design, 8, at=theirs["point"])
    if "fixed_hz" in theirs:
        fixed = modes(design, 8, interface="fixed").frequencies
        yield curve("worst of 8 fixed modes", theirs["fixed_hz"], fixed[:8], "Hz", 1e-6)
        yield curve("the same in the superelement", theirs["fixed_hz"], reduced.fixed_interface_hz[:8], "Hz", 1e-5)
    for name, ours in (("stiffness", reduced.stiffness), ("mass", reduced.mass)):
        matrix = guyan_matrix(theirs[f"guyan_{name}"])
        scale = np.sqrt(np.outer(matrix.diagonal(), matrix.diagonal()))
        yield curve(f"Guyan {name}, worst term over its diagonal", matrix / scale, ours[:6, :6] / scale, "", 1e-5, 1)
