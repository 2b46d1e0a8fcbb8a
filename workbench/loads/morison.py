"""Wave loads on tubes: Morison's equation across each member, up to mean sea level."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from workbench.arrays import Complexes, Floats, heading
from workbench.design.model import Design
from workbench.design.site import Site
from workbench.loads.coefficients import Coefficients, coefficients_at
from workbench.loads.waves import group_velocity, orbital_velocity, wave_number, wave_phase
from workbench.structure import tubes
from workbench.structure.beams import Beams, Samples
from workbench.structure.frame import GRAVITY
from workbench.structure.masses import marine_growth, water_levels

_NEAR_SURFACE = (-5.0, -1.0)  # short waves fade within these levels, so they get Gauss points of their own
_RADIATION_HEADINGS = np.array([0.0, 45, 90, 135])


def diffraction_factor(wave_number_radius: Floats) -> Complexes:
    """MacCamy and Fuchs (1954): the inertia load over Morison's with Cm = 2, as 2 / (π (kR)² (Y₁′ + i J₁′))."""
    x = wave_number_radius
    return 2 / (np.pi * x * (x * special.y0(x) - special.y1(x) + 1j * (x * special.j0(x) - special.j1(x))))


@dataclass(frozen=True, eq=False)
class WettedStrips:
    """Short pieces of the members in the waves.

    Their velocities and forces are arrays of (2 × strip, frequency): each strip's own y, then its z.
    """

    site: Site
    points: Samples
    coefficients: Coefficients
    diffraction: bool

    @classmethod
    def on(cls, beams: Beams, design: Design) -> "WettedStrips":
        site = design.site
        levels = {*water_levels(site, -site.water_depth), *(z for z in _NEAR_SURFACE if z > -site.water_depth)}
        points = beams.sample(sorted(levels), among=beams.mesh.of_members("exposed"))
        return cls(site, points, coefficients_at(design, points), design.analysis.diffraction)

    @cached_property
    def diameter(self) -> Floats:
        return marine_growth(self.site, self.points)[0]

    @cached_property
    def drag_factor(self) -> Floats:
        """Each strip's force over the square of the velocity: ½ ρ Cd D times length."""
        return 0.5 * self.site.water_density * self.coefficients.drag * self.diameter * self.points.weight

    def velocity(self, frequency: Floats, direction_deg: float) -> Complexes:
        """Of the water across each strip, per metre of wave amplitude."""
        ahead, position, across = heading(direction_deg), self.points.position, self.points.axes[:, 1:]
        depth = self.site.water_depth
        forward, upward = orbital_velocity(frequency, depth, position[:, 2])
        velocity = np.empty((len(position), 2, len(frequency)), dtype=complex)
        np.multiply((across @ ahead)[..., None], forward[:, None], out=velocity.real)
        np.multiply(across[..., 2:], upward[:, None], out=velocity.imag)
        velocity *= wave_phase(frequency, depth, position @ ahead)[:, None]
        return velocity.reshape(2 * len(position), len(frequency))

    def squared_velocity(self, frequency: Floats, direction_deg: float) -> Floats:
        """The squared magnitude of `velocity`. Its two parts are in quadrature, so it needs no phases."""
        across = self.points.axes[:, 1:]
        forward, upward = orbital_velocity(frequency, self.site.water_depth, self.points.position[:, 2])
        shares = np.stack([across @ heading(direction_deg), across[..., 2]], axis=2)
        return (shares**2 @ np.stack([forward, upward], axis=1) ** 2).reshape(2 * len(across), len(frequency))

    def inertia(self, frequency: Floats, *, diffraction: bool | None = None) -> Complexes:
        """Force per water velocity: iω ρ (1 + Ca) π D² / 4 times the strip's length, and the diffraction factor."""
        coefficient = 1 + self.coefficients.added_mass
        mass = self.site.water_density * coefficient * tubes.disc_area(self.diameter) * self.points.weight
        mass, rate = np.repeat(mass, 2)[:, None], 2j * np.pi * frequency
        if not (self.diffraction if diffraction is None else diffraction):
            return mass * rate
        diameters, which = np.unique(self.diameter.round(9), return_inverse=True)
        factor = diffraction_factor(np.outer(diameters / 2, wave_number(frequency, self.site.water_depth)))
        force = (rate * factor)[np.repeat(which, 2)]
        return np.multiply(force, mass, out=force)

    def drag(self, velocity_variance: Floats) -> Floats:
        """Force per water velocity, linearised for a Gaussian sea (Borgman 1967): ½ ρ Cd D √(8/π) σ times length.

        `velocity_variance` is (2 × strip, state), and so is the result.
        """
        deviation = np.sqrt(velocity_variance[0::2] + velocity_variance[1::2])
        return np.repeat(math.sqrt(8 / math.pi) * self.drag_factor[:, None] * deviation, 2, axis=0)

    def radiation(self, frequency: Floats, motion: Floats) -> Floats:
        """The damping coefficient of each column of `motion`, at its own frequency, from the waves that it makes.

        By the Haskind relation (Newman 1962), b = k / (8 π ρ g c_g) ∫ |X|² dθ with X the wave load from heading θ.
        """
        depth, position, headings = self.site.water_depth, self.points.position, heading(_RADIATION_HEADINGS)
        moved = np.swapaxes(self.points.axes[:, 1:], 1, 2) @ motion.reshape(len(position), 2, len(frequency))
        forward, upward = orbital_velocity(frequency, depth, position[:, 2])
        work = headings.T @ moved * forward[:, None] + 1j * (moved[:, 2] * upward)[:, None]
        phase = wave_phase(frequency, depth, (position @ headings).ravel()).reshape(work.shape)
        loads = np.einsum("sf,shf->hf", self.inertia(frequency, diffraction=True)[::2], work * phase)
        flux = 4 * self.site.water_density * GRAVITY * group_velocity(frequency, depth)
        return wave_number(frequency, depth) * np.mean(np.abs(loads) ** 2, axis=0) / flux
