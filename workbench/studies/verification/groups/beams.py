"""Cantilevers against their closed forms, and de Valk's monopile against his tables."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import linalg, optimize

from workbench.arrays import Floats
from workbench.design.errors import DesignError
from workbench.design.model import Design
from workbench.dynamics.attachment import attachment_modes
from workbench.dynamics.frf import frf
from workbench.dynamics.modes import modes
from workbench.studies.verification.cantilever import CROOKED, chain, solve, stresses
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures, frequencies
from workbench.studies.verification.models import DENSITY, WATER, E, G, pile, tube

GROUP = Group("beams", "Beams and their modes")
AREA, MOMENT = tube(6, 0.08)
ROOTS = np.array([1.875104, 4.694091, 7.854757])


def bending(design: Design, count: int = 3) -> Floats:
    found = modes(design, 16)
    return found.frequencies[["fore-aft" in label for label in found.labels]][:count]


def cantilever(line_mass: float) -> Floats:
    """The first three bending frequencies of the bare monopile."""
    return ROOTS**2 * np.sqrt(E * MOMENT / line_mass) / (2 * np.pi * 30**2)


def mast(length: float, changes: dict[str, Any]) -> Design:
    """A slender tower on a stub that is too stiff to matter."""
    tower = {"sections": [{"length": length, "diameter": 0.5, "wall": 0.01}]}
    stub = {"site.water_depth": 1, "substructure.sections.0": {"diameter": 10, "wall": 0.3}}
    return pile(stub | {"turbine": {"tower": tower, "rna": {"mass": 5e3}}} | changes)


@GROUP.add("A bare monopile, free and fixed at the top", "publication", "de Valk (2013), table 5.2")
def bare_monopile() -> Figures:
    free = np.array([6.73, 6.73, 26.76, 42.19, 42.19, 43.15, 80.94, 118.15, 118.15, 130.50, 137.11, 196.62])
    fixed = np.array([42.84, 42.84, 53.68, 86.56, 108.69, 118.11, 118.11, 166.36, 175.25])
    yield from frequencies(free, modes(pile(), 12).frequencies, 0.006 / free, "free, mode")
    yield from frequencies(fixed, modes(pile(), 9, interface="fixed").frequencies, 0.006 / fixed, "fixed, mode")


@GROUP.add("Stresses in a straight tube", "peer", "ANSYS, in de Valk (2013), table D.3")
def straight_tube() -> Figures:
    members = chain([(0, 0, 0), (0, 0, 30)], 6, 0.08)
    mesh, _, forces = solve(members, (0, 0, 30), [100, -50, -25, 25, 100, -50], element_length=3)
    bent, axial, torsion = stresses(mesh, forces)
    ansys = [1589.8, 1435.5, 1281.1, 1126.8, 972.45, 818.11, 663.78, 509.45, 355.15, 200.92, 47.434]
    yield from figures((f"bending at {z} m" for z in range(0, 31, 3)), ansys, [*bent[:, 0], bent[-1, 1]], "Pa", 5e-5)
    yield curve("axial", np.full(axial.size, -16.8027), axial, "Pa", 1e-5)
    yield curve("torsion", np.full(torsion.size, -11.5045), torsion, "Pa", 1e-5)


@GROUP.add(
    "Stresses in a crooked tube",
    "peer",
    "ANSYS, in de Valk (2013), table D.6",
    "The table belongs to Fz = +3 N, and its first value is taken as a misprint of 3236.0.",
)
def crooked_tube() -> Figures:
    mesh, _, forces = solve(chain(CROOKED, 0.8, 0.05), CROOKED[-1], [1, -2, 3, 2, -3, -1])
    ansys = (
        ("bending", [3236.0, 2358.0, 2536.7, 810.46, 1062.7, 177.19], 5e-5),
        ("axial", np.repeat([26.5725, 15.1843, 25.7865], 2).tolist(), 1e-5),
        ("torsion", np.repeat([580.4959, 343.9976, -15.4899], 2).tolist(), 1e-5),
    )
    for (name, theirs, limit), ours in zip(ansys, stresses(mesh, forces), strict=True):
        places = (f"{name}, {end} of member {member}" for member in (1, 2, 3) for end in ("foot", "head"))
        yield from figures(places, theirs, ours, "Pa", limit)


@GROUP.add("A cantilever of one element under static loads", "closed form", "Euler-Bernoulli and Timoshenko beams")
def static_cantilever() -> Figures:
    length, (area, moment), shear_modulus = 10, tube(5, 0.005), E / 2.6
    for shear, beam in ((False, "without shear"), (True, "with shear")):
        members, slip = chain([(0, 0, 0), (0, 0, length)], 5, 0.005), shear / (0.5 * shear_modulus * area)
        tip = solve(members, (0, 0, length), [1, 0, 1, 0, 0, 1], per_metre=[0, 1, 0], shear=shear)[1]
        yield figure(f"tip force, {beam}", length**3 / (3 * E * moment) + length * slip, tip[0], "m", 1e-5)
        yield figure(f"even load, {beam}", length**4 / (8 * E * moment) + length**2 / 2 * slip, tip[1], "m", 1e-5)
        yield figure(f"pull, {beam}", length / (E * area), tip[2], "m", 1e-9)
        yield figure(f"twist, {beam}", length / (shear_modulus * 2 * moment), tip[5], "rad", 1e-9)


@GROUP.add("A cantilever with shear and rotary inertia", "closed form", "Timoshenko's differential equations")
def timoshenko_cantilever() -> Figures:
    def determinant(frequency: float) -> float:
        inertia, shear = DENSITY * (2 * np.pi * frequency) ** 2, 0.50007 * E / 2.6 * AREA
        slopes = np.zeros((4, 4))
        slopes[[0, 0, 1, 3], [1, 2, 3, 2]] = 1, 1 / shear, 1 / (E * MOMENT), -1
        slopes[[2, 3], [0, 1]] = -inertia * AREA, -inertia * MOMENT
        return np.linalg.det(linalg.expm(30 * slopes)[2:, 2:])

    exact = [optimize.brentq(determinant, *bracket) for bracket in ((3, 10), (15, 40))]
    design = pile({"analysis.beam": "timoshenko", "analysis.rotary_inertia": True, "analysis.element_length": 0.5})
    return frequencies(exact, bending(design), 2e-4, "bending mode")


@GROUP.add("A cantilever with water and marine growth", "closed form", "a uniform Euler-Bernoulli beam")
def wet_cantilever() -> Figures:
    growth = {"analysis.added_mass": True, "site.marine_growth": [{"top": 0, "bottom": -40, "thickness": 0.1}]}
    cases: dict[str, tuple[dict[str, Any], float]] = {
        "added mass": ({"analysis.added_mass": True, "substructure.added_mass_coefficient": 0.8}, 0.8 * WATER * 3**2),
        "flooded": ({"substructure.flooded": True}, WATER * 2.92**2),
        "growth": (growth, 1325 * 0.1 * 6.1 + WATER * 3.1**2),
    }
    for name, (changes, extra) in cases.items():
        exact = cantilever(DENSITY * AREA + np.pi * extra)
        yield from frequencies(exact, bending(pile(changes)), 3e-4, f"{name}, bending mode")


@GROUP.add("A heavy body above the tip of a light cantilever", "closed form", "two degrees of freedom")
def top_body() -> Figures:
    mass, height, inertia = 5e6, 3, 4e7
    rna = {"mass": mass, "centre_of_mass": [0, 0, height], "inertia": [inertia] * 3}
    stiffness = E * tube(0.5, 0.01)[1] / 1e3 * np.array([[12, -60], [-60, 400]])
    masses = [[mass, mass * height], [mass * height, inertia + mass * height**2]]
    exact = np.sqrt(linalg.eigvalsh(stiffness, masses)) / (2 * np.pi)
    return frequencies(exact, bending(mast(10, {"material.density": 1000, "turbine.rna": rna})), 1e-4, "bending mode")


@GROUP.add("Effective masses of a cantilever, as shares of its mass", "closed form", "a uniform beam and rod")
def effective_masses() -> Figures:
    found = modes(pile({"analysis.element_length": 1}), 6)
    shares = dict(zip(found.labels, found.effective_mass / (30 * DENSITY * AREA), strict=True))
    for axis, (label, exact, within) in enumerate(
        (("1st fore-aft", 0.6131, 1e-4), ("2nd side-side", 0.1883, 1e-4), ("1st vertical", 8 / np.pi**2, 1e-3))
    ):
        yield figure(label, exact, shares[label][axis], "", within / exact)


@GROUP.add("A cantilever's attachment mode", "closed form", "Rayleigh's quotient of the static shape")
def attachment_mode() -> Figures:
    exact = np.sqrt(3 * 140 / 33 * E * MOMENT / (DENSITY * AREA * 30**4)) / (2 * np.pi)
    return frequencies([exact], attachment_modes(pile()).frequencies, 1e-6)


@GROUP.add("An undamped cantilever under a harmonic tip force", "closed form", "the Euler-Bernoulli receptance")
def receptance() -> Figures:
    frequency = np.array([1, 5, 20, 60])
    x = 30 * (DENSITY * AREA * (2 * np.pi * frequency) ** 2 / (E * MOMENT)) ** 0.25
    resonance = 1 + np.cos(x) * np.cosh(x)
    tip = 30**3 / (E * MOMENT * x**3) * (np.sin(x) * np.cosh(x) - np.cos(x) * np.sinh(x)) / resonance
    exact: dict[Any, tuple[Floats, str]] = {
        "displacement": (tip, "m/N"),
        "acceleration": (-((2 * np.pi * frequency) ** 2) * tip, "m/s²/N"),
        "moment": (30 / x * (np.sin(x) + np.sinh(x)) / resonance, "N m/N"),
    }
    undamped = {"structure": 1e-4, "soil": 0, "water": 0}
    design = pile({"analysis.damping": undamped, "analysis.element_length": 1, "analysis.modes": 40})
    for direction in ("fore_aft", "side_side"):
        for response, (values, unit) in exact.items():
            found = frf(design, response=response, frequencies=frequency, direction=direction).values
            names = (f"{direction.replace('_', '-')} {response} at {each} Hz" for each in frequency)
            yield from figures(names, values, found, unit, 2e-3)


def _last_to_stand(design_at: Callable[[float], Design], low: float, high: float) -> float:
    """By bisection on whether the design is refused for buckling."""
    for _ in range(12):
        middle = (low + high) / 2
        try:
            modes(design_at(middle), 1)
            low = middle
        except DesignError as error:
            if "buckles" not in str(error):
                raise
            high = middle
    return (low + high) / 2


@GROUP.add("Buckling under gravity", "closed form", "Greenhill's column, and Euler's with a raised load")
def gravity_buckling() -> Figures:
    def column(height: float) -> Design:
        sections = [{"length": height, "diameter": 0.2, "wall": 0.01}, {"diameter": 10, "wall": 0.3}]
        changes = {"substructure.sections": sections, "substructure.interface_level": height, "site.water_depth": 1}
        return pile(changes | {"analysis.gravity_stiffness": True})

    def loaded(mass: float) -> Design:
        rna = {"mass": mass, "centre_of_mass": [0, 0, 4]}
        return mast(10, {"material.density": 1000, "turbine.rna": rna, "analysis.gravity_stiffness": True})

    area, moment = tube(0.2, 0.01)
    height = (7.8373 * E * moment / (DENSITY * area * G)) ** (1 / 3)
    yield figure("tallest column", height, _last_to_stand(column, 0.9 * height, 1.1 * height), "m", 2e-3)
    mass = optimize.brentq(lambda k: 4 * k * np.tan(10 * k) - 1, 0.01, 0.15) ** 2 * E * tube(0.5, 0.01)[1] / G
    yield figure("heaviest mass 4 m above the top", mass, _last_to_stand(loaded, 0.9 * mass, 1.1 * mass), "kg", 5e-3)


@GROUP.add("A heavy mass on a light cantilever, at resonance", "closed form", "one damped oscillator")
def damped_resonance() -> Figures:
    weight = {"substructure.point_masses": [{"z": 0, "mass": 5e6}], "material.density": 1000}
    design = pile(weight | {"analysis.damping": {"structure": 0.02, "water": 0.005}})
    found = frf(design, frequencies=[0, modes(design).frequencies[0]])
    yield figure("amplification at 2.5 % damping", 1 / (2 * 0.025), found.magnitude[1] / found.magnitude[0], "", 1e-3)
    yield curve("phase at rest and at resonance, over 90°", [0, -90], found.phase_deg, "°", 0.01 / 90, 90)
