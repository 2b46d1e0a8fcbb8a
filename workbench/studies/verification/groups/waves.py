"""Wave theories and wave loads in the frequency domain."""

import numpy as np
from scipy import special

from workbench.assessment.extremes.response import ExtremeLoads
from workbench.design.site import SeaState, Waves
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.frf import frf
from workbench.dynamics.piles.heads import pile_heads
from workbench.loads import coefficients
from workbench.loads.regular import breaking_height, regular_wave, slam_force
from workbench.loads.waves import wave_number, wave_spectrum
from workbench.structure.sections import cut_forces
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures
from workbench.studies.verification.models import SAND, WATER, G, data, pile, piled

GROUP = Group("waves", "Waves and their loads")
RIGID = {"material.youngs_modulus": 1e12, "material.density": 1000}  # far above the sea's frequencies
QUANTITIES = {
    "length": "m",
    "celerity": "m/s",
    "crest": "m",
    "trough": "m",
    "u at the crest": "m/s",
    "u at still water": "m/s",
    "u at the bed": "m/s",
}


@GROUP.add("Three waves by Airy's theory and the stream function", "peer", "raschii 2.0")
def raschii_waves() -> Figures:
    clock = np.sqrt(9.81 / G)  # the same wave under the peer's gravity runs this much faster
    for case in data("raschii"):
        height, period, depth = (case["wave"][key] for key in ("height", "period", "depth"))
        for theory, limit in (("airy", 2e-6), ("stream", 1e-5)):
            wave = regular_wave(theory, height, period * clock, depth, stretched=False)
            speeds = clock * wave.kinematics(0, [wave.crest, 0, -depth]).u
            found = [wave.length, wave.celerity * clock, wave.crest, wave.trough, *speeds]
            for (name, unit), theirs, ours in zip(QUANTITIES.items(), case[theory], found, strict=True):
                yield figure(f"{theory}, {height} m in {depth} m, {name}", theirs, ours, unit, limit)


@GROUP.add("A long stream-function wave", "peer", "Fenton's fifth-order cnoidal theory, by Tsai's FentonStokesClass")
def cnoidal_wave() -> Figures:
    wave = regular_wave("stream", 0.492, 24.9115 / 1.1246 / np.sqrt(G), 1)  # H/d = 0.492 and c / √(gd) = 1.1246
    yield figure("length over depth", 24.9115, wave.length, "", 1e-3)


@GROUP.add("The highest wave of 10 s", "publication", "Fenton's fit, at the length of a nearly breaking wave")
def breaking_waves() -> Figures:
    for depth in (3, 10, 25, 60):
        highest = breaking_height(10, depth)
        x = regular_wave("stream", 0.96 * highest, 10, depth).length / depth
        fit = np.polyval([0.0077829, 0.0095721, 0.141063, 0], x) / np.polyval([0.0093407, 0.0317567, 0.078834, 1], x)
        yield figure(f"in {depth} m", fit * depth, highest, "m", 0.005)


@GROUP.add("Zero-crossing over peak period", "publication", "the Pierson-Moskowitz and JONSWAP spectra")
def zero_crossing_periods() -> Figures:
    frequency, state = np.linspace(0.005, 5, 20_000), SeaState(wind_speed=0, turbulence=0, hs=2, tp=6, probability=1)
    for gamma, ratio in ((1, 0.7104), (3.3, 0.7775)):
        spectrum = wave_spectrum(frequency, Waves(gamma=gamma), state)
        yield figure(f"γ = {gamma}", ratio, np.sqrt(spectrum.sum() / (spectrum @ frequency**2)) / 6, "", 2e-3)


@GROUP.add("The mudline moment of a rigid pile, with its phase", "closed form", "Morison; MacCamy and Fuchs")
def rigid_pile_moment() -> Figures:
    frequency = np.array([0.05, 0.12, 0.3, 0.5])
    k = wave_number(frequency, 30)
    lever = 30 - np.tanh(15 * k) / k
    for name, diffraction, force in (
        ("inertia", False, 2j * WATER * G * np.pi * 3**2 * np.tanh(30 * k)),
        ("diffraction", True, 4 * WATER * G / k**2 * np.tanh(30 * k) / special.h2vp(1, 3 * k)),
    ):
        design = pile(RIGID | {"analysis.diffraction": diffraction})
        found = frf(design, "wave", "moment", frequencies=frequency).values
        yield from figures((f"{name} at {each} Hz" for each in frequency), force * lever, found, "N m/m", 5e-4)


@GROUP.add("Radiation damping of a surging cylinder in deep water", "closed form", "potential theory")
def radiation_damping() -> Figures:
    strips, frequency = Conditions.of(pile({"site.water_depth": 100})).strips, np.array([0.15, 0.3, 0.5])
    omega = 2 * np.pi * frequency
    k = omega**2 / G
    exact = 4 * WATER * omega / (k**3 * np.abs(special.h1vp(1, 3 * k)) ** 2)
    found = strips.radiation(frequency, np.tile([[1.0], [0]], (len(strips.points), 3)))
    return figures((f"at {each} Hz" for each in frequency), exact, found, "N s/m", 1e-3)


@GROUP.add("The design checks' shear from a low wave on a rigid pile", "closed form", "Airy's inertia load")
def extreme_wave_shear() -> Figures:
    still = {"hs": 0.1, "wave_height": 0.1, "wave_period": 10, "current": 0, "low_water": 0}
    static = {
        "substructure.interface_level": 15,
        "analysis.checks.dynamic_amplification": 1,
        "analysis.diffraction": False,
    }
    for level in (0, 3):
        loads = ExtremeLoads(pile(static | RIGID | {"site.extremes": still | {"high_water": level}}))
        response = loads.respond(0, 1, [1])
        parked = [case.situation == "parked" for case in response.cases]
        found = cut_forces(loads.system.mesh, response.forces[..., parked], -30)[0].max()
        exact = 2 * WATER * G * np.pi * 9 * 0.05 * np.tanh(wave_number(np.array(0.1), 30 + level) * (30 + level))
        yield figure(f"water at {level} m", exact, found, "N", 3e-3)


@GROUP.add("Wienke's slamming coefficient", "peer", "REEF3D")
def slamming() -> Figures:
    radius, speed, theirs = 3.0, 12.0, np.array([4.573, 2.773, 1.299])
    found = slam_force(radius / speed * np.array([1 / 8, 1 / 8 + 1e-9, 13 / 32]), radius, speed, WATER)
    names = ["end of the first phase", "start of the second", "end of the second"]
    return figures(names, theirs, found / (WATER * radius * speed**2), "", 1e-3 / theirs)


@GROUP.add("The highest waves in deep and in shallow water", "publication", "Williams's limits")
def highest_waves() -> Figures:
    # The deep wave has H/L = 0.141063 and kc²/g = 1.1931, and the solitary wave H/d = 0.8332.
    yield figure("10 s in deep water", 0.141063 * 1.1931 * G * 100 / (2 * np.pi), breaking_height(10, 5000), "m", 2e-3)
    yield figure("solitary, in 1 m", 0.8332, breaking_height(1e4, 1), "m", 1e-3)


@GROUP.add("Skewness and asymmetry of the skewed wave", "publication", "Ruessink's B cos ψ and B sin ψ")
def skewed_waves() -> Figures:
    phase = np.linspace(0, 2 * np.pi, 512, endpoint=False)
    for height, period, depth in ((2, 8, 20), (8, 12, 15), (20, 32, 25)):
        wave = regular_wave("skewed", height, period, depth)
        ursell = 3 / (32 * np.pi**2) * height * wave.length**2 / depth**3
        total = 0.857 / (1 + np.exp((-0.471 - np.log10(ursell)) / 0.297))
        psi = np.radians(-90 + 90 * np.tanh(0.815 / ursell**0.672))
        for name, signal in (("surface", wave.surface(phase)), ("u at the bed", wave.kinematics(phase, -depth).u)):
            hilbert = np.fft.irfft(-1j * np.fft.rfft(signal))
            found = [np.mean(part**3) / signal.std() ** 3 for part in (signal, hilbert)]
            exact = total * np.array([np.cos(psi), np.sin(psi)])
            yield curve(f"{height} m in {depth} m, {name}, over B", exact, found, "", 1e-9, total)


@GROUP.add("Drag and added mass by the flow, at the corners of their curves", "publication", "DNV-RP-C205")
def flow_coefficients() -> Figures:
    number, roughness = np.array([0, 0.75, 2, 7, 12, 70]), np.array([1e-6, 1e-4, 1e-3, 1e-2, 1])
    yield curve("steady drag", [0.65, 0.65, 0.85, 1.05, 1.05], coefficients.steady_drag(roughness), "", 1e-6)
    for name, steady, wake, added in (
        ("smooth", 0.65, [1.797, 0.297, 0.297, 0.797, 1.297, 1], [1, 1, 1, 0.824, 0.604, 0.6]),
        ("rough", 1.05, [1.966, 0.466, 0.466, 0.966, 1.466, 1], [1, 1, 1, 0.824, 0.604, 0.2]),
    ):
        drag = np.full(6, steady)
        yield curve(f"{name}, wake amplification", wake, coefficients.wake_amplification(number, drag), "", 1e-3, 1)
        yield curve(f"{name}, added mass", added, coefficients.added_mass(number, drag), "", 1e-6)


@GROUP.add("The static wave's shear on a pile head", "closed form", "the peak of Morison's equation in Airy's wave")
def static_wave() -> Figures:
    omega, k, level = 2 * np.pi / 12, wave_number(np.array(1 / 12), 30), np.linspace(0, 30, 3001)
    speed, phase = 4 * omega * np.cosh(k * level) / np.sinh(30 * k), np.linspace(0, np.pi / 2, 500)[:, None]
    for diameter, drag, current in ((6, 0, 0), (0.2, 1, 0), (2, 1, 1.5)):
        stated = {
            "substructure.sections": [
                {"length": 30, "diameter": diameter, "wall": 0.08},
                {"diameter": 6, "wall": 0.08},
            ],
            "substructure.drag_coefficient": drag,
            "foundation.load": {"wave_height": 8, "wave_period": 12, "current": current},
            "analysis.diffraction": False,
        }
        pushed, dragged = omega * speed * np.sin(phase), (speed * np.cos(phase) + current) ** 2
        exact = WATER * np.trapezoid(np.pi / 2 * diameter**2 * pushed + drag * diameter / 2 * dragged, level).max()
        found = pile_heads(piled([SAND], 40, changes=stated)).loads[0, 0]
        yield figure(f"{diameter} m wide, drag {drag}, current {current} m/s", exact, found, "N", 1e-3)


@GROUP.add("The scour that a sea digs around a pile", "publication", "Sumer and Fredsøe's formula")
def wave_scour() -> Figures:
    frequency, state = np.linspace(0.02, 0.5, 5000), SeaState(wind_speed=0, turbulence=0, hs=9, tp=13, probability=1)
    at_the_bed = 2 * np.pi * frequency / np.sinh(30 * wave_number(frequency, 30))
    number = 13 * np.sqrt(2 * np.trapezoid(at_the_bed**2 * wave_spectrum(frequency, Waves(), state), frequency))
    for diameter in (1, 6):
        exact = 1 + 1.3 * diameter * max(1 - np.exp(-0.03 * (number / diameter - 6)), 0)
        design = piled([SAND], 30, diameter, changes={"site.scour_depth": 1, "site.wave_scour": {"hs": 9, "tp": 13}})
        name = f"KC = {number / diameter:.1f}, with 1 m of stated scour"
        yield figure(name, exact, pile_heads(design).scour_depth, "m", 1e-3)
