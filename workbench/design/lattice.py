"""The general frame: any tubes between named joints."""

from typing import Any, Literal

import numpy as np

from workbench.arrays import Floats
from workbench.design import common
from workbench.design.fields import Part, entry, number
from workbench.design.turbine import Vector

_MOST = 5000


def _name(label: str, text: str, **default: Any) -> Any:
    return entry(label, text, min_length=1, max_length=100, **default)


def _coordinate(label: str, text: str) -> Any:
    return number(label, "m", (-400, 400), text)


class Joint(Part):
    name: str = _name("Name", "Text or a number.")
    x: float = _coordinate("x", "Downwind of the tower's axis.")
    y: float = _coordinate("y", "To the left, looking downwind.")
    z: float = _coordinate("z", "Above mean sea level.")

    @property
    def position(self) -> Vector:
        return self.x, self.y, self.z


class Section(Part):
    name: str = _name("Name", "Text or a number.")
    diameter: float = number("Diameter", "m", (0.01, 20), "Outside the steel, without marine growth.", slider=(0.3, 6))
    wall: float = number("Wall", "mm", (1, 10_000), "Wall thickness; the radius for a solid bar.", slider=(8, 120))
    density: float | None = number("Density", "kg/m3", (1, 100_000), "Replaces the material's.", default=None)
    youngs_modulus: float | None = number(
        "Young's modulus", "GPa", (0.1, 1e6), "Replaces the material's.", default=None
    )
    shear_modulus: float | None = number(
        "Shear modulus", "GPa", (0.01, 1e6), "Left out, it follows from the material's Poisson ratio.", default=None
    )


class Tube(Part):
    start: str = _name("From", "A joint's name.")
    end: str = _name("To", "A joint's name.")
    section: str = _name("Section", "A section's name.")
    end_section: str | None = _name("Section at the end", "For a tapering member; of the same material.", default=None)
    name: str | None = _name("Name", "Left out, that of its two joints. Several members may share one.", default=None)
    component: Literal["legs", "braces", "transition_piece"] | None = entry(
        "Component", "Left out, legs within 20° of upright and braces otherwise.", default=None
    )
    flooded: bool = common.flooded(False)


class JointMass(Part):
    joint: str = _name("Joint", "The joint that carries it.")
    mass: float = number("Mass", "t", (0, 50_000), "It does not count as steel.", slider=(0, 500))
    offset: Vector = number(
        "Offset", "m", (-200, 200), "From the joint to its centre.", default=(0.0, 0.0, 0.0), components=("x", "y", "z")
    )
    inertia: Vector = number(
        "Inertia", "t m2", (0, 1e8), "About its centre.", default=(0.0, 0.0, 0.0), components=("xx", "yy", "zz")
    )
    products: Vector = number(
        "Products of inertia",
        "t m2",
        (-1e8, 1e8),
        "The inertia tensor's other terms, such as −∫ x y dm.",
        default=(0.0, 0.0, 0.0),
        components=("xy", "xz", "yz"),
    )

    def inertia_tensor(self) -> Floats:
        (xx, yy, zz), (xy, xz, yz) = self.inertia, self.products
        return np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])


class Lattice(Part):
    type: Literal["frame"] = entry("Type", "Any tubes between joints, such as a tripod.")
    interface_level: float = common.interface_level(highest=400)
    supports: tuple[str, ...] = entry("Supports", "The joints that the foundation holds.", max_length=_MOST)
    interface: tuple[str, ...] = entry(
        "Interface joints",
        "With a turbine or a transition piece they are tied rigidly to the tower base; otherwise they stay apart.",
        max_length=_MOST,
    )
    sections: tuple[Section, ...] = entry("Sections", "Circular tubes.", min_length=1, max_length=_MOST)
    joints: tuple[Joint, ...] = entry(
        "Joints", "Members are welded where they share one.", min_length=1, max_length=_MOST
    )
    members: tuple[Tube, ...] = entry("Members", "Straight, between two joints.", min_length=1, max_length=_MOST)
    divisions: int | None = number(
        "Elements per member", "", (1, 100), "Left out, analysis.element_length sets them.", default=None
    )
    outfitting_factor: float = common.outfitting_factor()
    drag_coefficient: float = common.drag_coefficient()
    added_mass_coefficient: float = common.added_mass_coefficient()
    transition_piece: common.RigidPiece | None = entry("Transition piece", "A rigid block.", default=None)
    hydrodynamics: common.Hydrodynamics | None = common.hydrodynamics()
    anodes: common.Anodes | None = common.anodes()
    point_masses: tuple[JointMass, ...] = entry("Point masses", "At the joints.", default=(), max_length=_MOST)

    def positions(self) -> dict[str, Vector]:
        """Each joint's, by its name."""
        return {joint.name: joint.position for joint in self.joints}
