"""Morison's load of the design waves and the current, up to the surface, at the instants that matter."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workbench.arrays import Complexes, Floats, heading
from workbench.assessment.extremes.sea import DesignWave, extremes_of
from workbench.design.model import Design
from workbench.loads.coefficients import Coefficients, coefficients_at
from workbench.loads.morison import WettedStrips, diffraction_factor
from workbench.loads.regular.wave import depth_decay
from workbench.structure.beams import Beams
from workbench.structure.masses import water_levels

_PHASES_DEG = np.arange(0, 360, 4)
_PHASES = np.radians(_PHASES_DEG)
_BANDS = 24  # between the lowest trough and the highest crest
_CURRENT_EXPONENT = 1 / 7


class _Flow(NamedTuple):
    """What one wave is in any direction: as (strip, harmonic), velocities and force per velocity."""

    turning: Floats  # each harmonic's cosine and minus its sine, at the phases
    surfaces: Floats  # at the phases, for each whole degree of lag
    along: Floats
    up: Complexes
    inertia: Complexes

    @classmethod
    def of(cls, wave: DesignWave, strips: WettedStrips) -> "_Flow":
        shape, orders = wave.shape, np.arange(1, len(wave.shape.velocities) + 1)
        numbers = 2 * math.pi * orders / shape.length
        level = np.minimum(strips.points.position[:, 2] - wave.level, shape.crest)
        along, up = np.transpose([depth_decay(k, shape.depth, level) for k in numbers], (1, 2, 0)) * shape.velocities
        inertia = strips.inertia(orders / shape.period, diffraction=False)[::2]
        if strips.diffraction:  # by the harmonics' own lengths, as they are bound to the wave
            diameters, which = np.unique(strips.diameter.round(3), return_inverse=True)
            inertia = inertia * diffraction_factor(np.outer(diameters / 2, numbers))[which]
        turned = np.outer(orders, _PHASES)
        turning = np.stack([np.cos(turned), -np.sin(turned)], axis=1).reshape(-1, len(_PHASES))
        lags = np.arange(360)
        return cls(turning, shape.surface(np.radians(lags))[_PHASES_DEG - lags[:, None]], along, 1j * up, inertia)

    def surface(self, lag: Floats) -> Floats:
        """As (lag, phase)."""
        whole, share = np.divmod(np.degrees(lag), 1)
        before, after = (self.surfaces[(whole.astype(int) + step) % 360] for step in (0, 1))
        return before + (after - before) * share[:, None]

    def in_time(self, amplitudes: Complexes) -> Floats:
        """From harmonics on the last axis to phases."""
        parts = np.ascontiguousarray(amplitudes).view(float).reshape(-1, len(self.turning))
        return (parts @ self.turning).reshape(*amplitudes.shape[:-1], len(_PHASES))


@dataclass(frozen=True, eq=False)
class WaveLoads:
    waves: Sequence[DesignWave]
    strips: WettedStrips

    @classmethod
    def on(cls, beams: Beams, design: Design, waves: Sequence[DesignWave]) -> "WaveLoads":
        site, structure = design.site, design.substructure
        trough, crest = min(wave.level + wave.shape.trough for wave in waves), max(wave.crest for wave in waves)
        levels = {*water_levels(site, -site.water_depth), *np.linspace(trough, crest, _BANDS + 1)}
        points = beams.sample(sorted(levels), beams.mesh.of_members("exposed"), order=2)
        # A tower that the crest reaches has only the wind's coefficients.
        in_tower, own = beams.mesh.in_tower[points.element], coefficients_at(design, points)
        coefficients = Coefficients(
            np.where(in_tower, structure.drag_coefficient, own.drag),
            np.where(in_tower, structure.added_mass_coefficient, own.added_mass),
        )
        return cls(waves, WettedStrips(site, points, coefficients, design.analysis.diffraction))

    def worst(self, direction_deg: float) -> Floats:
        """Element loads (element, 12, instant), of all waves and phases.

        They are those of the greatest base shear, overturning moment, push high up, lift and downward force.
        """
        points = self.strips.points
        forces = np.hstack([self.forces(wave, direction_deg) for wave in self.waves])
        ahead, up = (points.axes[:, 1:] @ heading(direction_deg)).ravel(), points.axes[:, 1:, 2].ravel()
        arm = np.repeat(points.position[:, 2] + self.strips.site.water_depth, 2)
        measures = [ahead, ahead * arm, ahead * arm**3, *([up, -up] if up.any() else [])]
        instants = np.unique((np.array(measures) @ forces).argmax(axis=1))
        return (points.across.T @ forces[:, instants]).reshape(-1, 12, len(instants))

    def forces(self, wave: DesignWave, direction_deg: float) -> Floats:
        """f = ρ (1 + Ca) π D²/4 u̇ + ½ ρ Cd D |u| u across each strip, in N, as (2 × strip, phase).

        Each harmonic's inertia load has MacCamy and Fuchs's factor, as in a simulation.
        """
        strips, shape, forward, flow = self.strips, wave.shape, heading(direction_deg), self._flows[wave]
        position, across = strips.points.position, strips.points.axes[:, 1:]
        level, lag = position[:, 2] - wave.level, 2 * math.pi / shape.length * position @ forward
        ahead = (across @ forward)[..., None]
        delay = np.cumprod(np.broadcast_to(np.exp(-1j * lag)[:, None], flow.along.shape), axis=1)
        harmonics = ahead * (flow.along * delay)[:, None] + across[..., 2:] * (flow.up * delay)[:, None]
        surface = flow.surface(lag)
        profile = np.clip((level[:, None] + shape.depth) / (surface + shape.depth), 0, 1) ** _CURRENT_EXPONENT
        velocity = flow.in_time(harmonics) + extremes_of(strips.site).current * ahead * profile[:, None]
        drag = (strips.drag_factor[:, None] * np.sqrt(velocity[:, 0] ** 2 + velocity[:, 1] ** 2))[:, None] * velocity
        wet = np.clip((surface - level[:, None]) / self._height[:, None] + 0.5, 0, 1)
        wet[level < shape.trough] = 1  # the long strips down there would seem to reach the surface
        return ((flow.in_time(harmonics * flow.inertia[:, None]) + drag) * wet[:, None]).reshape(-1, len(_PHASES))

    @cached_property
    def _flows(self) -> dict[DesignWave, _Flow]:
        return {wave: _Flow.of(wave, self.strips) for wave in self.waves}

    @cached_property
    def _height(self) -> Floats:
        """Over which each strip falls dry."""
        rise = np.abs(self.strips.points.axes[:, 0, 2])
        return np.maximum(rise * self.strips.points.weight, self.strips.diameter * (rise < 0.1))
