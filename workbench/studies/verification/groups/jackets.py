"""Descourtieux's (2018) jackets, against his own program and against Bladed."""

from typing import Any

from workbench.assessment.quantities import quantities
from workbench.design.files import example
from workbench.dynamics.attachment import attachment_modes
from workbench.dynamics.frf import frf
from workbench.dynamics.modes import modes
from workbench.studies.sweep import solve_frequency
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, figure, figures, frequencies
from workbench.studies.verification.models import jacket

GROUP = Group("jackets", "Jackets")
VARIANTS: dict[str, dict[str, Any]] = {
    "four legs": {},
    "three legs": {"substructure.legs": 3},
    "Z bracing": {"substructure.brace.pattern": "z"},
    "K bracing": {"substructure.brace.pattern": "k"},
    "three bays": {"substructure.bays": 3},
    "soft top": {"substructure.transition_piece.stiffness_factor": 1},
    "flooded": {"substructure.leg.flooded": True, "substructure.brace.flooded": True},
    "growth": {"site.marine_growth": [{"top": 0, "bottom": -50, "thickness": 0.1}]},
}

ATTACHMENTS = [
    "side-side translation",
    "fore-aft translation",
    "torsion",
    "side-side rotation",
    "fore-aft rotation",
    "vertical translation",
]
# Bladed's attachment modes in that order, and then its normal modes.
CLAMPED = {
    "four legs": ([0.304, 0.306, 1.307, 1.698, 1.990, 5.816], [2.029, 2.029, 4.777, 4.777, 4.982, 6.366]),
    "three legs": ([0.258, 0.258, 0.993, 1.540, 1.770, 5.527], [1.828, 1.828, 4.445, 4.457, 4.457, 6.845]),
    "Z bracing": ([0.285, 0.286, 0.540, 0.892, 0.940], [0.798, 0.798, 2.115, 2.430, 2.539, 2.539, 3.965]),
    "soft top": ([0.100, 0.100, 0.884, 1.669, 1.965, 2.106], [1.904, 1.904, 4.030, 4.030, 4.828, 5.878]),
    "flooded": ([0.304, 0.305, 1.299, 1.690, 1.977], [1.907, 1.907, 4.094, 4.132, 4.132, 4.826, 5.644]),
    "growth": ([0.304, 0.306, 1.305, 1.693, 1.981, 5.784], [1.942, 1.942, 4.280, 4.280, 4.348, 5.215]),
}
# Bladed's lowest twelve of both kinds, on the springs of table 4.10 that stand for the piles in the soil of table 11.3.
ON_SPRINGS = {
    "four legs": [0.259, 0.260, 1.268, 1.371, 1.405, 1.405, 1.534, 3.943, 4.049, 4.049, 4.869, 4.883],
    "three legs": [0.207, 0.208, 0.950, 1.229, 1.310, 1.310, 1.355, 3.701, 3.701, 3.764, 4.513, 5.659],
    "Z bracing": [0.243, 0.244, 0.510, 0.748, 0.748, 0.792, 0.828, 1.913, 2.225, 2.315, 2.315, 3.782],
}
SPRINGS = {"x": 5.44e8, "y": 5.44e8, "z": 6.41e8}
PILES = {
    "site.soil": [
        {"model": "api_clay", "bottom": 2, "unit_weight": 8e3, "shear_strength": 25e3, "strain_50": 0.02},
        {"model": "api_sand", "bottom": 4, "unit_weight": 8e3, "friction_angle_deg": 30},
        {"model": "api_clay", "bottom": 30, "unit_weight": 10e3, "shear_strength": 100e3, "strain_50": 0.005},
    ],
    "foundation": {"type": "piles", "embedment": 30, "diameter": 1.22, "wall": 0.01},
}


@GROUP.add("Frequencies of clamped jackets", "publication", "Descourtieux (2018), tables 12.7 and 12.9")
def jacket_frequencies() -> Figures:
    printed = {
        "four legs": [0.304, 0.306, 1.301, 1.495, 1.622, 2.651],
        "three legs": [0.258, 0.259, 0.988, 1.336, 1.435, 2.563],
    }
    for name, theirs in printed.items():
        yield from frequencies(theirs, modes(jacket(VARIANTS[name]), 6).frequencies, 5e-3, f"{name}, mode")


@GROUP.add("Frequencies of a jacket with Z bracing", "peer", "a separate, unpublished beam code")
def z_jacket_frequencies() -> Figures:
    found = modes(jacket(VARIANTS["Z bracing"]), 5).frequencies
    return frequencies([0.2823, 0.2834, 0.5353, 0.6442, 0.6553], found, 0.01)


@GROUP.add("Steel masses of five jackets", "peer", "Bladed, in Descourtieux (2018), table 11.4")
def jacket_masses() -> Figures:
    bladed = {"four legs": 886361, "three legs": 723894, "Z bracing": 769292, "K bracing": 906040, "three bays": 872466}
    for name, mass in bladed.items():
        yield figure(name, mass, modes(jacket(VARIANTS[name]), 1).steel_mass, "kg", 1e-3)


@GROUP.add("Mass, surface and volume", "publication", "Descourtieux (2018), tables 12.8 and 12.10")
def cost_figures() -> Figures:
    printed = {"four legs": (886.22e3, 3757.22, 104.26), "three legs": (723.77e3, 3071.47, 85.14)}
    for name, (mass, surface, volume) in printed.items():
        found = quantities(jacket(VARIANTS[name]))
        yield figure(f"{name}, mass", mass, found.steel_mass, "kg", 2e-4)
        yield figure(f"{name}, surface", surface, found.surface, "m²", 2e-4)
        yield figure(f"{name}, volume", volume, found.steel_volume, "m³", 2e-4)


@GROUP.add("What gives three legs the 0.304 Hz of four", "publication", "Descourtieux (2018), section 12.5")
def three_legs_stiffened() -> Figures:
    three = jacket(VARIANTS["three legs"])
    width = solve_frequency(three, "substructure.width", 0.304).design.to_dict()["substructure"]["width"]
    yield from figures(
        ["width at the foot", "width at the top"], [18.5, 14.5], [width["bottom"], width["top"]], "m", 0.03
    )
    sizes = ["substructure.leg.diameter", "substructure.leg.wall"]
    leg = solve_frequency(three, sizes, 0.304, keep="ratio").design.to_dict()["substructure"]["leg"]
    factors = [leg["diameter"]["bottom"] / 1.289, leg["wall"]["top"] / 0.0312]
    yield from figures(["factor on the legs' diameter", "factor on their wall"], [1.46, 1.46], factors, "", 0.03)


@GROUP.add(
    "Attachment and normal modes of six clamped jackets",
    "peer",
    "Bladed, in Descourtieux (2018), tables 11.5 to 11.8, 11.12 and 11.13",
)
def bladed_clamped() -> Figures:
    for name, (attached, normal) in CLAMPED.items():
        found = attachment_modes(jacket(VARIANTS[name]), len(normal)).to_frame().set_index("label")["frequency_hz"]
        for label, theirs in zip(ATTACHMENTS, attached, strict=False):
            yield figure(f"{name}, {label}", theirs, found[f"attachment, {label}"], "Hz", 0.015)
        yield from frequencies(normal, found.filter(like="normal"), 0.015, f"{name}, normal mode")


def _on(foundation: dict[str, Any]) -> Figures:
    for name, theirs in ON_SPRINGS.items():
        found = attachment_modes(example("four-leg-jacket").updated(VARIANTS[name] | foundation), 8)
        yield from frequencies(theirs, found.frequencies, None, f"{name}, mode")


@GROUP.add(
    "Frequencies of jackets on the thesis's springs",
    "peer",
    "Bladed, in Descourtieux (2018), tables 11.9 to 11.11",
    "Three uncoupled springs under each leg, from table 4.10. The first frequencies agree; some higher ones do not.",
)
def bladed_on_springs() -> Figures:
    terms = [{"row": axis, "column": axis, "stiffness": stiffness} for axis, stiffness in SPRINGS.items()]
    return _on({"foundation": {"type": "matrix", "terms": terms}})


@GROUP.add(
    "Frequencies of jackets on piles at initial stiffness",
    "peer",
    "Bladed, in Descourtieux (2018), tables 11.9 to 11.11",
    "Bladed was given springs. These piles have mass, and API's t-z curves give 0.64 times its vertical spring.",
)
def bladed_on_piles() -> Figures:
    return _on(PILES)


@GROUP.add("A jacket that rocks on vertical springs", "closed form", "a rigid body on four springs")
def rocking_jacket() -> Figures:
    springs = {"type": "springs", "lateral": 1e14, "rotational": 1e5}
    soft, rigid = (frf(jacket({"foundation": springs | {"vertical": k}}), frequencies=[0]).values for k in (1e7, None))
    yield figure("added flexibility at the top", 140**2 / (4 * 1e7 * 6**2), (soft - rigid).real, "m/N", 1e-3)
