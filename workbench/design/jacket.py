"""The parametric jacket: three or four legs with bays of braces between them."""

from typing import Any, Literal

from workbench.design import common
from workbench.design.fields import Part, Taper, entry, number

Pattern = Literal["x", "z", "zigzag", "k", "inverted_k"]


def _wall(label: str, text: str, slider: tuple[float, float], **default: Any) -> Any:
    return number(label, "mm", (2, 500), text, slider=slider, **default)


class Can(Part):
    length: float = number(
        "Length", "m", (0.2, 15), "In height, centred on each level at which braces meet.", slider=(1, 6)
    )
    wall: float = _wall("Wall", "Replaces the leg's; the outer diameter stays.", (25, 140))


class Stub(Part):
    length: float = number("Length", "m", (0.2, 10), "From the joint's centre along the brace.", slider=(1, 4))
    wall: float = _wall("Wall", "Replaces the brace's; the outer diameter stays.", (10, 70))


class Leg(Part):
    diameter: Taper = number("Diameter", "m", (0.1, 8), "Outside the steel, without marine growth.", slider=(0.6, 3))
    wall: Taper = _wall("Wall", "The legs' steel as built, outside any cans.", (15, 100))
    flooded: bool = common.flooded(False)
    can: Can | None = entry("Joint cans", "A thicker wall where the braces are welded on.", default=None)


class Brace(Part):
    pattern: Pattern = entry(
        "Pattern",
        "z leans the same way in every bay and zigzag alternates; k is a V on a horizontal at the bay's bottom, and "
        "inverted_k hangs from one at its top.",
        default="x",
    )
    mirrored: bool = entry(
        "Mirrored",
        "Whether z and zigzag lean the other way on every second face, and so meet at the legs.",
        default=False,
    )
    horizontals: Literal["none", "bottom", "bays", "all"] = entry(
        "Horizontals",
        "At the lowest level only (bottom), at the bottom of every bay (bays), or at the top as well (all).",
        default="none",
    )
    diameter: float = number("Diameter", "m", (0.05, 4), "Outside the steel, without marine growth.", slider=(0.3, 1.5))
    wall: float = _wall("Wall", "The braces' steel as built, outside any cans and stubs.", (8, 50))
    flooded: bool = common.flooded(False)
    stub: Stub | None = entry("Stubs at the legs", "Another wall where a brace meets a leg.", default=None)
    can: Stub | None = entry(
        "Cans at the crossings", "Another wall for the brace that runs through an X or carries a K.", default=None
    )


class Bay(Part):
    bay: int = number("Bay", "", (1, 20), "Counted from the top. The outer bays' legs include the stubs.")
    pattern: Pattern | None = entry("Pattern", "Replaces the general pattern.", default=None)
    leg_diameter: float | None = number("Leg diameter", "m", (0.1, 8), "In this bay.", default=None, slider=(0.6, 3))
    leg_wall: float | None = _wall("Leg wall", "In this bay.", (15, 100), default=None)
    brace_diameter: float | None = number(
        "Brace diameter",
        "m",
        (0.05, 4),
        "In this bay, and of the horizontal below it.",
        default=None,
        slider=(0.3, 1.5),
    )
    brace_wall: float | None = _wall("Brace wall", "Of the same braces.", (8, 50), default=None)


class BatterChange(Part):
    bay: int = number("Below bay", "", (1, 19), "The legs bend at the bottom of this bay.", slider=(1, 7))
    width: float = number("Width", "m", (1, 80), "At the bend.", slider=(5, 35))
    level: float | None = number(
        "Level", "m", (-150, 60), "Of the bend. Left out, where straight legs would end that bay.", default=None
    )


class PileSleeve(Part):
    eccentricity: float = number(
        "Eccentricity", "m", (0, 15), "From the leg's foot out to the pile, by a rigid arm.", default=0.0, slider=(0, 5)
    )
    mass: float = number(
        "Mass",
        "t",
        (0, 1000),
        "Of each, halfway along the arm; it does not count as steel.",
        default=0.0,
        slider=(0, 100),
    )


class LegMass(common.PointMass):
    leg: int | None = number("Leg", "", (1, 4), "The leg that carries it. Left out, all share it.", default=None)


class FramePiece(Part):
    type: Literal["frame"] = entry("Type", "A ring and spokes at the leg tops, in the brace's section.")
    stiffness_factor: float = number(
        "Stiffness factor", "", (0.1, 10_000), "On the moduli of ring and spokes.", default=100.0
    )
    height: float = common.piece_height()
    mass: float = common.piece_mass("A point mass at half height, beside the steel of ring and spokes.")


class Jacket(Part):
    type: Literal["jacket"] = entry("Type", "A braced lattice, from a few parameters.")
    width: Taper = number(
        "Width", "m", (1, 80), "Side of the square or triangle, at the leg tops and at the mudline.", slider=(5, 35)
    )
    legs: int = number("Legs", "", (3, 4), "Three on a triangle, or four on a square.", default=4, slider=(3, 4))
    bays: int = number("Bays", "", (1, 20), "Their heights shrink in step with the width.", slider=(2, 8))
    interface_level: float = common.interface_level()
    top_stub: float = number("Top stub", "m", (0, 30), "Leg above the highest brace.", default=0.0)
    bottom_stub: float = number("Bottom stub", "m", (0, 30), "Leg below the lowest brace.", default=0.0)
    heading_deg: float = number(
        "Heading",
        "deg",
        (-360, 360),
        "Turns the jacket from x toward y. At 0 the wind meets a face squarely.",
        default=0.0,
    )
    outfitting_factor: float = common.outfitting_factor()
    drag_coefficient: float = common.drag_coefficient()
    added_mass_coefficient: float = common.added_mass_coefficient()
    leg: Leg = entry("Legs", "They taper from their tops to the mudline.")
    brace: Brace = entry("Braces", "The same on every face.")
    per_bay: tuple[Bay, ...] = entry("Single bays", "Other sections or another pattern.", default=(), max_length=20)
    batter_change: BatterChange | None = entry("Change of batter", "A bend in the legs.", default=None)
    transition_piece: FramePiece | common.RigidPiece = entry(
        "Transition piece", "What joins the legs to the tower.", default=FramePiece(type="frame"), discriminator="type"
    )
    pile_sleeve: PileSleeve | None = entry("Pile sleeves", "What joins each leg to its pile.", default=None)
    hydrodynamics: common.Hydrodynamics | None = common.hydrodynamics()
    anodes: common.Anodes | None = common.anodes()
    point_masses: tuple[LegMass, ...] = entry(
        "Point masses", "On the legs, or on the axis above them.", default=(), max_length=200
    )

    @property
    def leg_top(self) -> float:
        return self.interface_level - self.transition_piece.height

    def bay(self, index: int) -> Bay:
        """What is stated for the bay at `index`, counted from 0."""
        return next((bay for bay in self.per_bay if bay.bay == index + 1), None) or Bay(bay=index + 1)

    @property
    def patterns(self) -> list[Pattern]:
        """Each bay's, from the top down."""
        return [self.bay(index).pattern or self.brace.pattern for index in range(self.bays)]
