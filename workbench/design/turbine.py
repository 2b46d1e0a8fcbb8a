"""The turbine: its tower, the mass on top, and the rotor that loads it."""

from typing import Any, Literal, Self

from pydantic import SerializerFunctionWrapHandler, model_serializer, model_validator

from workbench.design.fields import Part, Taper, entry, number
from workbench.design.rotor import ASSUMED, Rotor

Vector = tuple[float, float, float]


class TowerSection(Part):
    length: float = number("Length", "m", (0.1, 300), "Length of the section.", slider=(2, 140))
    diameter: Taper = number("Diameter", "m", (0.1, 20), "Measured outside the steel.", slider=(2.5, 12))
    wall: Taper = number("Wall", "mm", (2, 500), "Thickness of the shell, without flanges.", slider=(10, 100))


class Tower(Part):
    sections: tuple[TowerSection, ...] = entry("Tower sections", "From the top down.", min_length=1, max_length=200)
    outfitting_factor: float = number(
        "Outfitting factor", "", (1, 2), "On the mass only, for flanges, paint and internals.", default=1.0
    )
    drag_coefficient: float = number("Drag coefficient", "", (0, 2), "For wind on the tower.", default=0.7)

    @property
    def height(self) -> float:
        return sum(section.length for section in self.sections)


class RotorNacelle(Part):
    mass: float = number("Mass", "t", (5, 5000), "Rotor and nacelle together.", slider=(100, 1500))
    centre_of_mass: Vector = number(
        "Centre of mass",
        "m",
        (-30, 30),
        "Measured from the tower top.",
        default=(0.0, 0.0, 0.0),
        components=("x", "y", "z"),
    )
    inertia: Vector = number(
        "Inertia",
        "t m2",
        (0, 1e7),
        "About the centre of mass.",
        default=(0.0, 0.0, 0.0),
        components=("roll", "pitch", "yaw"),
    )


class Turbine(Part):
    preset: Literal["nrel-5mw", "iea-15mw", "iea-22mw"] | None = entry(
        "Preset", "A reference turbine that supplies every key not stated beside it.", default=None
    )
    rna: RotorNacelle = entry("Rotor-nacelle assembly", "A rigid mass on the tower top.")
    tower: Tower = entry("Tower", "It stands on the substructure's interface.")
    mass_imbalance: float = number(
        "Mass imbalance", "kg m", (0, 1e5), "Mass times radius, which causes the 1P load.", default=0.0
    )
    availability: float = number(
        "Availability",
        "%",
        (0, 100),
        "For fatigue, the share of the time between cut-in and cut-out that the rotor runs. It idles for the rest.",
        default=1.0,
        slider=(80, 100),
    )
    rotor: Rotor | None = entry("Rotor", "Needed for wind loads and the 1P and 3P bands.", default=None)

    @model_serializer(mode="wrap")
    def _keep_assumptions(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """Beside a preset, a key that is merely left out would get the preset's value."""
        data = dump(self)
        if self.preset and self.rotor:
            data["rotor"] |= {key: None for key in ASSUMED if key not in self.rotor.model_fields_set}
        return data

    @model_validator(mode="after")
    def _assume_what_is_missing(self) -> Self:
        """In proportion to the 5 and 15 MW turbines. An assumed value stays unstated, so it follows later changes."""
        if rotor := self.rotor:
            radius, assumed = rotor.diameter / 2, dict[str, Any]()
            blades = 3 * 0.15 * rotor.blade_mass if rotor.blade_mass else 0.028 * self.rna.mass
            for key, value in (
                ("inertia", blades * radius**2),
                ("overhang", 0.09 * radius),
                ("hub_rise", 0.042 * radius),
            ):
                if key not in rotor.model_fields_set or getattr(rotor, key) is None:
                    assumed[key] = value
            vars(rotor).update(assumed)
            rotor.model_fields_set.difference_update(assumed)
            if "inertia" in assumed and "inertia" not in self.rna.model_fields_set:
                vars(self.rna)["inertia"] = tuple(share * rotor.inertia for share in (1, 0.55, 0.55))
        return self
