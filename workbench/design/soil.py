"""The layers of soil, each with the model of its reaction on a pile."""

from typing import Any, Literal

from workbench.design.fields import Part, Taper, entry, number


def _layer_bottom() -> Any:
    return number("Bottom", "m", (0.05, 300), "Depth of the layer's bottom below the mudline.", slider=(1, 80))


def _unit_weight() -> Any:
    return number("Unit weight", "kN/m3", (1, 15), "Effective (submerged) unit weight.", slider=(5, 12))


def _shear_strength() -> Any:
    return number(
        "Shear strength", "kPa", (1, 2000), "The clay's strength when loaded too fast to drain.", slider=(10, 400)
    )


def _shear_modulus(text: str, **default: Any) -> Any:
    return number("Shear modulus", "MPa", (0.01, 5000), f"At small strain, G₀.{text}", slider=(10, 400), **default)


def _axial_stiffness() -> Any:
    text = "Per metre of pile, and linear. Left out, half the lateral one, which will do under a monopile."
    return number("Axial stiffness", "MN/m2", (1e-3, 1e6), text, default=None)


class Sand(Part):
    model: Literal["api_sand"] = entry("Soil", "Sand by API RP 2A.")
    bottom: float = _layer_bottom()
    unit_weight: float = _unit_weight()
    friction_angle_deg: float = number(
        "Friction angle", "deg", (20, 45), "The sand's effective one; denser sand has a larger angle.", slider=(25, 40)
    )
    subgrade_modulus: float | None = number(
        "Subgrade modulus",
        "MN/m3",
        (0.5, 300),
        "Growth of the lateral stiffness with depth. Left out, it follows from the friction angle.",
        default=None,
    )


class Clay(Part):
    model: Literal["api_clay"] = entry("Soil", "Clay by API RP 2A.")
    bottom: float = _layer_bottom()
    unit_weight: float = _unit_weight()
    shear_strength: Taper = _shear_strength()
    strain_50: float = number(
        "Strain at half strength", "%", (0.1, 5), "Strain at half the peak stress, ε50.", slider=(0.3, 2)
    )
    j: float = number("Matlock's J", "", (0.25, 0.5), "Growth of the lateral resistance with depth.", default=0.5)


class PisaSand(Part):
    model: Literal["pisa_sand"] = entry("Soil", "Sand by PISA's general Dunkirk model.")
    bottom: float = _layer_bottom()
    unit_weight: float = _unit_weight()
    relative_density: float = number("Relative density", "%", (20, 100), "Calibrated from 45 to 90 %.", slider=(45, 90))
    shear_modulus: Taper | None = _shear_modulus(" Left out, Dunkirk sand's at this density and depth.", default=None)
    friction_angle_deg: float | None = number(
        "Friction angle",
        "deg",
        (20, 45),
        "For the axial curves only. Left out, 28° + 15° × relative density.",
        default=None,
    )


class PisaClay(Part):
    model: Literal["pisa_clay"] = entry("Soil", "Stiff clay by PISA's Cowden model.")
    bottom: float = _layer_bottom()
    unit_weight: float = _unit_weight()
    shear_strength: Taper = _shear_strength()
    shear_modulus: Taper = _shear_modulus("")


class Curve(Part):
    depth: float = number("Depth", "m", (0, 300), "Below the mudline before any scour.")
    y: tuple[float, ...] = number("Deflections", "mm", (0, 1e5), "Rising. The curve starts at the origin.", series=True)
    p: tuple[float, ...] = number(
        "Resistances", "kN/m", (0, 1e7), "One for each; the last holds on beyond.", series=True
    )


class Tabulated(Part):
    model: Literal["table"] = entry("Soil", "Your own p-y curves.")
    bottom: float = _layer_bottom()
    unit_weight: float = _unit_weight()
    curves: tuple[Curve, ...] = entry(
        "Curves",
        "From the top down. Between two they are blended, and beyond them the nearest holds.",
        min_length=1,
        max_length=500,
    )
    axial_stiffness: Taper | None = _axial_stiffness()


class LinearSprings(Part):
    model: Literal["linear"] = entry("Soil", "Springs that never yield.")
    bottom: float = _layer_bottom()
    unit_weight: float = _unit_weight()
    stiffness: Taper = number("Lateral stiffness", "MN/m2", (0, 1e6), "Per metre of pile.", slider=(0, 2000))
    axial_stiffness: Taper | None = _axial_stiffness()


SoilLayer = Sand | Clay | PisaSand | PisaClay | Tabulated | LinearSprings
