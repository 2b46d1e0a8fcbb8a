"""The rotor from cut-in to cut-out: its steady curve, and how it answers a gust with its controller at work."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from workbench.arrays import Complexes, Flags, Floats
from workbench.design.errors import DesignError
from workbench.design.rotor import NrelTuning, RoscoTuning, Rotor, StatedGains
from workbench.loads.rotor.blades import FLAP_SHAPE, Blades, Flap, falling_root
from workbench.loads.rotor.lags import lift_followed, wake_followed
from workbench.loads.rotor.performance import Correction

_WIND_STEP = 0.2
_LONGEST_RUN_UP = 0.6  # of the wind at which it starts
_ROSCO_STEPS = 30  # from rated wind to cut-out; its schedule starts at the first
_STOP_CLEARANCE = np.radians(2)


@dataclass(frozen=True, eq=False)
class OperatingCurve:
    """The rotor at each steady `wind`, with speed in rad/s and pitch in rad.

    `frozen` and `settled` are (wind, 3, 4): the derivatives of thrust, torque and flapwise modal force by wind,
    speed, pitch and flapwise velocity, before the wake has followed and after. `element_slopes` is
    (wind, 4, station): those of each element's thrust and driving force by the wind, and then by its own speed,
    before the wake has followed.
    """

    rotor: Rotor
    wind: Floats
    speed: Floats
    pitch: Floats
    thrust: Floats
    torque: Floats
    is_pitching: Flags
    wake_time: Floats
    lift_time: Floats
    frozen: Floats
    settled: Floats
    element_slopes: Floats
    frozen_pitch_slope: Floats  # of the torque, whichever wake the rotor has

    def derivatives(self, frequency: Floats, rows: Flags) -> Complexes:
        """Between `settled` and `frozen`, as the wake and the lift lag: (wind, 3, 4, frequency)."""
        wake = wake_followed(np.outer(self.wake_time[rows], frequency))[:, None, None]
        lift = lift_followed(np.outer(self.lift_time[rows], frequency))[:, None, None]
        slopes = np.stack([self.frozen[rows], (self.settled - self.frozen)[rows]], axis=-1)
        return (slopes @ np.concatenate([lift, lift * wake], axis=2).view(float)).view(complex)

    @cached_property
    def torque_loop(self) -> Floats:
        """As (wind, 2): the torque that holds the speed, per error of the filtered speed and per its integral."""
        return _speed_loop(self.rotor, -self.settled[:, 1, 1])

    @cached_property
    def pitch_loop(self) -> Floats:
        """As (wind, 2): the same gains for the pitch. Below rated wind they are those at its start."""
        rotor, tuning = self.rotor, self.rotor.pitch_tuning
        rows = self.is_pitching | (np.arange(len(self.wind)) >= len(self.wind) - 2)
        wind, pitch = np.maximum(self.wind, self.wind[rows][0]), np.degrees(self.pitch)
        if isinstance(tuning, StatedGains):
            return np.column_stack(
                [np.interp(pitch, tuning.pitches_deg, k) for k in (tuning.proportional, tuning.integral)]
            )
        sensitivity, air_damping = (
            np.interp(wind, self.wind, -slope) for slope in (self.frozen_pitch_slope, self.settled[:, 1, 1])
        )
        if isinstance(tuning, NrelTuning):
            at_zero = tuning.sensitivity * rotor.rated_power / (2 * np.pi * rotor.rated_speed)
            # Its schedule scales the whole integral, not just what is added to it, and so acts twice.
            sensitivity, air_damping = at_zero * (1 + 2 * pitch / tuning.doubling_pitch_deg), 0 * wind
        elif isinstance(tuning, RoscoTuning):
            lines = np.polyfit(self.wind[rows], -self.settled[rows, 1, 1:3], 1)
            first = wind[0] + (wind[-1] - wind[0]) / _ROSCO_STEPS
            air_damping, sensitivity = lines[0, :, None] * np.maximum(wind, first) + lines[1, :, None]
        return _speed_loop(rotor, air_damping) / np.maximum(sensitivity, 0.1 * self.torque.max())[:, None]

    @cached_property
    def gains(self) -> Floats:
        """As (wind, 2, 2): generator torque and pitch, each per filtered speed and per its integral.

        Between the speed limits the generator's torque is k Ω². At a limit a PI loop holds the speed: through the
        generator below rated power, and through the pitch above it.
        """
        rotor, per_speed = self.rotor, np.outer(self.torque / self.speed, [1, 0])
        is_free = (self.speed > 2 * np.pi * rotor.min_speed) & (self.speed < 2 * np.pi * rotor.rated_speed)
        below_rated, is_pitching = (
            np.where(
                is_free[:, None], 2 * per_speed * (self.torque < 0.995 * rotor.rated_torque)[:, None], self.torque_loop
            ),
            self.is_pitching[:, None],
        )
        generator = np.where(is_pitching, -per_speed * (rotor.above_rated == "constant_power"), below_rated)
        return np.stack([generator, self.pitch_loop * is_pitching], axis=1)

    def respond(self, frequency: Floats, rows: Flags) -> "CollectiveResponse":
        """Solve J Ω̇ = Q_aero − Q_generator together with the blades' common flapping."""
        rotor, flap, s = self.rotor, Flap.of(self.rotor), 2j * np.pi * frequency
        measured = 1 / np.polyval([*speed_filter(rotor), 1], s)
        generator, pitching = np.moveaxis(self.gains[rows] @ np.array([measured, measured / s]), 1, 0)
        by_wind, by_speed, by_pitch, by_flap = self.derivatives(frequency, rows).transpose(2, 1, 0, 3)
        by_speed = by_speed + by_pitch * pitching
        spin = rotor.inertia * s + generator - by_speed[1]
        flapping = flap.mass * s + flap.stiffness / s - by_flap[2]
        determinant = spin * flapping - by_flap[1] * by_speed[2]

        def solve(torque: Complexes, flap_force: Complexes) -> tuple[Complexes, Complexes]:
            speed_change = (torque * flapping + by_flap[1] * flap_force) / determinant
            flap_velocity = (flap_force * spin + by_speed[2] * torque) / determinant
            thrust = by_speed[0] * speed_change + (by_flap[0] - flap.force_coupling * s) * flap_velocity
            return by_wind[0] + thrust, generator * speed_change

        # A hub that moves upwind is a gust that also accelerates the blades.
        return CollectiveResponse(
            *solve(by_wind[1], by_wind[2]), impedance=solve(by_wind[1], by_wind[2] + flap.force_coupling * s)[0]
        )


class CollectiveResponse(NamedTuple):
    """As (wind, frequency): thrust and generator torque per m/s of gust, and thrust per m/s of the hub upwind."""

    thrust: Complexes
    torque: Complexes
    impedance: Complexes


def speed_filter(rotor: Rotor) -> tuple[float, float]:
    """a and b in a ÿ + b ẏ + y = Ω, for the measured speed y."""
    time = 1 / (2 * np.pi * rotor.control_filter)
    return (time**2, 2 * rotor.control_filter_damping * time) if rotor.control_filter_damping else (0.0, time)


def _speed_loop(rotor: Rotor, air_damping: Floats) -> Floats:
    """Torque gains that give the drive train its stated frequency, and the damping that the air does not."""
    omega = 2 * np.pi * rotor.control_frequency
    proportional = np.maximum(2 * rotor.control_damping * omega * rotor.inertia - air_damping, 0)
    return np.column_stack([proportional, np.full_like(proportional, rotor.inertia * omega**2)])


@lru_cache(maxsize=8)
def operating_curve(rotor: Rotor, air_density: float) -> OperatingCurve:
    """The speed follows the tip-speed ratio within its limits, and the pitch sheds what exceeds rated power."""
    blades = Blades(rotor, air_density)
    correction = Correction(blades)
    if not 0.4 < blades.design_lift < 1.45:
        message = f"the blade would need a lift coefficient of {blades.design_lift:.2f}, outside 0.4 to 1.45"
        raise DesignError("turbine.rotor.chord", f"{message}; change it, or leave it out")
    wind = np.linspace(rotor.cut_in, rotor.cut_out, round((rotor.cut_out - rotor.cut_in) / _WIND_STEP) + 1)[:, None]
    limits = 2 * np.pi * rotor.min_speed, 2 * np.pi * rotor.rated_speed
    tracking, fastest = (
        np.clip(rotor.tip_speed_ratio * wind / (rotor.diameter / 2), *limits),
        np.full_like(wind, limits[1]),
    )

    def excess_torque(speed: Floats, pitch: Floats) -> Floats:
        torque = blades.settled_forces(wind, speed, pitch)[1] @ blades.radius[:, None]
        return torque + correction.loads(wind, speed, pitch)[1] - rotor.rated_torque

    # A generator that reaches its torque early lets the rotor run up to rated speed before the blades pitch.
    is_pitching, speed = excess_torque(fastest, 0 * wind) > 0, tracking
    is_running_up = (excess_torque(tracking, 0 * wind) > 0) & ~is_pitching
    if is_running_up.any():
        if np.ptp(wind[is_running_up]) > _LONGEST_RUN_UP * wind[is_running_up].min():
            message = (
                f"it is too high for a tip-speed ratio of {rotor.tip_speed_ratio:g}; lower it, or raise that ratio"
            )
            raise DesignError("turbine.rotor.rated_speed", message)
        share = falling_root(lambda share: excess_torque(tracking + share * (fastest - tracking), 0 * wind), 0, 1, 12)
        speed = tracking + is_running_up * share * (fastest - tracking)
    speed = np.where(is_pitching, fastest, speed)
    pitch = np.where(is_pitching, falling_root(lambda pitch: excess_torque(speed, pitch), 0, 1, steps=14), 0)
    induced = blades.induced_velocity(wind, speed, pitch)

    def totals(forces: Floats) -> Floats:
        return np.stack([forces[0].sum(axis=-1), forces[1] @ blades.radius, forces[0] @ FLAP_SHAPE], axis=1)

    def added(point: Floats) -> Floats:
        return np.pad(correction.loads(*point)[..., 0].T, ((0, 0), (0, 1)))

    point, steps = np.array([wind, speed, pitch]), np.diag([0.05, 0.002, 0.002])
    frozen, settled, corrected = [], [], np.zeros((len(wind), 3, 4))
    for index, step in enumerate(steps):
        above, below, span = point + step[:, None, None], point - step[:, None, None], 2 * step.sum()
        more, less = (blades.forces(u - induced, w, p) for u, w, p in (above, below))
        settled.append(np.subtract(blades.settled_forces(*above), blades.settled_forces(*below)) / span)
        frozen.append(np.subtract(more, less) / span)
        corrected[..., index] = (added(above) - added(below)) / span
    frozen_pitch_slope = totals(frozen[2])[:, 1] + corrected[:, 1, 2]
    frozen = frozen if rotor.wake == "dynamic" else list(settled)
    for slopes in (frozen, settled):
        slopes.append(-slopes[0] * FLAP_SHAPE)
    thrust, torque, _ = (totals(np.array(blades.forces(wind - induced, speed, pitch))) + added(point)).T
    induction = np.clip(induced @ blades.radius / blades.radius.sum() / wind[:, 0], 0, 0.5)
    # Pitch that swings against its stop does not ring, and feels the slopes of the angles that it swings up to.
    clear = np.argmax(pitch[:, 0] >= min(_STOP_CLEARANCE, pitch.max()))
    felt = np.where(is_pitching[:, 0], np.maximum(np.arange(len(wind)), clear), np.arange(len(wind)))
    return OperatingCurve(
        rotor=rotor,
        wind=wind[:, 0],
        speed=speed[:, 0],
        pitch=pitch[:, 0],
        thrust=thrust,
        torque=torque,
        is_pitching=is_pitching[:, 0],
        wake_time=1.1 / (1 - 1.3 * induction) * rotor.diameter / 2 / wind[:, 0],  # Øye's slower time constant
        frozen_pitch_slope=frozen_pitch_slope[felt],
        lift_time=blades.half_chord_angle / speed[:, 0],
        frozen=(np.stack([totals(slopes) for slopes in frozen], axis=-1) + corrected)[felt],
        settled=(np.stack([totals(slopes) for slopes in settled], axis=-1) + corrected)[felt],
        element_slopes=np.swapaxes(np.concatenate([frozen[0], frozen[1] / blades.radius]), 0, 1),
    )
