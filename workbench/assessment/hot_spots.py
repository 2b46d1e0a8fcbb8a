"""Hot-spot stresses around the welds of tubular joints, by DNV-RP-C203, 3.3."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from workbench.arrays import Floats
from workbench.assessment.around import damage_rates_around
from workbench.assessment.details import Details
from workbench.assessment.efthymiou import CHORD_STRESS, Geometry
from workbench.assessment.joint_factors import Factors, JointFactors, Pairs
from workbench.assessment.miner_sums import miner_sums
from workbench.design.errors import Problem
from workbench.design.model import Design
from workbench.design.substructure import Jacket
from workbench.dynamics.spectral import SpectralResponse
from workbench.structure.cross_sections import CrossSections
from workbench.structure.joints import Weld, joint_name
from workbench.structure.mesh import Mesh

SIDES = ("chord", "brace")
SPOTS = ("toe", "toe–saddle", "saddle", "heel–saddle", "heel", "heel–saddle", "saddle", "toe–saddle")
SPOT_ANGLES = np.arange(8) * 45.0

# Each spot's share of: axial stress at the toe, at the heel and at the saddle, in-plane and out-of-plane bending.
_SHARES = np.array(
    [
        [1, 0.5, 0, 0, 0, 0, 0, 0.5],
        [0, 0, 0, 0.5, 1, 0.5, 0, 0],
        [0, 0.5, 1, 0.5, 0, 0.5, 1, 0.5],
        np.cos(np.radians(SPOT_ANGLES)),
        np.sin(np.radians(SPOT_ANGLES)),
    ]
)
_SYMBOLS = {"beta": "β", "gamma": "γ", "tau": "τ", "alpha": "α", "theta": "θ", "zeta": "ζ"}
_MATTERS = 0.01  # of the worst damage


@dataclass(frozen=True, eq=False)
class HotSpots:
    """Eight on the chord's side of each weld and eight on the brace's, from the toe's crown around."""

    design: Design
    mesh: Mesh
    joints: Sequence[Sequence[Weld]]

    @cached_property
    def welds(self) -> list[Weld]:
        return [weld for joint in self.joints for weld in joint]

    @cached_property
    def position(self) -> Floats:
        return self.mesh.nodes[[weld.node for weld in self.welds]]

    @cached_property
    def details(self) -> Details:
        """A weld that reaches into the splash zone counts as in it."""
        levels = [self._sections[key].position[:, 2] for key in ("toe", "heel")]
        splash = self.design.site.splash_zone
        nearest = np.clip((splash.top + splash.bottom) / 2, np.minimum(*levels), np.maximum(*levels))
        return Details(self.design, nearest, np.full(len(self.welds), "joints"))

    @cached_property
    def factors(self) -> JointFactors:
        chord, brace, settings = self._sections["chord"], self._sections["brace"], self.design.analysis.fatigue.joints
        length, sine = np.array([(weld.chord_length, min(weld.sine, 1)) for weld in self.welds]).T
        geometry = Geometry(
            beta=brace.diameter / chord.diameter,
            gamma=chord.diameter / (2 * chord.wall),
            tau=brace.wall / chord.wall,
            alpha=2 * length / chord.diameter,
            theta=np.arcsin(sine),
        )
        return JointFactors(geometry, chord.diameter, Pairs.of(self.joints, settings.least_gap), settings)

    def stresses(self, section_forces: Floats) -> Floats:
        """As (weld, side, spot, case), with the thickness effect of each side's own wall."""
        return _SHARES.T @ self._stress_parts(section_forces)

    def _stress_parts(self, section_forces: Floats) -> Floats:
        """The five that `_SHARES` mixes, as (weld, side, 5, case)."""
        along, outward = (np.array([getattr(weld, key) for weld in self.welds]) for key in ("brace_axis", "outward"))
        chord_axis = np.array([weld.chord_axis * np.copysign(1, weld.landing) for weld in self.welds])
        normal = np.cross(chord_axis, outward)
        axial, bending = self._sections["brace"].directed_stresses(section_forces)

        def toward(direction: Floats, stress: Floats) -> Floats:
            return np.einsum("wi,wic->wc", direction, stress)

        pairs = self.factors.pairs
        nominal = axial, axial, toward(np.cross(normal, along), bending), toward(normal, bending)
        others = *(stress[pairs.other] for stress in nominal[:3]), toward(normal[pairs.own], bending[pairs.other])
        parts = Factors(
            *(own.T[..., None] * stress[:, None] for own, stress in zip(self.factors.own, nominal, strict=True))
        )
        for part, influence, stress in zip(parts, self.factors.influence, others, strict=True):
            np.add.at(part, pairs.own, influence.T[..., None] * stress[:, None])
        crowns = []
        for key in ("toe", "heel"):
            in_chord, chord_bending = self._sections[key].directed_stresses(section_forces)
            crowns.append(parts.crown + CHORD_STRESS[:, None] * (in_chord + toward(outward, chord_bending))[:, None])
        factor = self.details.stress_factor(np.array([self._sections[side].wall for side in SIDES])).T
        return np.stack([*crowns, *parts[1:]], axis=2) * factor[:, :, None, None]

    def damage_rates(self, response: SpectralResponse) -> Iterator[Floats]:
        """For each state, Miner's sum per second as (weld, side × spot)."""
        parts, (curves, which) = self._stress_parts(response.section_forces), self.details.curves
        by_side = parts.reshape(-1, *parts.shape[2:])
        rates = damage_rates_around(by_side, _SHARES, response.moments, curves, np.repeat(which, len(SIDES)))
        return (of_state.reshape(len(self.welds), -1) for of_state in rates)

    def counted_damage(self, section_forces: Floats, amplitudes: Floats, **counting: Any) -> Floats:
        """Miner's sum as (weld, side × spot) of a record in time; `counting` holds the options of `miner_sums`."""
        flat, (curves, which) = self.stresses(section_forces).reshape(-1, len(amplitudes)), self.details.curves
        sums = miner_sums(flat, amplitudes, curves, np.repeat(which, len(SIDES) * len(SPOTS)), **counting)
        return sums.reshape(len(self.welds), -1)

    def table(self, damage: Floats) -> pd.DataFrame:
        """A row for each weld, with its worst hot spot. Of the choices of a chord, only the worst is kept."""
        side, spot = np.divmod(np.argmax(damage >= damage.max(axis=1, keepdims=True) * (1 - 1e-9), axis=1), len(SPOTS))
        factors, (x, y, z) = self.factors, self.position.T
        outside = {_SYMBOLS[name]: flags for name, flags in factors.outside.items()}
        outside["chord end"] = np.array([weld.chord_ends for weld in self.welds])
        geometry = factors.geometry._asdict()
        geometry["theta_deg"] = np.degrees(geometry.pop("theta"))
        table = pd.DataFrame(
            {
                "joint": [joint_name(self.mesh, weld.node) for weld in self.welds],
                "brace": self.mesh.of_members("name")[self._sections["brace"].element],
                "type": factors.kinds,
                **{"x_m": x, "y_m": y, "z_m": z, **geometry, "zeta": factors.gap},
                "outside": [", ".join(name for name in outside if outside[name][row]) for row in range(len(x))],
                "side": np.array(SIDES)[side],
                "spot": np.array(SPOTS)[spot],
                "angle_deg": SPOT_ANGLES[spot],
                **{f"scf_{name}": values[side, range(len(x))] for name, values in factors.own._asdict().items()},
                **self.details.values,
                "damage": damage.max(axis=1),
            }
        )
        worst: dict[int, tuple[float, int]] = {}
        for weld, value in zip(self.welds, damage.max(axis=1), strict=True):
            worst[weld.node] = max(worst.get(weld.node, (0, 0)), (value, -weld.choice))
        return table[[worst[weld.node][1] == -weld.choice for weld in self.welds]]

    def doubts(self) -> Iterator[Problem]:
        """Cans and stubs that end before the weld that they are meant for."""
        if not isinstance(jacket := self.design.substructure, Jacket):
            return
        on_legs = self.mesh.component[self._sections["chord"].element] == "legs"
        on_braces = self.mesh.component[self._sections["chord"].element] == "braces"
        reach = np.array([abs(weld.landing) + weld.footprint / 2 for weld in self.welds])
        buried = np.array([weld.chord.diameter / 2 / weld.sine for weld in self.welds])
        pieces = {
            "leg.can": (jacket.leg.can, 2 * reach[on_legs]),
            "brace.can": (jacket.brace.can, reach[on_braces]),
            "brace.stub": (jacket.brace.stub, buried[on_legs]),
        }
        for key, (piece, needed) in pieces.items():
            if piece and piece.length < needed.max(initial=0):
                message = f"it ends before some welds; {needed.max() + 0.005:.2f} m would cover them all"
                yield Problem(f"substructure.{key}.length", message)

    @cached_property
    def _sections(self) -> dict[str, CrossSections]:
        def at(key: str) -> CrossSections:
            element, fraction = np.array([getattr(weld, key)[:2] for weld in self.welds]).T
            return CrossSections.at(self.design.site, self.mesh, element.astype(int), fraction)

        return {key: at(key) for key in ("brace", "chord", "toe", "heel")}


def joint_doubts(welds: pd.DataFrame, worst_damage: float) -> Iterator[Problem]:
    """Welds that matter and lie outside the equations' range. A long chord alone is no doubt: no crown depends on α."""
    joint, outside, alpha, damage = (welds[key].to_numpy() for key in ("joint", "outside", "alpha", "damage"))
    is_doubtful = (outside != "") & ((outside != "α") | (alpha < 4)) & (damage > _MATTERS * worst_damage)
    if is_doubtful.any():
        worst, count = np.argmax(damage * is_doubtful), len(set(joint[is_doubtful]))
        others = f" (and {count - 1} more)" if count > 1 else ""
        message = f"the joint at {joint[worst]}{others} is outside the range of Efthymiou's factors: {outside[worst]}"
        yield Problem("substructure", message)
