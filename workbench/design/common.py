"""Fields and parts that several kinds of substructure have."""

from typing import Any, Literal

from workbench.design.fields import Part, entry, number
from workbench.design.turbine import Vector

SHORTEST_MEMBER = 0.05


def flooded(default: bool) -> Any:
    return entry("Flooded", "Whether sea water fills it up to mean sea level.", default=default)


def interface_level(highest: float = 60) -> Any:
    return number("Interface level", "m", (-50, highest), "Level of the tower base.", slider=(5, 30))


def outfitting_factor() -> Any:
    return number("Outfitting factor", "", (1, 2), "On the mass of the tubes only, for secondary steel.", default=1.0)


def drag_coefficient() -> Any:
    return number("Drag coefficient", "", (0, 3), "Morison's Cd, on the diameter with its marine growth.", default=1.0)


def added_mass_coefficient() -> Any:
    return number("Added-mass coefficient", "", (0, 2), "Morison's Ca; the inertia coefficient is 1 + Ca.", default=1.0)


def hydrodynamics() -> Any:
    text = "Replaces Cd and Ca by those of DNV-RP-C205 for each member's roughness and Keulegan-Carpenter number."
    return entry("Cd and Ca from the flow", text, default=None)


def anodes() -> Any:
    text = "Spread over the steel from 1 m below sea level to 1 m above the mudline, in step with its surface."
    return entry("Anodes", text, default=None)


def piece_height() -> Any:
    return number("Height", "m", (0, 20), "From its underside up to the interface.", default=0.0, slider=(0, 8))


def piece_mass(text: str) -> Any:
    return number("Mass", "t", (0, 5000), text, default=0.0, slider=(0, 1000))


class PointMass(Part):
    z: float = number("Level", "m", (-300, 400), "Level of the mass.")
    mass: float = number("Mass", "t", (0, 5000), "It does not count as steel.", slider=(0, 500))


class RigidPiece(Part):
    type: Literal["rigid"] = entry("Type", "A rigid block that ties the leg tops to the tower.")
    height: float = piece_height()
    mass: float = piece_mass("A point mass at half height; it does not count as steel.")
    inertia: Vector | None = number(
        "Inertia",
        "t m2",
        (0, 1e7),
        "About its centre. Left out, that of a solid block between the leg tops.",
        default=None,
        components=("roll", "pitch", "yaw"),
    )


class Hydrodynamics(Part):
    wave_height: float = number(
        "Wave height", "m", (0, 35), "Of the regular wave that sets the Keulegan-Carpenter numbers.", slider=(0, 12)
    )
    wave_period: float = number("Wave period", "s", (1.5, 25), "Of that wave.", slider=(3, 16))
    current: float = number("Current", "m/s", (0, 5), "Adds to the wave's velocity in those numbers.", default=0.0)
    roughness: float = number(
        "Steel roughness", "mm", (0.001, 50), "Painted 0.005 mm, bare 0.05 mm, corroded 3 mm.", default=5e-5
    )
    growth_roughness: float = number("Growth roughness", "mm", (1, 100), "From 5 to 50 mm.", default=0.02)


class Anodes(Part):
    mass: float | None = number(
        "Mass", "t", (0, 1000), "Of all anodes. Left out, it is what the four values below call for.", default=None
    )
    years: float = number("Protection", "years", (1, 100), "How long they must last.", default=25.0)
    current_density: float = number(
        "Current density", "mA/m2", (1, 500), "Mean demand of the wetted steel; less under a coating.", default=0.1
    )
    capacity: float = number("Capacity", "Ah/kg", (500, 3000), "2000 for aluminium, 780 for zinc.", default=2000.0)
    utilisation: float = number("Utilisation", "%", (50, 100), "Share of an anode that can be used up.", default=0.85)
