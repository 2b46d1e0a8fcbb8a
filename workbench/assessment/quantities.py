"""What a design costs: steel, surface and welds, and the masses beside them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.entry import analysis
from workbench.structure import tubes
from workbench.structure.frame import GRAVITY
from workbench.structure.joints import joints_of

_ORDER = ("tower", "transition_piece", "legs", "braces", "pile")
_STEEL, _LIGHTEST_STEEL = 7850, 7000  # kg/m³


@dataclass(frozen=True, eq=False, repr=False)
class Quantities:
    """As built, before corrosion. `other_masses` holds what is no tube, in kg, and `buoyancy` is in N.

    `weld_count` and `weld_length` are those of the tubular joints, where a brace meets a chord.
    """

    design: Design
    _parts: pd.DataFrame
    other_masses: dict[str, float]
    buoyancy: float
    joint_count: int
    weld_count: int
    weld_length: float

    def __repr__(self) -> str:
        return self.to_frame().to_string()

    @property
    def steel_mass(self) -> float:
        """With outfitting."""
        return float(self._parts["mass_kg"].sum())

    @property
    def steel_volume(self) -> float:
        """A section that is lighter than steel, such as a grouted one, counts as steel of the same mass."""
        return float(self._parts["volume_m3"].sum())

    @property
    def surface(self) -> float:
        """The tubes' outer surface above the mudline, without marine growth."""
        return float(self._parts["surface_m2"].sum())

    def to_frame(self) -> pd.DataFrame:
        """A row for each component."""
        return self._parts.copy()


@analysis
def quantities(design: Design) -> Quantities:
    """Members count between their centre lines, so the steel inside a joint counts twice."""
    system, mudline = system_of(design), -design.site.water_depth
    mesh, points = system.mesh, system.beams.sample([-np.inf, mudline - 1e-9, np.inf])
    diameter, wall, component = points.between(mesh.diameter), points.between(mesh.wall), points.of_members("component")
    is_outer = (points.position[:, 2] > mudline - 1e-9) & points.of_members("exposed")
    volume = tubes.area(diameter, wall) * points.weight
    own = points.of_members("density")
    columns = {
        "mass_kg": system.beams.density[points.element] * volume,
        "volume_m3": volume * np.where((own > 0) & (own < _LIGHTEST_STEEL), own / _STEEL, 1),
        "surface_m2": np.pi * diameter * points.weight * is_outer,
        "length_m": points.weight,
    }
    names = [name for name in _ORDER if name in component]
    totals = {key: [values[component == name].sum() for name in names] for key, values in columns.items()}
    others = dict(system.masses.others)
    buoyancy = GRAVITY * (others.pop("displaced_water") - others["flooding_water"])
    rotor = design.turbine.rna.mass if design.turbine else 0.0
    others = {"rotor_nacelle": rotor, "point_masses": sum(body.mass for body in mesh.frame.masses) - rotor} | others
    joints = [welds for welds in joints_of(mesh) if not welds[0].choice]
    seams = [weld.seam_length() for welds in joints for weld in welds]
    return Quantities(
        design,
        pd.DataFrame(totals, pd.Index(names, name="component")),
        others,
        buoyancy,
        len({weld.node for welds in joints for weld in welds}),
        len(seams),
        sum(seams),
    )
