"""S-N curves, the damage of a spectrum, and the stress concentration of welds and tubular joints."""

import math
from typing import get_args

import numpy as np

from workbench.arrays import Floats
from workbench.assessment import dirlik, efthymiou
from workbench.assessment.efthymiou import Geometry
from workbench.assessment.fatigue import fatigue
from workbench.assessment.girth_welds import cone_factor, step_factor
from workbench.assessment.sn_curves import sn_curve
from workbench.design.analysis import DnvCurve, Environment, EurocodeCurve
from workbench.dynamics.modes import modes
from workbench.loads.waves import wave_number, wave_spectrum
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures
from workbench.studies.verification.models import WATER, pile
from workbench.studies.verification.specimen import MODULUS, hot_spots, pull, specimen

GROUP = Group("fatigue", "S-N curves, damage and welds")


def geometry(
    beta: float = 0.5, gamma: float = 12.5, tau: float = 0.5, alpha: float = 20, degrees: float = 90
) -> Geometry:
    """Without arguments, a 1000 by 40 mm chord with a 500 by 20 mm brace."""
    return Geometry(*np.array([beta, gamma, tau, alpha, math.radians(degrees)]))


@GROUP.add("Cycles at the fatigue limits in air", "publication", "DNV-RP-C203, table 2-1")
def dnv_fatigue_limits() -> Figures:
    limits: dict[DnvCurve, float] = {"B1": 106.97, "C1": 65.50, "D": 52.63, "F": 41.52, "W3": 21.05}
    for name, stress in limits.items():
        yield figure(f"{name} at {stress} MPa", 1e7, sn_curve(name, "air").cycles(np.array(stress * 1e6)), "", 3e-3)


def _sides(name: str, theirs: list[float], ours: Floats, limit: float = 1e-4) -> Figures:
    return figures((f"{name}, {side}" for side in ("chord", "brace")), theirs, ours, "", limit)


@GROUP.add("Efthymiou's factors for T, Y, X and K joints", "peer", "the tests of offshoreanalyses and digitalmodel")
def efthymiou_factors() -> Figures:
    joint, slanted = geometry(), geometry(degrees=45)
    yield from _sides("T, axial, saddle", [6.466, 6.6546], efthymiou.axial_saddle(joint, 0.5))
    for fixity, theirs in ((0.5, [2.78905, 2.6612]), (0.7, [3.28905, 2.8612])):
        # Equations 6 and 7 hold the bending of a chord of their own: C α τ β / 2, and 0.4 of it in the brace.
        bending = fixity * 20 * 0.5 * 0.5 / 2 * efthymiou.CHORD_STRESS / efthymiou.CHORD_STRESS[0]
        yield from _sides(f"T, axial, crown, fixity {fixity}", theirs, efthymiou.axial_crown(joint) + bending)
    yield from _sides("T, in plane", [2.1302, 2.4615], efthymiou.in_plane(joint))
    bent = efthymiou.out_of_plane_sides(joint, efthymiou.out_of_plane_chord(joint))
    yield from _sides("T, out of plane", [4.90234, 4.7745], bent)
    yield from _sides("X, axial, saddle", [9.8301, 8.0397], efthymiou.cross_saddle(joint))
    yield from _sides("X, axial, crown", [1.53905, 2.4612], efthymiou.cross_crown(joint))
    yield figure("X, out of plane, chord", 4.61328, efthymiou.cross_out_of_plane_chord(joint), "", 1e-4)
    yield figure("K, axial, chord", 2.5383, efthymiou.k_axial(slanted, slanted, np.array(0.1))[0], "", 1e-4)
    for beta, gamma, degrees, theirs in (
        (0.5, 10, 90, [5.173, 5.029]),
        (0.5, 10, 45, [2.971, 2.788]),
        (0.3, 10, 90, [2.566, 3.853]),
        (0.8, 10, 90, [6.844, 4.892]),
        (0.5, 12, 90, [6.207, 5.775]),
    ):
        found = efthymiou.axial_saddle(geometry(beta, gamma, beta, 5, degrees), 0.5)
        yield from _sides(f"saddle, β {beta}, γ {gamma}, {degrees}°", theirs, found, 3e-4)


@GROUP.add("Curve D by environment and thickness", "publication", "DNV-RP-C203")
def dnv_curve_d() -> Figures:
    intercepts: dict[Environment, float] = {"air": 12.164, "cathodic_protection": 11.764, "free_corrosion": 11.687}
    for where, intercept in intercepts.items():
        found = sn_curve("D", where).cycles(np.array(200e6))
        yield figure(f"cycles of 200 MPa, {where.replace('_', ' ')}", 10**intercept / 200**3, found, "", 1e-6)
    found = sn_curve("D", "air").thickness_factor(np.array([0.01, 0.1]))
    yield from figures(["factor for 10 mm", "factor for 100 mm"], [1, 4**0.2], found, "", 1e-6)


@GROUP.add("Eurocode's detail categories, each figure at its worst", "publication", "EN 1993-1-9")
def eurocode_categories() -> Figures:
    found = []
    for name in get_args(EurocodeCurve):
        each, category = sn_curve(name, "air"), 1e6 * int(name[2:])
        cycles = each.cycles(np.array([category, each.knee_stress, each.cut_off]))
        ratios = each.knee_stress / category, each.cut_off / each.knee_stress
        found.append([*cycles, *ratios, *each.thickness_factor(np.array([0.02, 0.05]))])
    printed = (
        ("cycles at the category", 2e6, 1e-6),
        ("cycles at the fatigue limit", 5e6, 1e-6),
        ("cycles at the cut-off", 1e8, 1e-6),
        ("fatigue limit over category", 0.737, 5e-4 / 0.737),
        ("cut-off over fatigue limit", 0.549, 5e-4 / 0.549),
        ("factor for 20 mm", 1, 1e-6),
        ("factor for 50 mm", 2**0.2, 1e-6),
    )
    for (quantity, theirs, limit), ours in zip(printed, np.transpose(found), strict=True):
        yield curve(quantity, np.full(len(ours), theirs), ours, "", limit)


@GROUP.add("Dirlik's formula on a narrow band", "closed form", "Rayleigh's ranges")
def narrow_band() -> Figures:
    moments = 4.0 * 0.3 ** np.array([[0], [1], [2], [4]])
    for slope in (3, 4.5):
        exact = 0.3 * (2 * math.sqrt(2) * 2) ** slope * math.gamma(1 + slope / 2)
        yield figure(f"sum of ranges to the power {slope}", exact, dirlik.range_power_rate(moments, slope), "1/s", 1e-4)


def _moments(frequency: Floats, spectrum: Floats) -> Floats:
    return np.array([np.trapezoid(spectrum * frequency**order, frequency) for order in (0, 1, 2, 4)])


@GROUP.add("The damage of a spectrum on curves with two slopes", "closed form", "Dirlik's density, integrated")
def two_slope_damage() -> Figures:
    frequency, z = np.linspace(0, 1, 5000), np.linspace(1e-6, 12, 100_000)
    spectrum = np.exp(-(((frequency - 0.12) / 0.04) ** 2)) + 2 * np.exp(-(((frequency - 0.3) / 0.02) ** 2))
    m0, m1, m2, m4 = moments = _moments(frequency, spectrum / np.trapezoid(spectrum, frequency))
    mean, gamma = m1 / m0 * np.sqrt(m2 / m4), m2 / np.sqrt(m0 * m4)
    d1 = 2 * (mean - gamma**2) / (1 + gamma**2)
    r = (gamma - mean - d1**2) / (1 - gamma - d1 + d1**2)
    d2 = (1 - gamma - d1 + d1**2) / (1 - r)
    d3 = 1 - d1 - d2
    q = 1.25 * (gamma - d3 - d2 * r) / d1
    density = d1 / q * np.exp(-z / q) + d2 * z / r**2 * np.exp(-(z**2) / (2 * r**2)) + d3 * z * np.exp(-(z**2) / 2)
    curves = [sn_curve("D", "cathodic_protection"), sn_curve("B1", "air"), sn_curve("F", "free_corrosion")]
    for deviation in (1e5, 1e7, 3e7, 1e9):
        exact = [np.sqrt(m4 / m2) * np.trapezoid(density / each.cycles(2 * deviation * z), z) for each in curves]
        found = dirlik.damage_rate(np.tile(moments[:, None] * deviation**2, 3), curves, np.arange(3))
        yield curve(f"deviation {deviation / 1e6:g} MPa, worst of three curves", exact, found, "1/s", 1e-4)


@GROUP.add(
    "The simplified method's equivalent load in waves",
    "closed form",
    "Michalopoulos (2015), equations 4-11 to 4-14, 4-17 and 4-24",
)
def simplified_wave_load() -> Figures:
    stated = {
        "site.states": [{"wind_speed": 0, "turbulence": 0, "hs": 2, "tp": 6, "probability": 1}],
        "substructure.drag_coefficient": 0,
        "substructure.point_masses": [{"z": 0, "mass": 5e6}],
        "analysis.diffraction": False,
        "analysis.damping": {"structure": 0.05, "water": 0},
        "analysis.fatigue.simplified": {"amplify": "whole_moment", "secondary_steel": 1.5},
    }
    design = pile(stated)
    waves, [state] = design.site.waves, design.site.states
    f = np.linspace(0.04, waves.max_frequency, 3000)
    k, ratio = wave_number(f, 30), f / modes(design).frequencies[0]
    moment = 2 * WATER * np.pi / 4 * (6**2 + 1.5**2) * (2 * np.pi * f) ** 2 * (30 / k - np.tanh(15 * k) / k**2)
    spectrum = moment**2 * wave_spectrum(f, waves, state) / ((1 - ratio**2) ** 2 + ratio**2 / 100)
    exact = (dirlik.range_power_rate(_moments(f, spectrum), 4) * 25 * 365.25 * 86400 / 1e7) ** 0.25
    yield figure("at the mudline", exact, fatigue(design, "simplified").locations["mudline"].del_fore_aft, "N m", 5e-3)


@GROUP.add(
    "Girth welds at steps and cones",
    "closed form",
    "misaligned plates; DNV-RP-C203, 3.1.3; Timoshenko's cylindrical shell",
    "The cone has DNV's factor of 0.6, which rounds the shell's up by 3 %.",
)
def girth_weld_factors() -> Figures:
    def step(*sizes: float) -> Floats:
        return step_factor(*np.array(sizes))

    # Each plate takes σ t δ / 2 on a modulus of t² / 6; the curves already hold 5 % of the wall.
    yield figure("misaligned plates", 1 + 3 * (0.006 - 0.002) / 0.04, step(6, 0.04, 0.04, 0.006, 0), "", 1e-6)
    flat = 1 + 6 * 0.01 / 0.04 / (1 + 1.5**1.5)
    yield figure("a step in a very wide tube", flat, step(1e200, 0.04, 0.06, 0.012, 0.08), "", 1e-3)
    # An edge moment fades as exp(−β x), here over half the taper. The ring load P = σ t tan α gives the moment P / 4β.
    beta = (3 * (1 - 0.3**2)) ** 0.25 / np.sqrt(3 * 0.05)
    fading = (step(6, 0.05, 0.05, 0.01, 0.3) - 1) / (step(6, 0.05, 0.05, 0.01, 0) - 1)
    yield figure("share of the bending that a taper leaves", np.exp(-0.15 * beta), fading, "", 1e-3)
    exact, found = 6 * 0.05 * np.tan(0.06) / (4 * beta) / 0.05**2, cone_factor(*np.array([6, 0.05, 0.05, 0.06])) - 1
    yield figure("bending at a cone's end, over the stress", exact, found, "", 0.03)


@GROUP.add("The eight hot spots of a T joint in a frame", "closed form", "Efthymiou's factors, superposed")
def t_joint_hot_spots() -> Figures:
    load = pull(90) + np.array([0, 0, 0, 0, 2, 3]) * MODULUS
    # The opposite load on the joint itself keeps the chord free of stress.
    found = hot_spots(specimen(90), {"tip0": load, "joint": -load})[0][0]
    crown, saddle = np.array([[1.53905], [2.1612]]), np.array([[6.466], [6.6546]])
    in_plane, out_of_plane = 2 * np.array([[2.1302], [2.4615]]), 3 * np.array([[4.90234], [4.7745]])
    between = [
        (crown + saddle) / 2 + (a * in_plane + b * out_of_plane) / math.sqrt(2) for a in (1, -1) for b in (1, -1)
    ]
    exact = np.hstack([crown + in_plane, crown - in_plane, saddle + out_of_plane, saddle - out_of_plane, *between])
    for side, theirs, ours in zip(("chord", "brace"), np.sort(exact), np.sort(found), strict=True):
        yield curve(f"{side}, worst spot, over the peak", theirs, ours, "Pa", 1e-3 / theirs.max(), theirs.max())
