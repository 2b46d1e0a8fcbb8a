"""The rotor and its controller."""

import math
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import model_validator

from workbench.design.fields import Part, entry, number

ASSUMED = ("inertia", "overhang", "hub_rise")


def _assumed(label: str, unit: str, limits: tuple[float, float], text: str, source: str) -> Any:
    """The turbine fills it in."""
    return number(label, unit, limits, f"{text} Left out, it is assumed from {source}.", default=None)


def _series(label: str, unit: str, limits: tuple[float, float], text: str, **more: Any) -> Any:
    return number(label, unit, limits, text, series=True, **more)


class NrelTuning(Part):
    type: Literal["nrel"] = entry(
        "Type", "The schedule of Jonkman and others (2009), without credit for the air's damping."
    )
    sensitivity: float = number(
        "Sensitivity", "", (0.5, 50), "Power lost per radian at zero pitch, over the rated power.", default=5.104
    )
    doubling_pitch_deg: float = number("Doubling pitch", "deg", (1, 90), "At which that has doubled.", default=6.302)


class RoscoTuning(Part):
    type: Literal["rosco"] = entry(
        "Type", "On straight lines through the steady curve's slopes, as ROSCO's toolbox does."
    )


class StatedGains(Part):
    type: Literal["gains"] = entry("Type", "Your own schedule, on the rotor's speed in rad/s and the pitch in rad.")
    pitches_deg: tuple[float, ...] = _series(
        "Pitches", "deg", (-10, 90), "The blade angles at which the gains are stated, rising."
    )
    proportional: tuple[float, ...] = _series("Proportional", "s", (0, 100), "Pitch per error in speed, at each angle.")
    integral: tuple[float, ...] = _series("Integral", "", (1e-4, 100), "Pitch per integrated error, at each angle.")


class PerformanceRow(Part):
    tip_speed_ratio: float = number("Tip-speed ratio", "", (0.1, 40), "Rising from row to row.")
    thrust: tuple[float, ...] = _series("Ct", "", (-50, 50), "The thrust coefficient at each pitch.")
    power: tuple[float, ...] | None = _series("Cp", "", (-200, 0.6), "At each pitch; or else Cq.", default=None)
    torque: tuple[float, ...] | None = _series("Cq", "", (-50, 1), "At each pitch; or else Cp.", default=None)


class Performance(Part):
    pitches_deg: tuple[float, ...] = _series(
        "Pitches", "deg", (-20, 90), "Rising, and from the pitch below rated wind."
    )
    rows: tuple[PerformanceRow, ...] = entry("Rows", "One for each tip-speed ratio.", min_length=2, max_length=200)


class Rotor(Part):
    diameter: float = number("Diameter", "m", (20, 400), "Of the three-bladed rotor.", slider=(100, 300))
    rated_power: float = number("Rated power", "MW", (0.1, 50), "Electrical, after the losses.", slider=(3, 25))
    min_speed: float = number("Lowest speed", "rpm", (1, 50), "The 1P band starts here.", slider=(2, 12))
    rated_speed: float = number("Rated speed", "rpm", (1, 50), "The 1P band ends here.", slider=(5, 16))
    blade_mass: float | None = number("Blade mass", "t", (0.1, 500), "Of one blade, for the inertia.", default=None)
    inertia: float = _assumed("Inertia", "t m2", (10, 1e7), "Of rotor and generator, about the shaft.", "the masses")
    overhang: float = _assumed("Overhang", "m", (0, 30), "From the tower's axis upwind to the hub.", "the diameter")
    hub_rise: float = _assumed("Hub above tower top", "m", (0, 15), "From the tower top up to the hub.", "the diameter")
    blade_lean_deg: float = number(
        "Blade lean",
        "deg",
        (0, 20),
        "Shaft tilt plus cone: how far the lowest blade leans away from the tower.",
        default=8.0,
    )
    cut_in: float = number("Cut-in wind", "m/s", (2, 8), "The rotor idles below this.", default=3.0)
    cut_out: float = number("Cut-out wind", "m/s", (15, 35), "The rotor idles above this.", default=25.0)
    tip_speed_ratio: float = number("Tip-speed ratio", "", (5, 12), "Tracked below rated speed.", default=8.0)
    thrust_coefficient: float = number("Thrust coefficient", "", (0.4, 0.85), "At that tip-speed ratio.", default=0.78)
    chord: float | None = number(
        "Blade chord",
        "m",
        (0.3, 10),
        "At three quarters of the radius. Left out, the blade is sized for a lift coefficient of 1.",
        default=None,
    )
    flap_frequency: float | None = number(
        "Flap frequency",
        "Hz",
        (0.1, 100),
        "The blades' first, at rated speed. Left out, it is 3.8 times the rated speed.",
        default=None,
    )
    wake: Literal["dynamic", "equilibrium"] = entry(
        "Wake", "Whether the wake follows a change of load with Øye's lag, or at once.", default="dynamic"
    )
    performance: Performance | None = entry(
        "Performance table",
        "Your own steady coefficients, to which the rotor's thrust and torque are corrected.",
        default=None,
    )
    efficiency: float = number("Efficiency", "%", (70, 100), "From shaft to grid.", default=0.95)
    control_frequency: float = number(
        "Control frequency", "rad/s", (0.05, 1), "Natural frequency of the loop that holds the speed.", default=0.05
    )
    control_damping: float = number("Control damping", "", (0.4, 3), "Damping ratio of that loop.", default=0.8)
    control_filter: float = number(
        "Control filter", "Hz", (0.05, 100), "Corner of the filter on the measured speed.", default=0.25
    )
    control_filter_damping: float | None = number(
        "Filter damping", "", (0.3, 5), "Makes that filter one of second order.", default=None
    )
    pitch_tuning: NrelTuning | RoscoTuning | StatedGains | None = entry(
        "Pitch tuning",
        "Left out, the pitch loop has the stated frequency and damping in a frozen wake.",
        default=None,
        discriminator="type",
    )
    above_rated: Literal["constant_torque", "constant_power"] = entry(
        "Above rated", "What the generator holds while the blades pitch.", default="constant_torque"
    )

    @model_validator(mode="before")
    @classmethod
    def _leave_out_empty(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        return {key: value for key, value in data.items() if value is not None or key not in ASSUMED}

    @property
    def rated_torque(self) -> float:
        return self.rated_power / (self.efficiency * math.tau * self.rated_speed)

    def runs_in(self, wind_speed: float, parked: bool = False) -> bool:
        return not parked and self.cut_in <= wind_speed <= self.cut_out
