"""A structure in its sea states: the rotor, the linearised drag, and the damping that each mode gets."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial, wraps
from typing import TypeVar

import numpy as np

from workbench.arrays import Complexes, Floats
from workbench.design.errors import DesignError, Problem
from workbench.design.model import Design, without_states
from workbench.design.site import SeaState
from workbench.dynamics.basis import ModalBasis, basis_up_to, solve_modes
from workbench.dynamics.building import system_of
from workbench.dynamics.hysteresis import ModalHysteresis, modal_hysteresis
from workbench.dynamics.system import facing
from workbench.loads.morison import WettedStrips
from workbench.loads.rotor import (
    DAMPED,
    GUST,
    TORQUE,
    IdlingRotor,
    OperatingRotor,
    SwayLoop,
    operating_curve,
    rotor_in,
    steady_harmonics,
)
from workbench.loads.waves import wave_spectra
from workbench.loads.wind import Inflow
from workbench.soil.masing import MOST_DAMPING
from workbench.structure.assembly import Matrices
from workbench.structure.masses import into_axes, rigid_link

CALM = SeaState(wind_speed=0, turbulence=0, hs=0, tp=10, probability=1)
SOIL_MATERIAL_DAMPING = 0.02
_LONGEST_WAVE = 0.02  # Hz


_Value = TypeVar("_Value")


def _in_any_sea(compute: Callable[["Conditions"], _Value]) -> cached_property[_Value]:
    """A cached property that a change of the sea states leaves alone."""

    @wraps(compute)
    def shared(self: "Conditions") -> _Value:
        return compute(self) if self.without_states is self else getattr(self.without_states, compute.__name__)

    return cached_property(shared)


@dataclass(frozen=True, eq=False)
class Conditions:
    """What all sea states share: the modes, the strips in the water, and the damping of still water and soil.

    `hysteresis` is the imaginary part of the soil's stiffness, which then replaces its modal damping.
    """

    design: Design
    basis: ModalBasis
    wind_direction_deg: float = 0.0
    hysteresis: Matrices | None = None
    _origin: "Conditions | None" = None

    @staticmethod
    def of(design: Design, highest_frequency: float | None = None, wind_direction_deg: float = 0.0) -> "Conditions":
        """With the modes that responses need up to `highest_frequency`, or up to the design's own."""
        reach = max(highest_frequency or 0, design.analysis.max_frequency)
        system = (
            facing(system_of(design), wind_direction_deg)
            if design.turbine and wind_direction_deg
            else system_of(design)
        )
        shared = _shared if design.site.states else _shared_without_states
        return shared(design, basis_up_to(system, design.analysis.modes, reach), wind_direction_deg)

    def on_soil(self, stiffness: Matrices, hysteresis: Matrices | None) -> "Conditions":
        """The same structure on other springs, with as many modes."""
        basis = solve_modes(self.basis.system.with_soil(stiffness), len(self.basis))
        return Conditions(self.design, basis, self.wind_direction_deg, hysteresis, self)

    @property
    def without_states(self) -> "Conditions":
        """The very same object for all designs that differ only in their sea states, so caches can be keyed on it."""
        return self._stateless if self.design.site.states and not (self._origin or self.hysteresis) else self

    @cached_property
    def _stateless(self) -> "Conditions":
        return _shared_without_states(without_states(self.design), self.basis, self.wind_direction_deg)

    def state(self, index: int | None) -> SeaState:
        """One of the design's sea states, counted from 0; None is a calm."""
        states = self.design.site.states
        if index is not None and not (isinstance(index, int | np.integer) and 0 <= index < len(states)):
            raise DesignError("site.states", f"there is no state {index}: the list has {len(states)}, counted from 0")
        return CALM if index is None else states[index]

    @_in_any_sea
    def strips(self) -> WettedStrips:
        return self._origin.strips if self._origin else WettedStrips.on(self.basis.system.beams, self.design)

    @cached_property
    def modal_hysteresis(self) -> ModalHysteresis | None:
        return modal_hysteresis(self.basis, self.hysteresis) if self.hysteresis else None

    @_in_any_sea
    def hub_link(self) -> Floats:
        """Maps the tower top's displacements to the hub's, in the wind's axes."""
        rotor = self.design.turbine and self.design.turbine.rotor
        arm = np.array([-rotor.overhang, 0, rotor.hub_rise] if rotor else [0, 0, 0])
        return rigid_link(arm) @ into_axes(self.wind_direction_deg)

    @_in_any_sea
    def hub_motion(self) -> Floats:
        """Each mode's motion in the directions that the rotor damps, as (5, mode)."""
        return self.hub_link[DAMPED] @ self.basis.at_nodes[self.basis.system.mesh.top_nodes[0]]

    @cached_property
    def free_inertia(self) -> float:
        """The part of the nacelle's stated roll inertia that a running rotor takes with it."""
        turbine = self.design.turbine
        return min(turbine.rotor.inertia, turbine.rna.inertia[0]) if turbine and turbine.rotor else 0.0

    @_in_any_sea
    def resonances(self) -> tuple[Floats, Floats]:
        """The frequencies of sharp peaks and their least damping, with the rotor locked, free and controlled."""
        natural, least = self.basis.frequencies, self.least_damping
        roll = self.hub_motion[DAMPED.index(TORQUE)] / natural
        flexibility = np.diag(natural**-2.0) - self.free_inertia * np.outer(roll, roll)
        running = np.maximum(np.linalg.eigvalsh(flexibility)[::-1], 1e-12) ** -0.5
        has_moved = (np.abs(running[:, None] / natural - 1) > least).all(axis=1)
        peaks = np.append(natural, running[has_moved]), np.append(least, least[has_moved])
        if self.design.turbine and self.design.turbine.rotor:
            with suppress(DesignError):  # a rotor that cannot run may still stand parked
                peaks = self.sway.with_peaks(*peaks)
        return peaks

    def rotor(self, state: SeaState) -> IdlingRotor | OperatingRotor | None:
        """None in a calm, and without a turbine."""
        key = state.wind_speed, state.turbulence, state.parked
        if key not in self._rotors:
            self._rotors[key] = self._stable_rotor(state)
        return self._rotors[key]

    @cached_property
    def _rotors(self) -> dict[tuple[float, float, bool], IdlingRotor | OperatingRotor | None]:
        return {}

    def _stable_rotor(self, state: SeaState) -> IdlingRotor | OperatingRotor | None:
        turbine = self.design.turbine
        if turbine is None or not state.wind_speed:
            return None
        if turbine.rotor is None:
            raise DesignError("turbine.rotor", "missing; wind loads need a rotor, or a preset that supplies one")
        rotor = rotor_in(turbine.rotor, Inflow.of(self.design.site.wind, state, self.design.hub_height), state.parked)
        if isinstance(rotor, OperatingRotor) and (
            self.sway.runs_away(*rotor.gust_range)
            or (self.sway.sways_near(state.wind_speed) and self.sway.rings_with(partial(self._sway_dashpot, rotor)))
        ):
            raise _unstable(state.wind_speed)
        return rotor

    def hub_loads(self, state: SeaState, frequency: Floats) -> Complexes:
        """The rotor's loads per √Hz, as (source, frequency, 7); there is no source in a calm."""
        turbine, rotor = self.design.turbine, self.rotor(state)
        if turbine is None or rotor is None:
            return np.zeros((0, len(frequency), GUST + 1), dtype=complex)
        return rotor.loads(frequency, self.steady_wind, turbine.mass_imbalance)

    def impedance(self, state: SeaState, frequency: Floats) -> Complexes | None:
        """The rotor's loads against the hub's velocity, or None where it does not run."""
        rotor = self.rotor(state)
        return rotor.impedance(frequency, self.free_inertia) if isinstance(rotor, OperatingRotor) else None

    def drag(self, states: Sequence[SeaState], direction_deg: float) -> Floats:
        """Each strip's linearised drag in each state, as (2 × strip, state)."""
        waves = self.design.site.waves
        frequency, widths = _drag_bands(waves.max_frequency)
        variance = wave_spectra(frequency, waves, states) * widths
        return self.strips.drag(_squared_velocity(self.strips, waves.max_frequency, direction_deg) @ variance.T)

    def damping(self, state: SeaState, drag: Floats) -> dict[str, Floats]:
        """Each mode's fraction of critical by source, given the state's column of `drag`."""
        ratios = dict(self.calm_damping)
        if self.design.analysis.damping.water is None:
            ratios["water"] = ratios["water"] + drag @ self._squared_motion / (2 * self.basis.omega)
        impedance = self.impedance(state, self.basis.frequencies)
        dashpots = (
            0 if impedance is None else np.einsum("im,mij,jm->m", self.hub_motion, impedance.real, self.hub_motion)
        )
        ratios["rotor"] = dashpots / (2 * self.basis.omega)
        if np.min(sum(ratios.values())) <= 0:
            raise _unstable(state.wind_speed)
        return ratios

    @_in_any_sea
    def calm_damping(self) -> dict[str, Floats]:
        stated, hysteresis = self.design.analysis.damping, self.modal_hysteresis
        soil = self.soil_material_damping * self._soil_share
        return {
            "structure": np.full(len(self.basis), stated.structure),
            "soil": np.diag(hysteresis.stiffness).imag / (2 * self.basis.omega**2) if hysteresis else soil,
            "water": self._water_damping(stated.water),
        }

    @cached_property
    def least_damping(self) -> Floats:
        """Each mode's total in a calm, which sets how sharp its peak can get."""
        return np.sum(list(self.calm_damping.values()), axis=0)

    def doubts(self) -> Iterator[Problem]:
        """Stated damping that the structure can hardly have, and a controller that rings near rated wind."""
        rotor = self.design.turbine and self.design.turbine.rotor
        winds = [
            state.wind_speed
            for state in self.design.site.states
            if rotor and rotor.runs_in(state.wind_speed, state.parked)
        ]
        if any(self.sway.sways_near(wind) for wind in winds):
            message = "just above rated wind the controller lets the turbine sway, and loads there may be 15 % higher"
            yield Problem("turbine.rotor.control_frequency", f"{message}; slow it down, or stiffen the structure")
        if self.soil_material_damping > MOST_DAMPING:
            yield Problem(
                "analysis.damping.soil",
                f"the soil holds {self._soil_share[0]:.1%} of the first mode's strain energy, so this takes a material "
                f"damping of {self.soil_material_damping:.0%}; soil gives at most about {MOST_DAMPING:.0%}",
            )

    @cached_property
    def _sway_mode(self) -> int:
        return int(np.argmax(np.abs(self.hub_motion[0]) / self.basis.omega))

    @_in_any_sea
    def sway(self) -> SwayLoop:
        assert self.design.turbine and self.design.turbine.rotor
        curve, mode = operating_curve(self.design.turbine.rotor, self.design.site.wind.air_density), self._sway_mode
        return SwayLoop(curve, self.hub_motion[0, mode] ** -2, self.basis.omega[mode], self.least_damping[mode])

    def _sway_dashpot(self, rotor: OperatingRotor, frequency: Floats) -> Complexes:
        motion = self.hub_motion[:, self._sway_mode] / self.hub_motion[0, self._sway_mode]
        return rotor.impedance(frequency) @ motion @ motion

    @_in_any_sea
    def steady_wind(self) -> Floats:
        """Shear and tower shadow as the blades meet them, from `steady_harmonics`."""
        design, mesh = self.design, self.basis.system.mesh
        assert design.turbine and design.turbine.rotor
        rotor = design.turbine.rotor
        passed = design.hub_height - 0.35 * rotor.diameter  # where the blades carry most of their load
        order = np.argsort(mesh.levels[mesh.in_tower].ravel(), kind="stable")
        levels, diameters = (values[mesh.in_tower].ravel()[order] for values in (mesh.levels, mesh.diameter))
        return steady_harmonics(
            rotor, design.site.wind, design.hub_height, float(np.interp(passed, levels, diameters)) / 2
        )

    @cached_property
    def _soil_share(self) -> Floats:
        return 2 * self.basis.strain_energies.get("soil", 0.0) / self.basis.omega**2

    @cached_property
    def soil_material_damping(self) -> float:
        stated = self.design.analysis.damping.soil
        if stated is None or not self._soil_share[0]:
            return SOIL_MATERIAL_DAMPING
        return stated / self._soil_share[0]

    @_in_any_sea
    def _strip_motion(self) -> Floats:
        return self.strips.points.across @ self.basis.at_elements.reshape(-1, len(self.basis))

    @_in_any_sea
    def _squared_motion(self) -> Floats:
        return self._strip_motion**2

    def _water_damping(self, stated: float | None) -> Floats:
        if stated is None:
            return self.strips.radiation(self.basis.frequencies, self._strip_motion) / (2 * self.basis.omega)
        dashpots = np.repeat(self.strips.diameter * self.strips.points.weight, 2)
        ratios = dashpots @ self._squared_motion / self.basis.omega
        if stated and ratios[0] < 1e-12 * ratios.max():
            raise DesignError("analysis.damping.water", "the first mode does not move across the water; leave it out")
        return stated * ratios / ratios[0] if stated else np.zeros_like(ratios)


@lru_cache(maxsize=4)
def _drag_bands(highest: float) -> tuple[Floats, Floats]:
    """The middles and widths of the bands over which the water's velocity is summed."""
    edges = np.geomspace(_LONGEST_WAVE, highest, 61)
    return np.sqrt(edges[1:] * edges[:-1]), np.diff(edges)


@lru_cache(maxsize=2)
def _squared_velocity(strips: WettedStrips, highest: float, direction_deg: float) -> Floats:
    return strips.squared_velocity(_drag_bands(highest)[0], direction_deg)


def _unstable(wind_speed: float) -> DesignError:
    message = f"near {wind_speed:.3g} m/s the controller makes the turbine sway; slow it down, or stiffen the structure"
    return DesignError("turbine.rotor.control_frequency", message)


_shared = lru_cache(maxsize=2)(Conditions)
_shared_without_states = lru_cache(maxsize=2)(Conditions)
