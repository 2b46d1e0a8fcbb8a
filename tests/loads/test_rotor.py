import numpy as np
import pytest
from support import SEA

import workbench as wb
from workbench.design.site import SeaState, Wind
from workbench.dynamics.conditions import Conditions
from workbench.loads.rotor import rotor_in, sampling, steady_harmonics
from workbench.loads.rotor.blades import STATIONS
from workbench.loads.rotor.lags import lift_followed
from workbench.loads.rotor.operation import operating_curve
from workbench.loads.rotor.stability import SwayLoop, closed_loop_poles
from workbench.loads.wind import Inflow

DESIGN = wb.example("nrel5-monopile")
ROTOR = DESIGN.turbine.rotor
FREQUENCY = np.geomspace(1e-6, 30, 20_000)


def windy(speed, turbulence=0.15):
    return SeaState(**SEA | {"wind_speed": speed, "turbulence": turbulence})


def inflow(speed, turbulence=0.15):
    return Inflow.of(Wind(), windy(speed, turbulence), 90)


def test_the_rotor_holds_its_design_point_and_rated_power():
    curve = operating_curve(ROTOR, 1.225)
    assert np.interp(8, curve.wind, curve.thrust) / (0.5 * 1.225 * np.pi * 63**2 * 8**2) == pytest.approx(
        0.72, rel=0.01
    )
    assert (curve.torque * curve.speed * 0.944)[curve.wind > 12] == pytest.approx(5e6, rel=2e-3)


@pytest.mark.parametrize("speed", [5, 9, 16, 22])
def test_a_slow_gust_moves_the_rotor_along_its_steady_curve(speed):
    curve = operating_curve(ROTOR, 1.225)
    here = np.isclose(curve.wind, speed)
    response = curve.respond(np.array([1e-6]), here)
    assert response.thrust[0, 0].real == pytest.approx(np.gradient(curve.thrust, curve.wind)[here][0], rel=0.05)


def test_a_stiff_fast_rotor_damps_with_its_frozen_thrust_slope():
    rigid = ROTOR.model_copy(update={"flap_frequency": 100.0})
    curve = operating_curve(rigid, 1.225)
    impedance = rotor_in(rigid, inflow(8, 0)).impedance(np.array([1.0]))[0]
    slopes = curve.element_slopes[np.isclose(curve.wind, 8)][0, 0]
    speed, lift_time = curve.speed[np.isclose(curve.wind, 8)][0], curve.lift_time[np.isclose(curve.wind, 8)][0]
    lift = lift_followed((1 + np.array([0, -1, 1]) * speed / (2 * np.pi)) * lift_time).real
    tilt = slopes @ (63 * STATIONS) ** 2 / 2 * lift[1:].mean()
    assert np.diag(impedance).real[[0, 3, 4]] == pytest.approx([slopes.sum() * lift[0], tilt, tilt], rel=0.01)
    assert (impedance[3, 4] - impedance[4, 3]).real / 2 == pytest.approx(ROTOR.inertia * speed, rel=0.05)


def test_the_harmonics_of_a_point_on_the_blade_share_out_all_its_turbulence():
    coherence = sampling.DiscCoherence(np.eye(len(STATIONS))[3], ROTOR, inflow(10))
    slow = np.array([0.001, 0.01])
    total = sum((2 if n else 1) * coherence.spectrum(n, slow) for n in sampling.HARMONICS)
    # The coherence's cusp leaves κ r / π n² in each harmonic n beyond those.
    left_out = 2 * inflow(10).coherence_decay(slow) * 63 * STATIONS[3] / (np.pi * (sampling.HARMONICS[-1] + 0.5))
    assert total == pytest.approx((1 - left_out) * inflow(10).spectrum(slow), rel=2e-3)


def test_the_steady_wind_has_the_first_harmonic_of_its_shear():
    harmonics = steady_harmonics(ROTOR, Wind(shear_exponent=0.2), 900, tower_radius=0)
    assert harmonics[:, 1] == pytest.approx(0.2 * 63 * STATIONS / 900, rel=2e-3)


def test_the_imbalance_is_a_turning_force_at_1p():
    loads = rotor_in(ROTOR, inflow(18)).loads(FREQUENCY, np.zeros((len(STATIONS), len(sampling.HARMONICS))), 1900)[-1]
    variance = np.trapezoid(np.abs(loads) ** 2, FREQUENCY, axis=0)
    amplitude = 1900 * (12.1 * np.pi / 30) ** 2
    assert variance == pytest.approx([0, amplitude**2 / 2, amplitude**2 / 2, 0, 0, 0, 0], rel=0.01)
    assert FREQUENCY[np.abs(loads[:, 1]).argmax()] == pytest.approx(12.1 / 60, rel=0.01)


def test_without_turbulence_the_thrust_comes_at_3p():
    thrust = np.abs(Conditions.of(DESIGN).hub_loads(windy(18, 0), FREQUENCY)[:, :, 0]).sum(axis=0)
    assert FREQUENCY[thrust.argmax()] == pytest.approx(3 * 12.1 / 60, rel=0.01)
    assert not thrust[FREQUENCY < 0.4].any()


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"turbine.rotor": None, "turbine.mass_imbalance": 0}, "turbine.rotor"),
        ({"turbine.rotor.rated_speed": "40 rpm"}, "turbine.rotor.rated_speed"),
        ({"turbine.rna.mass": 5e4}, "turbine.rna.mass"),
        ({"turbine.rotor.chord": 0.5}, "turbine.rotor.chord"),
        ({"turbine.rotor.overhang": 0, "turbine.rotor.blade_lean_deg": 0}, "turbine.rotor.overhang"),
        ({"turbine.rna.mass": 2e6, "turbine.rotor.control_frequency": "1 rad/s"}, "turbine.rotor.control_frequency"),
    ],
)
@pytest.mark.filterwarnings("ignore::workbench.DesignWarning")
def test_a_rotor_that_cannot_work_is_refused(changes, path):
    with pytest.raises(wb.DesignError) as refusal:
        wb.fatigue(DESIGN.updated(changes))
    assert refusal.value.problems[0].path == path


@pytest.mark.parametrize("speed", [4, 9, 16])
def test_the_closed_loops_poles_balance_the_impedance(speed):
    curve = operating_curve(ROTOR, 1.225)
    here = np.isclose(curve.wind, speed)
    poles = closed_loop_poles(curve, np.flatnonzero(here), 4e5, 1.7, 0.01)[0]
    s = poles[poles.imag > 0.01]
    impedance = curve.respond(s / (2j * np.pi), here).impedance[0]
    assert len(s) >= 2 and -s * impedance == pytest.approx(4e5 * (s**2 + 0.02 * 1.7 * s + 1.7**2), rel=1e-6)


@pytest.mark.parametrize("control", ["0.6 rad/s", "0.8 rad/s"])
def test_a_controller_that_sways_the_tower_is_refused_only_in_winds_that_occur(control):
    design = wb.example("iea15-monopile").updated({"turbine.rotor.control_frequency": control})
    with pytest.raises(wb.DesignError, match="control_frequency"):
        wb.fatigue(design.updated({"site.states": [windy(14)]}))
    states = [windy(9, 0.05), windy(14).model_copy(update={"probability": 0})]
    assert wb.fatigue(design.updated({"site.states": states})).states["damage_share"].to_list() == [1, 0]


@pytest.mark.parametrize(
    ("added_mass", "ratio", "rings"), [(0, 0.001, False), (0, -0.001, True), (1, 0.022, False), (1, 0.018, True)]
)
def test_a_loop_rings_without_damping_or_with_little_at_a_slower_peak(added_mass, ratio, rings):
    loop = SwayLoop(None, mass=1.0, omega=2.0, damping=0.01)
    dashpot = 2 * ratio * 2.0 * np.sqrt(1 + added_mass) - 2 * 0.01 * 2.0
    assert loop.rings_with(lambda frequency: dashpot + 2j * np.pi * frequency * added_mass) == rings


@pytest.mark.filterwarnings("ignore::workbench.DesignWarning")
def test_a_controller_that_nearly_rings_is_resolved_and_one_that_rings_refused():
    state = {"wind_speed": 12.5, "turbulence": 0.04, "hs": 0, "tp": 6, "probability": 1}
    soft = wb.example("nrel5-monopile").updated({"material.youngs_modulus": 52.5e9, "site.states": [state]})
    loads = [
        wb.fatigue(soft.updated({"analysis.frequency_refinement": density})).locations["mudline"].del_fore_aft
        for density in (1, 4)
    ]
    assert loads[0] == pytest.approx(loads[1], rel=0.01)
    with pytest.raises(wb.DesignError, match="makes the turbine sway"):
        wb.fatigue(soft.updated({"material.youngs_modulus": 48e9}))
