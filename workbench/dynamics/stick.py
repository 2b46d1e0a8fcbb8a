"""The equivalent stick: one upright tube that takes the same horizontal wave load as all members together."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from workbench.arrays import Floats
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.entry import analysis
from workbench.loads.coefficients import coefficients_at
from workbench.structure.masses import marine_growth, water_levels


@dataclass(frozen=True, eq=False)
class StickModel:
    """Diameters, marine growth included, in the bands between the rising `edges`.

    `drag_coefficient` and `inertia_coefficient` (1 + Ca) are the members', weighted in the same way.
    """

    design: Design
    edges: Floats
    drag_diameter: Floats
    inertia_diameter: Floats
    drag_coefficient: Floats
    inertia_coefficient: Floats

    def to_frame(self) -> pd.DataFrame:
        """A row for each band."""
        return pd.DataFrame(
            {
                "bottom_m": self.edges[:-1],
                "top_m": self.edges[1:],
                "drag_diameter_m": self.drag_diameter,
                "inertia_diameter_m": self.inertia_diameter,
                "drag_coefficient": self.drag_coefficient,
                "inertia_coefficient": self.inertia_coefficient,
            }
        )


@analysis
def stick_model(design: Design, direction_deg: float = 0.0, *, step: float = 1.0) -> StickModel:
    """From the mudline to the interface, for a flow along `direction_deg`, in bands of at most `step` metres.

    A member at the angle φ to the flow adds D sin³φ ds to the drag diameter times height, and D² sin²φ ds to the square
    of the inertia diameter times height. The stick leaves out that the wave reaches the members at different times.
    """
    if not (0.01 <= step < math.inf and math.isfinite(direction_deg)):
        raise ValueError(f"step must be at least 0.01 m and the direction a number, not {step!r} and {direction_deg!r}")
    beams, site = system_of(design).beams, design.site
    bottom, top = -site.water_depth, design.substructure.interface_level
    edges = np.linspace(bottom, top, math.ceil((top - bottom) / step - 1e-9) + 1)
    levels = np.union1d(
        [bottom - 1e-6, *edges[1:-1], top + 1e-6], [z for z in water_levels(site, bottom) if bottom < z < top]
    )
    points = beams.sample(levels.tolist(), among=beams.mesh.of_members("exposed") & ~beams.mesh.in_tower)
    band = np.clip(np.searchsorted(edges, points.position[:, 2], side="right") - 1, 0, len(edges) - 2)
    flow = np.array([math.cos(math.radians(direction_deg)), math.sin(math.radians(direction_deg)), 0])
    sine = np.sqrt(np.maximum(1 - (points.axes[:, 0] @ flow) ** 2, 0))
    diameter, coefficients = marine_growth(site, points)[0], coefficients_at(design, points)

    def per_height(values: Floats) -> Floats:
        return np.bincount(band, values * points.weight, len(edges) - 1) / np.diff(edges)

    def weighted(coefficient: Floats, values: Floats) -> Floats:
        return per_height(coefficient * values) / np.maximum(per_height(values), 1e-300)

    drag, inertia = diameter * sine**3, (diameter * sine) ** 2
    means = weighted(coefficients.drag, drag), weighted(1 + coefficients.added_mass, inertia)
    return StickModel(design, edges, per_height(drag), np.sqrt(per_height(inertia)), *means)
