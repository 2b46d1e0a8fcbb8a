"""The monopile: one vertical tube, with a transition piece."""

from typing import Literal

from workbench.design import common
from workbench.design.fields import Part, Taper, entry, number


class PileSection(Part):
    length: float | None = number(
        "Length", "m", (0.1, 300), "Left out in the last section, which runs to the toe.", default=None, slider=(1, 60)
    )
    diameter: Taper = number("Diameter", "m", (0.1, 20), "Outside the steel, without marine growth.", slider=(3, 13))
    wall: Taper = number("Wall", "mm", (2, 500), "Thickness as built, before any corrosion.", slider=(25, 160))


class Sleeve(Part):
    length: float = number("Length", "m", (0.1, 80), "It hangs from the interface.", slider=(5, 35))
    overlap: float = number(
        "Overlap",
        "m",
        (0, 40),
        "Length over which it holds the pile; the two then bend as one.",
        default=0.0,
        slider=(0, 15),
    )
    diameter: Taper = number("Diameter", "m", (0.1, 20), "Outside the steel, without marine growth.", slider=(3, 13))
    wall: Taper = number("Wall", "mm", (2, 500), "Thickness as built, before any corrosion.", slider=(25, 160))


class Monopile(Part):
    type: Literal["monopile"] = entry("Type", "One vertical tube.")
    sections: tuple[PileSection, ...] = entry(
        "Pile sections", "From the pile's top down.", min_length=1, max_length=200
    )
    interface_level: float = common.interface_level()
    flooded: bool = common.flooded(True)
    outfitting_factor: float = common.outfitting_factor()
    drag_coefficient: float = common.drag_coefficient()
    added_mass_coefficient: float = common.added_mass_coefficient()
    hydrodynamics: common.Hydrodynamics | None = common.hydrodynamics()
    anodes: common.Anodes | None = common.anodes()
    transition_piece: Sleeve | None = entry("Transition piece", "A tube between pile and tower.", default=None)
    point_masses: tuple[common.PointMass, ...] = entry("Point masses", "On the axis.", default=(), max_length=200)

    @property
    def pile_top(self) -> float:
        piece = self.transition_piece
        return self.interface_level - (piece.length - piece.overlap if piece else 0)

    def section_levels(self, toe: float) -> list[float]:
        """Levels of the sections' ends, from the pile's top to its toe."""
        levels = [self.pile_top]
        for section in self.sections[:-1]:
            levels.append(levels[-1] - (section.length or 0))
        return [*levels, toe]
