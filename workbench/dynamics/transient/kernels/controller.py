"""The generator's torque and the blades' pitch, with the gains of the operating curve."""

import math

from workbench.arrays import Floats
from workbench.compiled import compiled_within
from workbench.loads.rotor.turning import (
    MEASURED,
    MEASURED_RATE,
    PITCH,
    PITCH_SUM,
    SCHEDULE_STEP,
    SPEED,
    TORQUE,
    TORQUE_SUM,
    Controller,
)

_PITCH_RATE = math.radians(8)  # per second
_MOST_TORQUE = 1.1  # of the rated torque
_TORQUE_RATE = 1 / 3  # of the rated torque, per second


@compiled_within
def control(controller: Controller, drive: Floats, step: float) -> None:
    """Between the speed limits the torque is k Ω². At either limit a PI loop on the torque holds the speed, and
    once the torque is at its rated value a PI loop on the pitch takes over.
    """
    _measure(controller, drive, step)
    speed, rated = drive[MEASURED], controller.rated_torque
    if controller.holds_power and drive[PITCH] > 0:
        rated *= min(controller.rated_speed / speed, _MOST_TORQUE)
    optimal = min(controller.optimal_gain * speed**2, rated)
    is_fast = speed > (controller.min_speed + controller.rated_speed) / 2
    error = speed - (controller.rated_speed if is_fast else controller.min_speed)
    least, most = (optimal, rated) if is_fast else (0.0, optimal)
    if drive[PITCH] > 0:
        least = most = rated
    drive[TORQUE_SUM] = _within(drive[TORQUE_SUM] + controller.torque_gains[1] * error * step, least, most)
    torque = _within(drive[TORQUE_SUM] + controller.torque_gains[0] * error, least, most)

    pitch = 0.0
    if torque >= rated:
        error, gains = speed - controller.rated_speed, controller.pitch_gains
        proportional, integral = gains[min(int(drive[PITCH] / SCHEDULE_STEP + 0.5), len(gains) - 1)]
        drive[PITCH_SUM] = _within(drive[PITCH_SUM] + integral * error * step, 0.0, math.pi / 2)
        pitch = _within(drive[PITCH_SUM] + proportional * error, 0.0, math.pi / 2)
    else:
        drive[PITCH_SUM] = 0.0
    drive[PITCH] += _within(pitch - drive[PITCH], -_PITCH_RATE * step, _PITCH_RATE * step)
    drive[TORQUE] += _within(torque - drive[TORQUE], -_TORQUE_RATE * rated * step, _TORQUE_RATE * rated * step)


@compiled_within
def _measure(controller: Controller, drive: Floats, step: float) -> None:
    """The speed's filter a ÿ + b ẏ + y = Ω, in a step that is stable however fast it is."""
    second, first = controller.speed_filter
    pull = (drive[SPEED] - drive[MEASURED] - step / 4 * drive[MEASURED_RATE]) * step
    if second:
        rate = (pull + (second - first * step / 2) * drive[MEASURED_RATE]) / (second + first * step / 2 + step**2 / 4)
        drive[MEASURED] += step / 2 * (rate + drive[MEASURED_RATE])
        drive[MEASURED_RATE] = rate
    else:
        drive[MEASURED] += pull / (first + step / 2)


@compiled_within
def _within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)
