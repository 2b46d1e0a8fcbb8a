"""The extreme loads of the design checks, and whole checks of structures that can be worked through."""

import numpy as np

from workbench.arrays import Floats, heading
from workbench.assessment.checks import checks
from workbench.assessment.extremes.response import ExtremeLoads
from workbench.assessment.extremes.sea import extreme_sea
from workbench.assessment.extremes.steel import yield_strength
from workbench.assessment.extremes.wave_loads import WaveLoads
from workbench.design.model import Design
from workbench.loads.rotor import operating_curve
from workbench.structure.sections import cut_forces
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures
from workbench.studies.verification.models import AIR, DENSITY, WATER, G, jacket, pile, rotor_of, tube

GROUP = Group("checks", "Extreme loads and yield")
STILL = {"hs": 0.1, "wave_height": 0.1, "wave_period": 10, "current": 0, "high_water": 0, "low_water": 0}
RIPPLE = STILL | {"wave_period": 1.5}
STATIC = {"substructure.interface_level": 15, "analysis.checks.dynamic_amplification": 1, "analysis.diffraction": False}


def at_level(design: Design, level: float, situation: str = "parked", direction: float = 0) -> Floats:
    """The unfactored section forces, as (6, case)."""
    loads = ExtremeLoads(design)
    response = loads.respond(direction, 1, [1])
    chosen = [case.situation == situation for case in response.cases]
    return cut_forces(loads.system.mesh, response.forces[..., chosen], level)


@GROUP.add("The design checks' shear from a current", "closed form", "the drag of its power law")
def extreme_current_shear() -> Figures:
    design = pile(STATIC | {"site.extremes": RIPPLE | {"current": 5}, "substructure.sections.0.diameter": 1})
    yield figure("at the mudline", WATER / 2 * 5**2 * 30 * 7 / 9, at_level(design, -30)[0].max(), "N", 0.01)


@GROUP.add(
    "The design checks' load from a 17 m wave on a jacket, over its peak",
    "closed form",
    "Morison's equation, summed over strips of 0.25 m up to the surface",
)
def extreme_wave_on_jacket() -> Figures:
    design = jacket(STATIC | {"site.extremes": STILL | {"wave_height": 17, "wave_period": 11}})
    [wave], beams, forward = extreme_sea(design.site).waves, ExtremeLoads(design).system.beams, heading(30)
    points, phases = beams.sample(np.arange(-50, 13, 0.25).tolist(), order=2), np.radians(np.arange(0, 360, 4))
    phase = phases - 2 * np.pi / wave.shape.length * (points.position @ forward)[:, None]
    level, axis, diameter = points.position[:, 2:], points.axes[:, 0, :, None], points.diameter[:, None, None]

    def across(ahead: Floats, up: Floats) -> Floats:
        vector = forward[:, None] * ahead[:, None] + np.array([[0], [0], [1]]) * up[:, None]
        return vector - axis * (axis * vector).sum(axis=1, keepdims=True)

    u, w, u_dot, w_dot = wave.shape.kinematics(phase, level)
    drag = diameter / 2 * np.linalg.norm(across(u, w), axis=1, keepdims=True) * across(u, w)
    force = WATER * (drag + np.pi / 2 * diameter**2 * across(u_dot, w_dot))
    summed = np.einsum("pit,pt,p->it", force, level < wave.shape.surface(phase), points.weight)
    loads = WaveLoads.on(beams, design, [wave])
    found = loads.strips.points.axes[:, 1:].reshape(-1, 3).T @ loads.forces(wave, 30)
    for name, theirs, ours in zip("xyz", summed, found, strict=True):
        yield curve(f"along {name}, at its worst phase", theirs, ours, "N", 0.005, summed.max())


@GROUP.add("The design checks' wind and weight at the tower base", "closed form", "statics, with the stated factors")
def extreme_wind_loads() -> Figures:
    tower = {"drag_coefficient": 0.6, "sections": [{"length": 80, "diameter": 5, "wall": 0.04}]}
    turbine = {"preset": "nrel-5mw", "tower": tower, "rna": {"mass": 350e3, "centre_of_mass": [-2, 0, 0]}}
    stated = {"turbine": turbine, "site.extremes": STILL | {"wind_speed": 50}, "site.wind.shear_exponent": 0}
    design = pile(STATIC | stated)
    pressure, hub, overhung = AIR / 2 * 70**2, design.hub_height, 2 * 350e3 * G
    rotor, drag = pressure * 0.03 * np.pi * 63**2, pressure * 3 * (95**1.22 - 15**1.22) / 1.22 / hub**0.22
    fx, _, fz, mx, _, mz = at_level(design, 15)[:, 0]
    yield figure("parked, shear", rotor + drag, fx, "N", 2e-3)
    yield figure("parked, moment of the overhang", overhung, abs(mx), "N m", 2e-3)
    yield figure("parked, torque", 6.3 * rotor, abs(mz), "N m", 2e-3)
    yield figure("weight", (350e3 + DENSITY * 80 * tube(5, 0.04)[0]) * G, -fz, "N", 1e-4)
    steady = operating_curve(rotor_of("nrel-5mw"), AIR)
    thrust, drag = 1.5 * steady.thrust.max(), 1.5 * AIR / 2 * steady.wind[steady.thrust.argmax()] ** 2 * 3 * 80
    moment = thrust * (hub + 6.3 - 15) + drag * 40 - overhung
    yield figure("operating, moment in a wind along x", moment, at_level(design, 15, "operating")[4, 0], "N m", 2e-3)
    yield figure("the same along y", moment, -at_level(design, 15, "operating", 90)[3, 0], "N m", 2e-3)


@GROUP.add("Yield of a dry pile under its weight and the water's pressure", "closed form", "von Mises's stress")
def yield_of_a_pile() -> Figures:
    found = checks(pile({"site.extremes": RIPPLE, "material.yield_strength": 355e6}), "yield_parked")["yield_parked"]
    hoop = -1.1 * WATER * G * 30.05 * 6 / 0.16
    axial = max(factor * 30 * G * (WATER * 9 * np.pi / tube(6, 0.08)[0] - DENSITY) for factor in (0.9, 1.1)) + hoop / 2
    worked = 1.1 * np.sqrt(axial**2 - axial * hoop + hoop**2) / 325e6
    yield figure("utilisation", worked, found.utilisation or 0, "", 0.005)


@GROUP.add("The yield strength of S355 by thickness", "publication", "EN 10025")
def yield_by_thickness() -> Figures:
    printed = {16: 355, 17: 345, 40: 345, 63: 335, 80: 325, 100: 315, 101: 295, 300: 265}
    found = yield_strength(355, np.array(list(printed)) / 1e3)
    return figures((f"{wall} mm" for wall in printed), list(printed.values()), found, "MPa", 1e-6)
