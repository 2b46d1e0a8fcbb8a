"""Nonlinear springs along the piles and under their toes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

import numpy as np
from scipy import sparse

from workbench.arrays import Floats, Indices
from workbench.design.foundation import Piles
from workbench.design.site import Site
from workbench.design.soil import PisaClay, PisaSand
from workbench.soil import api, pisa
from workbench.soil.backbones import Backbone
from workbench.soil.profile import Profile
from workbench.structure import tubes
from workbench.structure.assembly import Assembly
from workbench.structure.beams import Beams, Samples

Kind = Literal["lateral", "shaft", "toe", "moment", "base_shear", "base_moment"]


@dataclass(frozen=True, eq=False)
class SoilSprings:
    """Springs of one kind. Each resists the length of a displacement of one or two components.

    `motion` (spring, component, 12 or 6) takes that displacement from the spring's element, or under a toe from its
    node. `weight` is the length of pile that it stands for, or 1 under a toe.
    """

    kind: Kind
    point: Indices  # springs at one place along a pile have the same
    element: Indices
    motion: Floats
    weight: Floats
    depth: Floats
    curve: Backbone
    needs_grip: bool = False  # whether the curve is per unit of the lateral load at that place

    @property
    def initial(self) -> Floats:
        return self.curve.initial * (not self.needs_grip)

    @property
    def on_nodes(self) -> bool:
        return self.motion.shape[-1] == 6

    def matrices(self, stiffness: Floats) -> Floats:
        """For the same stiffness in both components."""
        return np.swapaxes(self.motion, 1, 2) * (stiffness * self.weight)[:, None, None] @ self.motion


def soil_springs(site: Site, piles: Piles, beams: Beams) -> list[SoilSprings]:
    """p-y and t-z springs along the piles and Q-z springs under their toes, with PISA's further three in its layers.

    Shaft friction also resists twist.
    """
    mesh, mudline, profile = beams.mesh, -site.water_depth, Profile(site, piles)
    depths = {site.scour_depth, *(layer.bottom for layer in site.soil if layer.bottom > site.scour_depth)}
    points = beams.sample(sorted(mudline - depth for depth in depths), among=mesh.component == "pile")
    depth = mudline - points.position[:, 2]
    layers = list(profile.layers_at(depth, points.diameter))
    lateral = [(inside, profile.lateral(layer, ground)) for layer, inside, ground in layers]
    shaft = [(inside, profile.axial(layer, ground).shaft) for layer, inside, ground in layers]
    slip = np.concatenate([points.motion("slide"), points.motion("twist") * points.diameter[:, None, None] / 2], axis=1)
    springs = [
        *_along("lateral", points, points.motion("deflection"), depth, lateral),
        *_along("shaft", points, slip, depth, shaft),
    ]
    for model, grips_by_load in ((PisaClay, False), (PisaSand, True)):
        turning = [(inside, pisa.moment(layer, ground)) for layer, inside, ground in layers if isinstance(layer, model)]
        for item in _along("moment", points, points.motion("tilt"), depth, turning) if turning else ():
            springs.append(replace(item, needs_grip=grips_by_load))
    plug_friction = sum(
        curve.peak @ ((1 - 2 * points.wall / points.diameter) * points.weight)[inside] for inside, curve in shaft
    )
    return [*springs, *_toes(profile, beams, float(plug_friction))]


def spring_motions(assembly: Assembly, springs: Sequence[SoilSprings], displacements: Floats) -> list[Floats]:
    """For each set, (spring, component, case)."""
    local, nodal = assembly.at_elements(displacements), assembly.at_nodes(displacements)
    lower = assembly.mesh.ends[:, 0]
    return [item.motion @ (nodal[lower[item.element]] if item.on_nodes else local[item.element]) for item in springs]


def motion_matrix(assembly: Assembly, springs: Sequence[SoilSprings]) -> sparse.csr_array:
    """Maps the free degrees of freedom to every component of every spring, set after set."""
    mesh, values, columns, widths = assembly.mesh, [], [], [np.zeros(1, dtype=int)]
    for item in springs:
        count, components, width = item.motion.shape
        first = 12 * len(mesh) + 6 * mesh.ends[item.element, 0] if item.on_nodes else 12 * item.element
        values.append(item.motion.ravel())
        columns.append((np.repeat(first, components)[:, None] + np.arange(width)).ravel())
        widths.append(np.full(count * components, width))
    starts = np.concatenate(widths).cumsum()
    entries = np.concatenate(values), np.concatenate(columns), starts
    return sparse.csr_array(entries, shape=(len(starts) - 1, assembly.to_both.shape[0])) @ assembly.to_both


def grips(springs: Sequence[SoilSprings], lengths: Sequence[Floats]) -> list[Floats | float]:
    """Each set's factor on its curve, when the springs have moved by `lengths`: the lateral load if it needs grip."""
    if not any(item.needs_grip for item in springs):
        return [1.0] * len(springs)
    lateral = [(item, length) for item, length in zip(springs, lengths, strict=True) if item.kind == "lateral"]
    load = np.zeros(sum(len(length) for _, length in lateral))
    for item, length in lateral:
        load[item.point] = item.curve.resistance(length)
    return [load[item.point] if item.needs_grip else 1.0 for item in springs]


def _along(
    kind: Kind, points: Samples, motion: Floats, depth: Floats, layers: Sequence[tuple[Indices, Backbone]]
) -> Iterator[SoilSprings]:
    """One set for all layers whose curves have the same shape."""
    for _, group in groupby(sorted(layers, key=lambda item: str(item[1].shape)), key=lambda item: item[1].shape):
        indices, curves = zip(*group, strict=True)
        at = np.concatenate(indices)
        yield SoilSprings(
            kind, at, points.element[at], motion[at], points.weight[at], depth[at], curves[0].joined(curves)
        )


def _toes(profile: Profile, beams: Beams, plug_friction: float) -> Iterator[SoilSprings]:
    mesh, embedment = beams.mesh, profile.piles.embedment
    lowest = np.flatnonzero(mesh.levels[:, 0] < -profile.site.water_depth - embedment + 1e-6)
    diameter, wall, depth = mesh.diameter[lowest, 0], mesh.wall[lowest, 0], np.full(len(lowest), embedment)
    ((layer, index, ground),) = profile.layers_at(depth, diameter)
    axes, nothing = mesh.axes[lowest], np.zeros((len(lowest), 3, 3))
    slide, turn = np.concatenate([axes, nothing], axis=2), np.concatenate([nothing, axes], axis=2)

    def under_toes(kind: Kind, motion: Floats, curve: Backbone) -> SoilSprings:
        return SoilSprings(kind, index, lowest, motion, np.ones(len(lowest)), depth, curve)

    if (bearing := profile.axial(layer, ground).end_bearing).any():
        # An open pile bears on its whole base only as far as the friction inside holds the plug.
        unplugged = bearing * tubes.area(diameter, wall) + plug_friction / len(lowest)
        yield under_toes(
            "toe", -slide[:, :1], api.toe_curve(np.minimum(bearing * tubes.disc_area(diameter), unplugged), diameter)
        )
    if isinstance(layer, PisaSand | PisaClay):
        yield under_toes("base_shear", slide[:, 1:], pisa.base_shear(layer, ground))
        yield under_toes("base_moment", turn[:, 1:], pisa.base_moment(layer, ground))
