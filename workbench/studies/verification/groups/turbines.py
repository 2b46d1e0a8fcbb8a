"""The reference turbines and their substructures, against SubDyn and their published figures."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import linalg, optimize

from workbench.design.files import example
from workbench.design.model import Design, validate
from workbench.dynamics.modes import modes
from workbench.dynamics.reduction.blades import Blade
from workbench.dynamics.reduction.superelement import reduce
from workbench.formats.elastodyn_text import Deck
from workbench.formats.exports import export_files
from workbench.loads.rotor import operating_curve
from workbench.structure.tubes import shear_coefficient
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures, frequencies
from workbench.studies.verification.models import AIR, E, data, pile, rotor_of, tube, turbine_of

GROUP = Group("turbines", "Reference turbines and substructures")
DRY = {"added_mass": False, "gravity_stiffness": False}
TERMS = ["x", "y", "z", "about x", "about y", "about z", "x with about y"]
ROWS, COLUMNS = [0, 1, 2, 3, 4, 5, 0], [0, 1, 2, 3, 4, 5, 4]
SHAPES = {"FAM1": "1st fore-aft", "SSM1": "1st side-side", "FAM2": "2nd fore-aft", "SSM2": "2nd side-side"}
FAST_SUMMARY = "ElastoDyn's summaries of FAST 8's tests 19 and 21"
IEA15_TABLES = "IEA Wind Task 37, the tables of the IEA-15-240-RWT"
TOWER_FILES = "their ElastoDyn tower files; the difference is over the top's deflection"
ASYMMETRIC = "The table's asymmetric modes, which hardly move the tower."
# Published masses in kg. The inertia is the rotor's, and the generator's through the gearbox.
NREL5_TOP, NREL5_INERTIA = 349_389.844, 38_677_056 + 534.116 * 97**2
IEA15_TOWER, IEA15_MONOPILE, IEA15_TOP, IEA22_TOP = 853_463, 1_309_948, 945.9e3, 1215.6e3


def bare_oc4(beam: str) -> Design:
    """The example as SubDyn sees it: dry, with two elements to a member and nothing on top."""
    design = example("oc4-jacket")
    dry = [member | {"flooded": False} for member in design.to_dict()["substructure"]["members"]]
    bare = {"turbine": None, "substructure.transition_piece": None, "substructure.divisions": 2}
    stated = {"site": {"water_depth": 50}, "substructure.members": dry, "analysis": DRY | {"beam": beam}}
    return design.updated(bare | stated)


def bare_oc3(beam: str, element_length: float) -> Design:
    stated = {
        "site.water_depth": 20,
        "substructure.interface_level": 10,
        "substructure.sections.0.wall": 0.06,
        "material": {"density": 8500, "poisson_ratio": 210 / (2 * 80.8) - 1},
        "analysis": DRY | {"beam": beam, "element_length": element_length},
    }
    return pile(stated)


def _clamped(name: str) -> Design:
    return example(name).updated({"foundation": {"type": "clamped"}})


def tower_and_pile(design: Design) -> tuple[float, float]:
    """Their masses, the second with the point masses on it."""
    whole, below = (modes(each, 1).steel_mass for each in (design, design.updated({"turbine": None})))
    return whole - below, below + sum(point.mass for point in design.substructure.point_masses)


def blade_frequencies(blade: Blade, limit: float) -> Figures:
    found = blade.modes()[0][:3] / (2 * np.pi)
    return figures(["1st flapwise", "1st edgewise", "2nd flapwise"], [0.6675, 1.0898, 1.9337], found, "Hz", limit)


def _against_subdyn(design: Design, theirs: dict[str, Any], limit: float) -> Figures:
    found, reduced = modes(design, 20), reduce(design, 8, at=theirs["point"])
    yield figure("steel mass", theirs["mass"], found.steel_mass, "kg", 5e-5)
    yield from frequencies(theirs["free_hz"][:20], found.frequencies, limit, "free, mode")
    yield from frequencies(theirs.get("fixed_hz", []), reduced.fixed_interface_hz, limit, "fixed, mode")
    for name, matrix in (("stiffness", reduced.stiffness), ("mass", reduced.mass)):
        terms = (f"Guyan {name}, {term}" for term in TERMS)
        yield from figures(terms, theirs[f"guyan_{name}"], matrix[ROWS, COLUMNS], "SI", limit)


@GROUP.add(
    "The OC4 jacket's modes",
    "peer",
    "SubDyn 4.0.0 and OpenSeesPy 3.7.1",
    "Their mass matrices leave shear out of the shape functions, which tells in the higher modes.",
)
def oc4_modes() -> Figures:
    found, theirs = modes(bare_oc4("timoshenko"), 20).frequencies, data("subdyn")["oc4_jacket"]
    yield from frequencies(theirs["free_hz"][:20], found, 3e-3, "SubDyn, mode")
    yield from frequencies(theirs["opensees_hz"], found, 3e-3, "OpenSeesPy, mode")


@GROUP.add("The OC4 jacket's modes without shear", "peer", "SubDyn 4.0.0")
def oc4_without_shear() -> Figures:
    found = modes(bare_oc4("euler_bernoulli"), 20).frequencies
    return frequencies(data("subdyn")["oc4_jacket_euler"]["free_hz"][:20], found, 1e-4)


@GROUP.add("Mass, modes and reduction of the OC4 jacket, with SubDyn's element", "peer", "SubDyn 4.0.0")
def oc4_as_subdyn() -> Figures:
    return _against_subdyn(bare_oc4("subdyn"), data("subdyn")["oc4_jacket"], 1e-4)


@GROUP.add("Mass, modes and reduction of the OC3 monopile, with SubDyn's element", "peer", "SubDyn 4.0.0")
def oc3_as_subdyn() -> Figures:
    return _against_subdyn(bare_oc3("subdyn", 3.34), data("subdyn")["oc3_monopile"], 2e-5)


@GROUP.add(
    "The OC3 monopile's bending modes, with either element",
    "closed form",
    "Timoshenko's differential equations",
    "SubDyn's element leaves shear out of the mass, which tells on a stocky pile. Its files come in with that element.",
)
def stocky_pile() -> Figures:
    (area, moment), shear_modulus = tube(6, 0.06), 80.8e9
    shearing = shear_coefficient(np.array(6), np.array(0.06), E / (2 * shear_modulus) - 1) * shear_modulus * area

    def tip_forces(frequency: float) -> float:
        """Of the transfer matrix for deflection, rotation, shear force and moment, the last two over E I."""
        inertia, slopes = 8500 * (2 * np.pi * frequency) ** 2 / (E * moment), np.zeros((4, 4))
        slopes[[0, 0, 1, 3], [1, 2, 3, 2]] = 1, E * moment / shearing, 1, -1
        slopes[[2, 3], [0, 1]] = -inertia * area, -inertia * moment
        return np.linalg.det(linalg.expm(30 * slopes)[2:, 2:])

    exact = [optimize.brentq(tip_forces, *bracket) for bracket in ((5, 7), (25, 35), (55, 70))]
    for beam, length, limit in (("timoshenko", 0.1, 5e-5), ("timoshenko", 3.34, None), ("subdyn", 3.34, None)):
        found = modes(bare_oc3(beam, length), 8).frequencies[[0, 3, 6]]
        yield from frequencies(exact, found, limit, f"{beam}, elements of {length:.1f} m, mode")


@GROUP.add("The IEA 15 MW's steel", "publication", IEA15_TABLES)
def iea15_masses() -> Figures:
    tower, monopile = tower_and_pile(example("iea15-monopile"))
    yield figure("tower", IEA15_TOWER, tower, "kg", None)
    yield figure("monopile and transition piece", IEA15_MONOPILE, monopile, "kg", None)
    yield figure("both", IEA15_TOWER + IEA15_MONOPILE, tower + monopile, "kg", 1e-3)


@GROUP.add(
    "The NREL 5 MW's towers",
    "peer",
    FAST_SUMMARY,
    "ElastoDyn's OC4 tower has lumps of mass at its foot and at mid-height. The example's has only the tubes.",
)
def nrel5_towers() -> Figures:
    oc3, oc4 = bare_oc3("timoshenko", 3.34).updated({"turbine": {"preset": "nrel-5mw"}}), example("oc4-jacket")
    yield figure("mass on the OC3 monopile", 237_098.422, tower_and_pile(oc3)[0], "kg", 1e-3)
    yield figure("mass on the OC4 jacket", 216_614.25, tower_and_pile(oc4)[0], "kg", None)


@GROUP.add(
    "The presets' rotors and nacelles",
    "publication",
    "ElastoDyn's summaries; IEA Wind Task 37; Zahle and others (2024)",
    "The presets state these figures, from the turbines' OpenFAST models. It is a check of data, and not of a method.",
)
def top_masses() -> Figures:
    yield figure("NREL 5 MW, mass", NREL5_TOP, turbine_of("nrel-5mw").rna.mass, "kg", 1e-6)
    yield figure(
        "NREL 5 MW, inertia of rotor and generator", NREL5_INERTIA, rotor_of("nrel-5mw").inertia, "kg m²", 1e-5
    )
    yield figure("IEA 15 MW, mass", IEA15_TOP, turbine_of("iea-15mw").rna.mass, "kg", 0.005)
    yield figure("IEA 22 MW, mass", IEA22_TOP, turbine_of("iea-22mw").rna.mass, "kg", 0.002)


@GROUP.add(
    "First frequencies of the IEA turbines",
    "publication",
    "Gaertner and others (2020); Zahle and others (2024)",
    "The reports print two digits, which alone is ±3 %. The example's sand is assumed, and is not the report's soil.",
)
def iea_frequencies() -> Figures:
    yield figure("IEA 15 MW in soil, mode 1", 0.17, modes(example("iea15-monopile"), 2).frequencies[0], "Hz", None)
    yield figure("IEA 15 MW clamped, mode 1", 0.17, modes(_clamped("iea15-monopile"), 2).frequencies[0], "Hz", None)
    found = modes(_clamped("iea22-monopile"), 2).frequencies
    yield from frequencies([0.16, 0.16], found, 0.005 / 0.16, "IEA 22 MW clamped, mode")


def _tower_shapes(designs: dict[str, Design], limits: tuple[float | None, float | None]) -> Figures:
    terms = np.linspace(0, 1, 50)[:, None] ** np.arange(2, 7)
    for name, design in designs.items():
        written = Deck.of(export_files(design, "elastodyn")["ElastoDyn_Tower.dat"], "the export")
        for mode, theirs in data("tower-shapes")[name].items():
            ours = [written.number(f"Tw{mode}Sh({power})") for power in range(2, 7)]
            yield curve(f"{name}, {SHAPES[mode]}", terms @ theirs, terms @ ours, "", limits[mode.endswith("2")], 1)


@GROUP.add("Exported tower shapes of OC3 and OC4", "publication", TOWER_FILES)
def nrel5_tower_shapes() -> Figures:
    designs = {"OC3 monopile": validate(data("openfast-nrel5")), "OC4 jacket": example("oc4-jacket")}
    return _tower_shapes(designs, (0.005, 0.03))


@GROUP.add(
    "Exported tower shapes of the IEA turbines",
    "publication",
    TOWER_FILES,
    "A second shape changes much with the foundation and the top's inertia, and the files do not say which they "
    "assume. Here the 15 MW is clamped, and the 22 MW in the example's soil.",
)
def iea_tower_shapes() -> Figures:
    return _tower_shapes(
        {"IEA 15 MW": _clamped("iea15-monopile"), "IEA 22 MW": example("iea22-monopile")}, (None, None)
    )


@GROUP.add(
    "The NREL 5 MW's blade, as assumed from the preset",
    "publication",
    "Jonkman and others (2009), table 9-1",
    ASYMMETRIC,
)
def nrel5_blade() -> Figures:
    return blade_frequencies(Blade.assumed(turbine_of("nrel-5mw")), 0.04)


@GROUP.add("A uniform blade", "closed form", "a cantilever, four times as stiff edgewise")
def uniform_blade() -> Figures:
    stated = {"radius_m": [0, 63], "mass_kg_m": 200, "flap_stiffness_nm2": 1e9, "edge_stiffness_nm2": 4e9}
    exact = np.sqrt(1e9 / 200 / 63**4) * np.array([3.516, 7.032, 22.03]) / (2 * np.pi)
    for twist in (0, 30):
        found = Blade.from_table(pd.DataFrame(stated | {"twist_deg": twist}), rotor_of("nrel-5mw")).modes()[0]
        yield from frequencies(exact, found / (2 * np.pi), 1e-3, f"twisted {twist}°, mode")


@GROUP.add(
    "The pitch controllers' gains",
    "publication",
    "Jonkman and others (2009); ROSCO's tuning of the IEA 15 MW",
    "The gains come from a stated frequency and damping, on a rotor built from its main figures.",
)
def pitch_gains() -> Figures:
    proportional, integral = operating_curve(rotor_of("nrel-5mw"), AIR).pitch_loop[0] / 97  # through the gearbox
    yield figure("NREL 5 MW, proportional at 0°", 0.01882681, proportional, "s", 0.01)
    yield figure("NREL 5 MW, integral at 0°", 0.008068634, integral, "", 0.01)
    iea = operating_curve(rotor_of("iea-15mw"), AIR)
    for pitch, theirs in ((3.67, 0.1328), (11.77, 0.0707)):
        ours = np.interp(pitch, np.degrees(iea.pitch[iea.is_pitching]), iea.pitch_loop[iea.is_pitching, 1])
        yield figure(f"IEA 15 MW, integral at {pitch}°", theirs, ours, "", 0.1)
