"""Loads from water and ice in the time domain, and the counting of cycles."""

from typing import Any

import numpy as np
from scipy import special

from workbench.assessment import dirlik
from workbench.assessment.rainflow import rainflow
from workbench.design.files import example
from workbench.design.load_case import Ice
from workbench.design.model import Design
from workbench.dynamics.modes import modes
from workbench.dynamics.transient.simulate import simulate
from workbench.loads.ice import crushing_load
from workbench.loads.regular import regular_wave, slam_duration, slam_impulse
from workbench.loads.waves import wave_number
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, words
from workbench.studies.verification.models import WATER, G, pile

# All that needs numba: it is slow the first time, while it compiles, and takes 100 MB.
GROUP = Group("simulation", "Simulated water and ice, and counting", is_slow=True)
DEPTH = 30
ICE = {"thickness": 0.4, "speed": 0.3, "peak_load": 3.5e6}


def in_water(changes: dict[str, Any] | None = None) -> Design:
    stated = {
        "substructure.interface_level": 15,
        "substructure.drag_coefficient": 1.2,
        "substructure.added_mass_coefficient": 1,
        "analysis.diffraction": False,
        "analysis.damping.water": 0,
        "analysis.simulation": {"duration": 20, "settling": 0},
    }
    return pile(stated | (changes or {}))


def regular(height: float, period: float, theory: str = "airy", **more: float) -> dict[str, Any]:
    return {"load_case.waves": {"type": "regular", "theory": theory, "height": height, "period": period, **more}}


def in_ice(ice: dict[str, float], duration: float) -> Design:
    """A stub that is too stiff to take part."""
    stub = {"site.water_depth": 2, "substructure.interface_level": 1, "substructure.sections.0.wall": 0.4}
    return pile(stub | {"load_case.ice": ICE | ice, "analysis.simulation.duration": duration})


@GROUP.add("The history of a diffracted wave's force, over its peak", "closed form", "MacCamy and Fuchs")
def diffraction_in_time() -> Figures:
    linear = {"analysis.diffraction": True, "substructure.drag_coefficient": 0, "analysis.simulation.stretching": False}
    for period in (3, 9):
        force = simulate(in_water(regular(1, period) | linear))["water_force_x_n"]
        k = wave_number(np.array(1 / period), DEPTH)
        slopes = special.jvp(1, 3 * k), special.yvp(1, 3 * k)
        size = float(2 * WATER * G * np.tanh(k * DEPTH) / k**2 / np.hypot(*slopes))
        exact = -size * np.sin(2 * np.pi * force.index.to_numpy() / period - np.arctan2(*slopes))
        yield curve(f"period {period} s, at its worst", exact, force, "N", 0.005, size)


@GROUP.add(
    "The history of a 12 m wave's force in a current, over its peak",
    "closed form",
    "Morison's equation, integrated up to the surface",
)
def morison_in_time() -> Figures:
    from scipy.integrate import simpson  # slow to import, and only needed here

    for theory in ("airy", "stokes", "stream", "skewed"):
        found = simulate(in_water(regular(12, 10, theory) | {"load_case.current": {"speed": 1, "exponent": 0}}))
        wave, phase = regular_wave(theory, 12, 10, DEPTH), 2 * np.pi * found.time[::7, None] / 10
        level = np.linspace(-DEPTH, wave.surface(phase)[:, 0], 400).T
        flow = wave.kinematics(phase, level)
        exact = simpson(
            WATER * (2 * np.pi * 9 * flow.u_dot + 0.5 * 1.2 * 6 * np.abs(flow.u + 1) * (flow.u + 1)), x=level
        )
        yield curve(f"{theory}, at its worst", exact, found["water_force_x_n"].to_numpy()[::7], "N", 0.006, exact.max())
        yield figure(f"{theory}, crest", wave.crest, found["surface_m"].max(), "m", 1e-6)


@GROUP.add("The drag of a current", "closed form", "the integral of its power law")
def current_in_time() -> Figures:
    found = simulate(in_water({"load_case.current": {"speed": 2, "direction_deg": 90}}))
    shear = np.full(len(found.time), 0.5 * WATER * 1.2 * 6 * 4 * DEPTH * 7 / 9)
    yield curve("mudline shear", shear, found["mudline_shear_y_n"], "N", 0.02)
    yield curve("mudline moment", -shear * DEPTH * 9 / 16, found["mudline_moment_x_nm"], "N m", 0.005)


@GROUP.add("A breaker's slam", "closed form", "Wienke's impulse and duration")
def slam_in_time() -> Figures:
    wave, step = regular_wave("stream", 14, 10, DEPTH), {"analysis.simulation.time_step": 0.01}
    without, with_it = (
        simulate(in_water(regular(14, 10, "stream", curling=share) | step))["water_force_x_n"].loc[5:15]
        for share in (0, 0.46)
    )
    slam, start = with_it - without, 10 - 3 / wave.celerity
    yield figure(
        "impulse", 0.46 * wave.crest * slam_impulse(1, 3, wave.celerity, WATER), slam.sum() * 0.01, "N s", 0.02
    )
    during, end = slam.index[slam > 0.01 * slam.max()], start + float(slam_duration(3, wave.celerity))
    yield figure("start", start, during[0], "s", 0.011 / start)
    yield figure("end", end, during[-1], "s", 0.011 / end)


@GROUP.add("Slow ice against a rigid pile", "closed form", "the creep law")
def ice_creep() -> Figures:
    for speed in (0.0005, 0.001):
        found, name = simulate(in_ice({"speed": speed}, 90)), f"{1e3 * speed} mm/s"
        yield figure(f"{name}, load", 3.5e6 * (speed / 0.001) ** (1 / 3), found["ice_load_n"].iloc[-1], "N", 0.003)
        assert found.ice_regime
        yield words(f"{name}, regime", "creep", found.ice_regime.name, is_held=True)


@GROUP.add(
    "Fast ice against a rigid pile",
    "closed form",
    "the stated mean and deviation",
    "These are the statistics of one random record of 30 s.",
)
def ice_crushing() -> Figures:
    for mean, scatter in ((1e6, 0.15), (0.6e6, 0.3)):
        found = simulate(in_ice({"mean_share": mean / 3.5e6, "scatter": scatter, "direction_deg": 120}, 30))
        regime, name = found.ice_regime, f"scatter {scatter}"
        assert regime
        yield figure(f"{name}, mean", mean, regime.mean_load, "N", 0.03)
        yield figure(f"{name}, deviation", scatter * mean, regime.load_deviation, "N", 0.07)
        shear = found["mudline_shear_x_n"].mean() + 1j * found["mudline_shear_y_n"].mean()
        yield figure(f"{name}, shear with its direction", mean * np.exp(1j * np.radians(120)), shear, "N", 0.04)
        short = regime.name.replace("continuous brittle crushing", "brittle")  # to fit its column
        yield words(f"{name}, regime", "brittle", short, is_held=True)


@GROUP.add("Rainflow counting", "publication", "the example of ASTM E1049")
def astm_rainflow() -> Figures:
    cycles = rainflow([-2, 1, -3, 5, -1, 3, -4, 4, -2], "half")
    for size, count in {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}.items():
        yield figure(f"cycles of range {size}", count, cycles.counts[cycles.ranges == size].sum(), "", 0)


@GROUP.add("Rainflow counting of 3000 scattered values", "peer", "the package rainflow 3.3.0")
def package_rainflow() -> Figures:
    cycles = rainflow(np.arange(3000, dtype=np.int64) ** 3 % 1009, "half")
    yield figure("cycles", 1021.0, cycles.counts.sum(), "", 0)
    yield figure("sum of the cubed ranges", 268605439343.0, cycles.counts @ cycles.ranges**3, "", 0)
    yield figure("sum of the means", 515267.5, cycles.counts @ cycles.means, "", 0)


@GROUP.add(
    "Dirlik's formula on a spectrum with two peaks",
    "simulation",
    "the rainflow count of 14 hours drawn from it",
    "Dirlik's formula is itself a fit to such counts.",
)
def dirlik_against_counting() -> Figures:
    frequency = np.fft.rfftfreq(2**20, 0.05)
    spectrum = np.exp(-(((frequency - 0.12) / 0.04) ** 2)) + 2 * np.exp(-(((frequency - 0.3) / 0.02) ** 2))
    phases = np.exp(2j * np.pi * np.random.default_rng(1).random(len(frequency)))
    cycles = rainflow(np.fft.irfft(np.sqrt(2 * spectrum * frequency[1]) * phases) * 2**19, "half")
    moments = np.array([[np.trapezoid(spectrum * frequency**order, frequency)] for order in (0, 1, 2, 4)])
    counted = cycles.counts @ cycles.ranges**4 * frequency[1]
    yield figure("equivalent range, m = 4", counted**0.25, dirlik.range_power_rate(moments, 4) ** 0.25, "", 0.03)


@GROUP.add("The peak load of ice on a wide structure", "publication", "ISO 19906")
def ice_peak_load() -> Figures:
    found = crushing_load(Ice(thickness=1, speed=1, strength=2.8e6), np.array([100.0]))
    yield figure("1 m thick and 100 m wide", 2.8e6 * 100**0.84, found, "N", 1e-6)
    thin, thick = (crushing_load(Ice(thickness=h, speed=1), np.array([200.0 * h]))[0] / h**2 for h in (0.5, 2))
    yield figure("pressure of 0.5 m over that of 2 m", 0.5**-0.4 / 2**-0.3, thin / thick, "", 1e-6)


@GROUP.add(
    "The free decay of a released turbine", "closed form", "one oscillator with its mode's frequency and damping"
)
def free_decay() -> Figures:
    stated = {
        "analysis.damping": {"structure": 0.02, "soil": 0, "water": 0},
        "analysis.simulation": {"duration": 60, "settling": 0},
        "load_case": {"pull": {"force": 5e5, "direction_deg": 90}},
    }
    design = example("nrel5-monopile").updated(stated)
    natural = modes(design).frequencies[modes(design).labels.index("1st side-side")]
    for solver in ("modal", "newmark"):
        top = simulate(design.updated({"analysis.simulation.solver": solver}))["top_y_m"].loc[10:]
        peaks = top[(top > top.shift(1)) & (top > top.shift(-1))]
        period, growth = (np.polyfit(np.arange(len(peaks)), each, 1)[0] for each in (peaks.index, np.log(peaks)))
        yield figure(f"{solver}, frequency", natural, 1 / period, "Hz", 2e-3)
        yield figure(f"{solver}, damping", 0.02, -growth / (2 * np.pi), "", 0.02)
