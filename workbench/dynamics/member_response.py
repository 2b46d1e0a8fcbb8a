"""Harmonic response in one member: motion, section forces and stress."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from workbench.arrays import Complexes, Floats
from workbench.design.errors import DesignError
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.entry import analysis
from workbench.dynamics.sweep import Direction, Load, sweep
from workbench.dynamics.system import System
from workbench.structure.beams import Samples
from workbench.structure.cross_sections import CrossSections
from workbench.structure.layout import lay_out

FORCES = ("axial_n", "shear_y_n", "shear_z_n", "torque_nm", "moment_y_nm", "moment_z_nm")
_AROUND = np.radians(np.arange(0, 360, 3))


@dataclass(frozen=True, eq=False, repr=False)
class MemberResponse:
    """Complex amplitudes per N on the tower top, or per m of wave amplitude, at the section at `position`.

    `displacement` (frequency, 3) is in global axes, and `forces` (frequency, 6) in the member's: x along it, and y
    downwind on an upright member and upward on any other. `stress` is axial plus bending at the worst fibre.
    """

    design: Design
    member: str
    position: Floats
    load: Load
    frequencies: Floats
    displacement: Complexes
    forces: Complexes
    stress: Complexes

    def __repr__(self) -> str:
        return f"Response of the {self.member} at {self.position[2]:+.1f} m, at {len(self.frequencies)} frequencies"

    def to_frame(self) -> pd.DataFrame:
        """A row of magnitudes for each frequency."""
        return pd.DataFrame({"frequency_hz": self.frequencies} | {key: np.abs(z) for key, z in self._columns().items()})

    def history(self, index: int = 0, amplitude: float = 1.0, periods: int = 2) -> pd.DataFrame:
        """The steady state over time, under a load of `amplitude` · cos ωt at the frequency of this `index`."""
        frequency = self.frequencies[index]
        if not frequency:
            raise ValueError("a static load has no history")
        time, omega = np.linspace(0, periods / frequency, 64 * periods + 1), 2 * np.pi * frequency
        turning, values = amplitude * np.exp(1j * omega * time), {key: z[index] for key, z in self._columns().items()}
        for axis, motion in zip("xyz", self.displacement[index], strict=True):
            values |= {
                f"velocity_{axis}_m_per_s": 1j * omega * motion,
                f"acceleration_{axis}_m_per_s2": -(omega**2) * motion,
            }
        return pd.DataFrame({"time_s": time} | {key: (value * turning).real for key, value in values.items()})

    def _columns(self) -> dict[str, Complexes]:
        motion = {f"displacement_{axis}_m": values for axis, values in zip("xyz", self.displacement.T, strict=True)}
        return motion | dict(zip(FORCES, self.forces.T, strict=True)) | {"stress_pa": self.stress}


@analysis
def members(design: Design) -> tuple[str, ...]:
    """The names of the members that have stresses. Tubes that form one leg, or one X, share a name."""
    return tuple(dict.fromkeys(member.name for member in lay_out(design).members if member.stiffness_factor == 1))


@analysis
def member_response(
    design: Design,
    member: str,
    load: Load = "force",
    *,
    at: float | Sequence[float] | None = None,
    direction: Direction = "fore_aft",
    state: int | None = None,
    frequencies: Sequence[float] | Floats | None = None,
) -> MemberResponse:
    """The response of one of `members(design)` at a level or a point `at`; the other arguments are those of `frf`.

    Of the sections that `at` leaves open, the one with the largest stress at any of the frequencies is taken.
    """
    if member not in (names := members(design)):
        close = difflib.get_close_matches(str(member), names, n=3) or names[:3]
        raise DesignError("", f"there is no member {member!r}; try {' or '.join(map(repr, close))}")
    sections = _candidates(design, system_of(design), member, at)
    frequency, model, solved = sweep(design, load, direction, state, frequencies)
    system, amplitudes = model.conditions.basis.system, model.for_forces(solved)
    stresses = np.stack(sections.stresses(model.section_forces)[:3], axis=1) @ amplitudes.T
    fibres = np.stack([np.ones_like(_AROUND), np.cos(_AROUND), np.sin(_AROUND)], axis=1)
    peaks = np.array([np.abs(fibres[::5] @ section).max() for section in stresses])
    worst = int(np.argmax(peaks >= peaks.max() * (1 - 1e-9)))
    around = fibres @ stresses[worst]
    point = Samples(system.beams, sections.element[[worst]], sections.fraction[[worst]], np.ones(1))
    own_axes = np.hstack([point.motion("slide"), point.motion("deflection")])[0]
    motion = point.axes[0].T @ own_axes @ system.assembly.at_elements(model.shapes)[point.element[0]]
    return MemberResponse(
        design,
        member,
        sections.position[worst],
        load,
        frequency,
        displacement=model.for_displacements(solved) @ motion.T,
        forces=amplitudes @ sections.forces(model.section_forces)[worst].T,
        stress=around[np.abs(around).argmax(axis=0), range(len(frequency))],
    )


def _candidates(design: Design, system: System, member: str, at: float | Sequence[float] | None) -> CrossSections:
    mesh = system.mesh
    element = np.flatnonzero(mesh.of_members("name") == member)
    if at is None:
        return CrossSections.at(design.site, mesh, np.repeat(element, 3), np.tile([0, 0.5, 1], len(element)))
    place, start, span = np.array(at, dtype=float), mesh.nodes[mesh.ends[element, 0]], mesh.span[element]
    if place.shape not in ((), (3,)) or not np.isfinite(place).all():
        raise ValueError(f"at must be a level or a point (x, y, z), not {at!r}")
    counted = np.array([place.ndim > 0, place.ndim > 0, True])
    offset, span = (place - start) * counted, span * counted
    fraction = np.clip((offset * span).sum(axis=1) / np.maximum((span**2).sum(axis=1), 1e-18), 0, 1)
    distance = np.linalg.norm(offset - fraction[:, None] * span, axis=1)
    if distance.min() > mesh.diameter[element].max():
        raise ValueError(f"{at} is {distance.min():.3g} m off the {member}")
    nearest = distance < distance.min() + 1e-9
    return CrossSections.at(design.site, mesh, element[nearest], fraction[nearest])
