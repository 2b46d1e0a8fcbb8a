"""The turning rotor over one step: blade elements, a lagging wake, flapping blades and the drive train.

Everything is in the wind's axes. A blade at the azimuth ψ points along (0, −sin ψ, cos ψ).
"""

import math

import numpy as np

from workbench.arrays import Floats
from workbench.compiled import compiled_within
from workbench.dynamics.transient.kernels.controller import control
from workbench.loads.records.turbulence import STEP
from workbench.loads.rotor import blades
from workbench.loads.rotor.blades import BLADES, DISC_SHARES, FLAP_SHAPE
from workbench.loads.rotor.lags import LIFT_SHARES, LIFT_TIMES, PROMPT_LIFT, WAKE_SHARES, WAKE_TIMES
from workbench.loads.rotor.turning import (
    AIR_THRUST,
    AIR_TORQUE,
    AZIMUTH,
    PITCH,
    PITCH_STEP,
    RATIO_STEP,
    SPEED,
    TORQUE,
    RotorState,
    TurningRotor,
)

_element_forces = compiled_within(blades.element_forces)
_SLOWEST = 0.05  # of the rated speed; a lull can stall the rotor, but not turn it backward


@compiled_within
def start_rotor(rotor: TurningRotor, state: RotorState, time: float, wind: float, loads: Floats) -> None:
    """Let the wake and the blades settle in the first wind, on a hub at rest."""
    for _ in range(2):
        _air_loads(rotor, state, time, wind, np.zeros(6), np.zeros(BLADES), np.inf, loads)
    for blade in range(BLADES):
        state.flap[0, blade] = state.flap_forces[blade] / rotor.flap.stiffness
    _add_turning_loads(rotor, state, _flap_coupling(rotor, state.drive[AZIMUTH]), np.zeros(6), state.flap[0], loads)


@compiled_within
def turn_rotor(
    rotor: TurningRotor, state: RotorState, time: float, wind: float, step: float, hub: Floats, loads: Floats
) -> None:
    """Move on to `time`, and replace the hub's six `loads`.

    `hub` holds its velocity and acceleration then, if the loads stayed as they were.
    """
    drive, before = state.drive, loads.copy()
    gain = (drive[AIR_TORQUE] - drive[TORQUE]) / rotor.inertia * step
    drive[AZIMUTH] += (drive[SPEED] + gain / 2) * step
    drive[SPEED] = max(drive[SPEED] + gain, _SLOWEST * rotor.controller.rated_speed)
    control(rotor.controller, drive, step)

    # Blades and nacelle share most of their tilting inertia, so neither may lag behind the other.
    coupling, velocity, change = _flap_coupling(rotor, drive[AZIMUTH]), hub[0].copy(), -state.recoil
    guess = _flap_after(rotor, state, step, coupling, velocity, _answering(rotor, hub[1], change, 1.0))
    _add_recoil(coupling, guess[2], change)
    velocity = _answering(rotor, velocity, change, step / 2)
    _air_loads(rotor, state, time, wind, velocity, guess[1], step, loads)
    _add_turning_loads(rotor, state, coupling, velocity, guess[0], loads)
    flap = _flap_after(rotor, state, step, coupling, velocity, _answering(rotor, hub[1], loads - before, 1.0))
    for row in range(3):
        for blade in range(BLADES):
            state.flap[row, blade] = flap[row, blade]
    state.recoil[:] = 0
    _add_recoil(coupling, flap[2], state.recoil)
    _add_recoil(coupling, flap[2], loads)


@compiled_within
def _answering(rotor: TurningRotor, motion: Floats, change: Floats, factor: float) -> Floats:
    """The hub's `motion`, plus `factor` times the acceleration that a `change` of its loads gives."""
    result = motion.copy()
    for row in range(6):
        for column in range(6):
            result[row] += factor * rotor.hub_mobility[row, column] * change[column]
    return result


@compiled_within
def _add_recoil(coupling: Floats, flap_acceleration: Floats, loads: Floats) -> None:
    for blade in range(BLADES):
        for row in range(6):
            loads[row] -= coupling[blade, row] * flap_acceleration[blade]


@compiled_within
def _air_loads(
    rotor: TurningRotor,
    state: RotorState,
    time: float,
    wind: float,
    hub_velocity: Floats,
    flap_rate: Floats,
    step: float,
    loads: Floats,
) -> None:
    """The air's loads on the hub and on each blade's flapping. The wake moves on by `step`."""
    drive, wake, radius = state.drive, state.wake[0] + state.wake[1], rotor.radius
    settled, inflow, sums = np.zeros((3, len(radius))), np.empty(len(radius)), np.empty(5)
    tip_speed, over_disc = drive[SPEED] * rotor.tip_radius, 0.0
    loads[:] = 0
    drive[AIR_TORQUE] = 0
    for blade in range(BLADES):
        azimuth = drive[AZIMUTH] + blade * math.tau / BLADES
        cosine, sine = math.cos(azimuth), math.sin(azimuth)
        _wind_on_blade(rotor, time, wind, cosine, sine, inflow)
        tilting, sliding = (
            hub_velocity[4] * cosine + hub_velocity[5] * sine,
            hub_velocity[1] * cosine + hub_velocity[2] * sine,
        )
        sums[:] = 0
        for station in range(len(radius)):
            r = radius[station]
            through = inflow[station] - hub_velocity[0] - r * tilting - flap_rate[blade] * FLAP_SHAPE[station]
            wanted = through * _look_up(rotor.induction, through / tip_speed, drive[PITCH], station)
            lagging = wake[0, station] + wake[1, station] * cosine + wake[2, station] * sine
            over_disc += through * DISC_SHARES[station] / BLADES
            thrust, driving = _element_forces(
                through - (lagging if rotor.wake_lags else wanted),
                drive[SPEED] * r - sliding,
                rotor.zero_lift[station] + drive[PITCH],
                rotor.scale[station],
            )
            for index, value in enumerate((thrust, thrust * r, thrust * FLAP_SHAPE[station], driving, driving * r)):
                sums[index] += value
            settled[0, station] += wanted / BLADES
            settled[1, station] += 2 * wanted * cosine / BLADES
            settled[2, station] += 2 * wanted * sine / BLADES
        _follow_lift(state.lift[blade], step * drive[SPEED] / rotor.half_chord_angle, sums)
        push, moment, state.flap_forces[blade], pull, torque = sums
        loads[0] += push
        loads[1] -= pull * cosine
        loads[2] -= pull * sine
        loads[4] += moment * cosine
        loads[5] += moment * sine
        drive[AIR_TORQUE] += torque
    loads[0] += over_disc**2 * _look_up(rotor.added, over_disc / tip_speed, drive[PITCH], 0)
    drive[AIR_TORQUE] += over_disc**2 * _look_up(rotor.added, over_disc / tip_speed, drive[PITCH], 1)
    drive[AIR_THRUST] = loads[0]
    if rotor.wake_lags:
        _follow_wake(state.wake, settled, max(wind, 1.0), rotor.tip_radius, step)


@compiled_within
def _follow_lift(lags: Floats, half_chords: float, loads: Floats) -> None:
    """Turn a blade's steady `loads` into those that it has. They run straight on from those in `lags[-1]`."""
    for index in range(len(loads)):
        earlier, steady = lags[-1, index], loads[index]
        lags[-1, index], loads[index] = steady, PROMPT_LIFT * steady
        for lag in range(len(LIFT_TIMES)):
            elapsed = half_chords / LIFT_TIMES[lag]
            caught_up = -math.expm1(-elapsed)
            rise = (steady - earlier) * (1 - caught_up / elapsed)
            lags[lag, index] += caught_up * (earlier - lags[lag, index]) + rise
            loads[index] += LIFT_SHARES[lag] * lags[lag, index]


@compiled_within
def _follow_wake(wakes: Floats, settled: Floats, wind: float, tip_radius: float, step: float) -> None:
    induction = 0.0
    for station in range(len(DISC_SHARES)):
        induction += (wakes[0, 0, station] + wakes[1, 0, station]) * DISC_SHARES[station] / wind
    time = 1.1 / (1 - 1.3 * min(max(induction, 0.0), 0.5)) * tip_radius / wind
    for lag in range(len(wakes)):
        caught_up = -math.expm1(-step / (time * WAKE_TIMES[lag]))
        for row in range(3):
            for station in range(len(DISC_SHARES)):
                wakes[lag, row, station] += (
                    WAKE_SHARES[lag] * settled[row, station] - wakes[lag, row, station]
                ) * caught_up


@compiled_within
def _wind_on_blade(rotor: TurningRotor, time: float, wind: float, cosine: float, sine: float, inflow: Floats) -> None:
    gusts, steady, place = rotor.gusts, rotor.steady, time / STEP
    later, before = place - math.floor(place), math.floor(place) % len(gusts)
    after, real, imaginary = (before + 1) % len(gusts), 1.0, 0.0
    inflow[:] = 0
    for harmonic in range(len(steady)):
        for station in range(len(inflow)):
            early = gusts[before, harmonic, 0, station] * real + gusts[before, harmonic, 1, station] * imaginary
            late = gusts[after, harmonic, 0, station] * real + gusts[after, harmonic, 1, station] * imaginary
            inflow[station] += wind * steady[harmonic, station] * real + early + later * (late - early)
        real, imaginary = real * cosine - imaginary * sine, real * sine + imaginary * cosine


@compiled_within
def _look_up(table: Floats, wind_over_tip_speed: float, pitch: float, item: int) -> float:
    x = min(max(wind_over_tip_speed / RATIO_STEP - 1, 0.0), table.shape[0] - 1.001)
    y = min(pitch / PITCH_STEP, table.shape[1] - 1.001)
    row, column, x, y = int(x), int(y), x % 1, y % 1
    low = table[row, column, item] * (1 - y) + table[row, column + 1, item] * y
    return low * (1 - x) + x * (table[row + 1, column, item] * (1 - y) + table[row + 1, column + 1, item] * y)


@compiled_within
def _add_turning_loads(
    rotor: TurningRotor, state: RotorState, coupling: Floats, hub_velocity: Floats, flap: Floats, loads: Floats
) -> None:
    """The generator's torque, the gyroscopic moment −ω × J Ω, and the pull of the imbalance and of bent blades."""
    speed, azimuth = state.drive[SPEED], state.drive[AZIMUTH]
    loads[1] -= rotor.imbalance * speed**2 * math.sin(azimuth)
    loads[2] += rotor.imbalance * speed**2 * math.cos(azimuth)
    loads[3] += state.drive[TORQUE]
    loads[4] -= rotor.inertia * speed * hub_velocity[5]
    loads[5] += rotor.inertia * speed * hub_velocity[4]
    for blade in range(BLADES):
        for row in (4, 5):
            loads[row] -= coupling[blade, row] * speed**2 * flap[blade]


@compiled_within
def _flap_coupling(rotor: TurningRotor, azimuth: float) -> Floats:
    """The mass terms between each blade's flapping and the hub's six motions."""
    coupling = np.zeros((BLADES, 6))
    for blade in range(BLADES):
        coupling[blade, 0] = rotor.flap.force_coupling
        coupling[blade, 4] = rotor.flap.moment_coupling * math.cos(azimuth + blade * math.tau / BLADES)
        coupling[blade, 5] = rotor.flap.moment_coupling * math.sin(azimuth + blade * math.tau / BLADES)
    return coupling


@compiled_within
def _flap_after(
    rotor: TurningRotor, state: RotorState, step: float, coupling: Floats, velocity: Floats, acceleration: Floats
) -> Floats:
    """The blades' deflection, rate and acceleration after a trapezoidal step, as (3, blade).

    The hub has the `acceleration`, and what the blades' recoil adds to it.
    """
    mobility, stiffness = rotor.hub_mobility, rotor.flap.stiffness
    after, system = np.empty((3, BLADES)), np.zeros((BLADES, BLADES + 1))
    for blade in range(BLADES):
        after[1, blade] = state.flap[1, blade] + step / 2 * state.flap[2, blade]
        after[0, blade] = state.flap[0, blade] + step / 2 * (state.flap[1, blade] + after[1, blade])
        coriolis = 2 * state.drive[SPEED] * (coupling[blade, 4] * velocity[5] - coupling[blade, 5] * velocity[4])
        system[blade, BLADES] = state.flap_forces[blade] - stiffness * after[0, blade] - coriolis
        system[blade, blade] = rotor.flap.mass + stiffness * step**2 / 4
        for row in (0, 4, 5):
            system[blade, BLADES] -= coupling[blade, row] * acceleration[row]
            for other in range(BLADES):
                for column in (0, 4, 5):
                    system[blade, other] -= coupling[blade, row] * mobility[row, column] * coupling[other, column]
    for pivot in range(BLADES):  # Gauss-Jordan; the matrix is positive definite
        for blade in range(BLADES):
            factor = (blade != pivot) * system[blade, pivot] / system[pivot, pivot]
            for column in range(BLADES + 1):
                system[blade, column] -= factor * system[pivot, column]
    for blade in range(BLADES):
        after[2, blade] = system[blade, BLADES] / system[blade, blade]
        after[1, blade] += step / 2 * after[2, blade]
        after[0, blade] += step**2 / 4 * after[2, blade]
    return after
