"""The detailed foundation under a record from the turbine's designer."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy import fft

from workbench.arrays import Complexes, Floats
from workbench.design.errors import DesignError, Problem, warn
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.reduction.component import INTERFACE, natural_modes
from workbench.dynamics.reduction.parts import Detailed, detailed, foundation_of
from workbench.dynamics.reduction.recovery import BY_FORCE, Procedure, interior
from workbench.dynamics.reduction.superelement import Superelement, damped_as_designed, with_weight
from workbench.dynamics.transient.periodogram import spectrum_of
from workbench.dynamics.wave_patterns import wave_patterns
from workbench.loads.waves import highest_wave_frequency
from workbench.structure.masses import rigid_link

HIGHEST_FREQUENCY, LONGEST = 10.0, 7200.0  # Hz and s
_SAMPLE_RATE = 4 * HIGHEST_FREQUENCY  # for a coarser record too, or counting would miss its peaks
_FADE, _TIME_CONSTANTS = 30.0, 4
_MARGIN, _WAVE_MARGIN = 0.25, 3.0  # s; this near a record's ends, what lies beyond them still matters
_JITTER = 0.05  # of a step, for times that were printed with few digits
_SAME_WAVES, _LONGEST_WAVE = 0.1, 0.02
_NOISE_BAND = 20.0  # Hz; up here a record holds nothing but its rounding


@dataclass(frozen=True, eq=False, repr=False)
class InterfaceRecord:
    """`values` is (time, 6) in SI and in the design's axes: loads on the foundation at `point`, or its motion there.

    `elevation` is the sea's at x = y = 0. `carries_transition_piece` says that loads may hold its weight and inertia.
    `wave_force` (time, 2) is the reduced wave load along x and y that the run put on the superelement's interface.
    """

    time: Floats
    kind: Literal["loads", "motions"]
    values: Floats
    point: tuple[float, float, float]
    elevation: Floats | None = None
    carries_transition_piece: bool = False
    wave_force: Floats | None = None

    def __post_init__(self) -> None:
        if len(self.time) < 16 or not self.step > 0:
            raise DesignError("", "the record needs at least 16 rows, with rising times")
        if np.abs(self.time - self.time[0] - self.step * np.arange(len(self.time))).max() > _JITTER * self.step:
            time = self.time[np.abs(np.diff(self.time) - np.median(np.diff(self.time))).argmax()]
            raise DesignError("", f"the record's time step must be constant, but it changes after {time:g} s")
        if self.duration > LONGEST:
            raise DesignError("", f"the record lasts {self.duration:g} s, and the limit is {LONGEST:g} s; split it")

    @property
    def duration(self) -> float:
        return float(self.time[-1] - self.time[0])

    @property
    def step(self) -> float:
        return self.duration / (len(self.time) - 1)

    def at(self, point: Floats) -> Floats:
        """The same loads or rigid motion at another point."""
        return self.values @ self.link(point)

    def link(self, point: Floats) -> Floats:
        arm = np.subtract(self.point, point)
        return rigid_link(arm) if self.kind == "loads" else rigid_link(-arm).T

    def noise(self) -> Floats:
        """The density per Hz of each column's white noise, such as rounding leaves: the floor of its spectrum."""
        spectra = [spectrum_of(column, self.step) for column in self.values.T]
        lines = spectra[0][0]
        top = lines[lines <= _NOISE_BAND][-1]
        return np.array([np.median(density[(lines >= 0.8 * top) & (lines <= top)]) for _, density in spectra])

    def __repr__(self) -> str:
        waves = ", with the sea's elevation" * (self.elevation is not None)
        return (
            f"Interface {self.kind} from {self.time[0]:g} to {self.time[-1]:g} s in steps of {self.step:.4g} s{waves}"
        )


class Replay(NamedTuple):
    """`amplitudes` (case, time) are those of `foundation.section_forces`; `noise` is their covariance from the
    record's noise alone."""

    foundation: Detailed
    time: Floats
    amplitudes: Floats
    noise: Floats


def replay(
    source: Superelement, record: InterfaceRecord, procedure: Procedure, skip: float | None, wave_direction_deg: float
) -> Replay:
    """Harmonic by harmonic. The record is faded in and out, and `skip` seconds at its start are left out."""
    conditions, point = Conditions.of(source.design), np.array(source.point)
    window = _Window.around(record)
    frequency = window.frequency
    on_elements, waves = _waves(source, record, conditions, window, wave_direction_deg)
    part = foundation_of(source.system, with_weight(source.system, on_elements))
    foundation = damped_as_designed(
        detailed(part, point, 1, frequency[-1] / 2), conditions, point, source.stated_damping
    )
    loads = np.column_stack([waves, frequency == 0])
    motion = _response(foundation, procedure, frequency, window.harmonics(window.mirrored(record.at(point))), loads)
    phases = np.exp(2j * np.pi * np.random.default_rng(0).random((len(frequency), INTERFACE)))
    noise = phases * np.sqrt(record.noise() * frequency[1]) @ record.link(point)
    noise = _response(foundation, procedure, frequency, noise, np.zeros(loads.shape))
    samples = fft.next_fast_len(math.ceil(_SAMPLE_RATE * window.size * record.step), real=True)
    time = (np.arange(samples) * window.size / samples - window.fade) * record.step
    margin = min(_WAVE_MARGIN if waves.size and source.state is None else _MARGIN, record.duration / 10)
    kept = (time >= max(_skipped(foundation, procedure, record, skip), margin) - 1e-9) & (
        time <= record.duration - margin
    )
    amplitudes = np.array([fft.irfft(column * samples, samples)[kept] for column in motion.T])
    return Replay(foundation, record.time[0] + time[kept], amplitudes, (noise.T @ noise.conj()).real)


def _response(
    foundation: Detailed, procedure: Procedure, frequency: Floats, interface: Complexes, loads: Complexes
) -> Complexes:
    """The amplitudes of the section forces at each frequency, for the interface's loads or motions and the patterns."""
    whole, omega = foundation.component, 2 * np.pi * frequency
    if procedure == "static_force":
        interface = (interface + loads @ whole.loads[:INTERFACE].T) @ np.linalg.inv(whole.stiffness)
    elif procedure in BY_FORCE:
        pushed = interface + whole.blocked(omega, loads)
        interface = np.linalg.solve(whole.dynamic_stiffness(omega), pushed[..., None])[..., 0]
    return np.hstack(interior(foundation, procedure).motion(omega, interface, loads))


class _Window(NamedTuple):
    """`size` steps that hold a record, with `fade` steps before and after it in which it fades to its mean."""

    step: float
    fade: int
    size: int

    @classmethod
    def around(cls, record: InterfaceRecord) -> "_Window":
        fade = min(math.ceil(_FADE / record.step), len(record.time) - 1)
        return cls(record.step, fade, fft.next_fast_len(len(record.time) + 2 * fade, real=True))

    @property
    def frequency(self) -> Floats:
        period = self.size * self.step
        return np.arange(math.ceil(min(HIGHEST_FREQUENCY, 0.5 / self.step) * period - 1e-6)) / period

    def mirrored(self, values: Floats) -> Floats:
        """Mirrored about its ends, a record goes on with the same slope."""
        return np.pad(values, ((self.fade, self.fade), (0, 0)), "reflect", reflect_type="odd")

    def harmonics(self, longer: Floats) -> Complexes:
        mean = longer[self.fade : -self.fade].mean(axis=0)
        faded, ramp = longer - mean, np.sin(np.linspace(0, np.pi / 2, self.fade, endpoint=False))[:, None] ** 2
        faded[: self.fade] *= ramp
        faded[-self.fade :] *= ramp[::-1]
        harmonics = fft.rfft(faded, self.size, axis=0)[: len(self.frequency)] / self.size
        harmonics[0] += mean
        return harmonics


def _waves(
    source: Superelement, record: InterfaceRecord, conditions: Conditions, window: _Window, direction_deg: float
) -> tuple[Floats, Complexes]:
    """The patterns of the waves that went with the record, and their amplitude at each frequency."""
    frequency = window.frequency
    strips, sea, highest = conditions.strips, conditions.state(source.state), highest_wave_frequency(source.design)
    if source.state is not None:
        _confirm_waves(source, record)
    if sea.hs:
        time = record.time[0] + record.step * np.arange(-window.fade, len(record.time) + window.fade)
        elevation, direction_deg = source.waves.elevation_at(time), sea.wind_direction_deg + sea.wave_direction_deg
        drag = conditions.drag([sea], direction_deg)
    elif (stated := record.elevation) is not None and np.ptp(stated):
        elevation, (lines, density) = window.mirrored(stated[:, None])[:, 0], spectrum_of(stated, record.step)
        felt = (lines >= _LONGEST_WAVE) & (lines <= highest)
        drag = strips.drag(np.abs(strips.velocity(lines[felt], direction_deg)) ** 2 @ density[felt, None] * lines[1])
    else:
        if source.state is None:
            lack = "the record has no elevation" if record.elevation is None else "the record's sea is flat"
            warn([Problem("", f"no waves load the foundation: {lack}, and no sea state is named")])
        return np.zeros((len(source.system.mesh), 12, 0)), np.zeros((len(frequency), 0), dtype=complex)
    band = np.flatnonzero((frequency >= _LONGEST_WAVE) & (frequency <= highest))
    amplitudes = window.harmonics(elevation[:, None])[band]
    found = wave_patterns(strips, frequency[band], direction_deg, drag)
    waves = np.zeros((len(frequency), found.loads.shape[2]), dtype=complex)
    waves[band] = found.amplitudes[0] * amplitudes
    return found.loads, waves


def _confirm_waves(source: Superelement, record: InterfaceRecord) -> None:
    """Waves of another seed, duration or start would give plausible stresses, and wrong ones."""
    duration, has_waves = source.waves.duration, source.waves.amplitudes.any()
    if has_waves and (record.time[0] < -1e-6 or record.time[-1] > duration + _JITTER * record.step):
        span = f"{record.time[0]:g} to {record.time[-1]:g} s"
        raise DesignError(
            "duration", f"the record runs from {span}, but the superelement's waves from 0 to {duration:g} s"
        )

    def differ(stated: Floats, own: Floats) -> bool:
        return bool((stated - own).var(axis=0).sum() > _SAME_WAVES**2 * own.var(axis=0).sum() + 1e-12)

    row = "" if source.state is None else f" (row {source.state + 1} on a page)"
    named = f"state {source.state}{row}, seed {source.seed} and duration {duration:g} s"
    # A run with a superelement needs no sea of its own, so a flat one says nothing.
    elevation = record.elevation if record.elevation is not None and np.ptp(record.elevation) else None
    if record.wave_force is not None and differ(record.wave_force, source.wave_force_at(record.time)):
        raise DesignError("state", f"the run's wave loads are not those of {named}; its superelement's file names them")
    if (
        record.wave_force is None
        and elevation is not None
        and differ(elevation, source.waves.elevation_at(record.time))
    ):
        message = "the record's elevation is not that of the superelement's waves; name no state to take the record's"
        raise DesignError("state", message)
    if has_waves and record.wave_force is None and elevation is None:
        warn([Problem("state", f"nothing in the record confirms that its run had the waves of {named}")])


def _skipped(foundation: Detailed, procedure: Procedure, record: InterfaceRecord, stated: float | None) -> float:
    """The record does not say how the foundation swung at its start, so that swing has to die out first."""
    whole = foundation.component
    if procedure == "dynamic_force":
        frequencies, ratios, _ = natural_modes(whole)
        decay = (2 * np.pi * frequencies * ratios).min()
    else:
        decay = (whole.omega * whole.ratios).min() if procedure == "dynamic_displacement" else np.inf
    needed = math.ceil(_TIME_CONSTANTS / decay)
    if stated is None and needed > record.duration / 2:
        message = f"the first {needed} s of a record are unreliable, and this one has {record.duration:g} s"
        raise DesignError("skip", f"{message}; take a longer one, or state how much to leave out")
    if stated is not None and not 0 <= stated <= 0.8 * record.duration:
        raise DesignError(
            "skip", f"expected from 0 s to four fifths of the record's {record.duration:g} s, not {stated!r}"
        )
    if stated is not None and stated < needed / 2:
        warn([Problem("skip", f"the foundation takes {needed} s to forget how the record began")])
    return needed if stated is None else stated
