"""The time loop.

A step first looks ahead under the last loads. Rotor and water take their new loads from that motion, and the
structure then moves under those. Ice is stiff, so with it the structure takes several shorter steps.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from workbench.arrays import Floats
from workbench.compiled import compiled, compiled_within, package_digest
from workbench.dynamics.transient.kernels.ice import crush, renew_ice
from workbench.dynamics.transient.kernels.links import Link, follow, push
from workbench.dynamics.transient.kernels.motion import Equations, Step, accelerate, advance, advance_modes
from workbench.dynamics.transient.kernels.rotor import start_rotor, turn_rotor
from workbench.dynamics.transient.kernels.soil import advance_on_soil
from workbench.dynamics.transient.kernels.water import add_morison
from workbench.loads.ice import IceEdge
from workbench.loads.records.sea import Window
from workbench.loads.records.strips import Water
from workbench.loads.rotor.turning import RotorState, TurningRotor
from workbench.soil.sliders import Sliders

HELD, SOIL_FAILED = range(2)


class Links(NamedTuple):
    known: Link
    hub: Link
    strips: Link
    ice: Link
    soil: Link


class Model(NamedTuple):
    """A load that is absent has no strips, no stations, no elements or no springs."""

    equations: Equations
    whole_step: Step
    short_step: Step
    endless_step: Step
    ice_steps: int  # in a short step
    links: Links
    water: Water
    rotor: TurningRotor
    ice: IceEdge
    soil: Sliders


class Memory(NamedTuple):
    """All that one step hands to the next. `loads` are those of wind and water, and then the sum of all."""

    state: Floats
    loads: Floats
    hub: Floats
    rotor: RotorState
    ice_points: Floats
    slips: Floats
    excess: Floats


class Block(NamedTuple):
    """A row for each step. The first three are given, `strips` holds any slamming, and the loop adds the rest."""

    time: Floats
    wind: Floats
    known: Floats
    strips: Floats
    hub: Floats
    ice: Floats
    soil: Floats
    displacements: Floats
    accelerations: Floats
    drive: Floats
    ice_velocity: Floats
    failures: Floats


def _loop_for(sources: str) -> Callable[[Model, Memory, Window, np.random.Generator, bool, Block], int]:
    """Numba's cache watches only a function's own file and its closure, so the closure stands for all the others."""

    def run_block(
        model: Model, memory: Memory, window: Window, random: np.random.Generator, is_first: bool, block: Block
    ) -> int:
        """Step through the block. The very first row is the static equilibrium under its loads."""
        assert len(sources)
        equations, links, state = model.equations, model.links, memory.state
        slow, total = memory.loads[0], memory.loads[1]  # unpacked rows would not count as contiguous
        ahead, acceleration, later = np.zeros_like(state), np.zeros_like(slow), np.zeros_like(slow)
        hub_motion, velocity, forces = (
            np.zeros((2, 6)),
            np.zeros(block.strips.shape[1]),
            np.zeros(block.strips.shape[1]),
        )
        ice_motion, ice_forces = np.zeros((2, block.ice.shape[1])), np.zeros(block.ice.shape[1])
        has_rotor, step = len(model.rotor.radius) > 0, model.whole_step.length
        for row, time in enumerate(block.time):
            starts = is_first and row == 0
            if not starts:
                advance(equations, model.whole_step, state, total, total, ahead)
            if has_rotor and starts:
                start_rotor(model.rotor, memory.rotor, time, block.wind[row], memory.hub)
            elif has_rotor:
                accelerate(equations, ahead, total, acceleration)
                follow(links.hub, ahead[1], hub_motion[0])
                follow(links.hub, acceleration, hub_motion[1])
                turn_rotor(model.rotor, memory.rotor, time, block.wind[row], step, hub_motion, memory.hub)
            if model.water.feels_motion:
                follow(links.strips, ahead[1], velocity)
            _copy(block.strips[row], forces)
            add_morison(model.water, window, time, velocity, forces)
            later[:] = 0
            push(links.known, block.known[row], later)
            push(links.hub, memory.hub, later)
            push(links.strips, forces, later)

            failures = _move(model, memory, later, starts, random, ice_motion, ice_forces)
            if failures < 0:
                block.failures[row] = failures
                return SOIL_FAILED
            _copy(later, slow)
            _copy(later, total)
            push(links.ice, ice_forces, total)
            push(links.soil, memory.excess[0], total)
            accelerate(equations, state, total, acceleration)
            follow(links.ice, state[1], ice_motion[1])

            block.failures[row] = failures
            _copy(forces, block.strips[row])
            _copy(memory.hub, block.hub[row])
            _copy(ice_forces, block.ice[row])
            _copy(memory.excess[0], block.soil[row])
            _copy(state[0], block.displacements[row])
            _copy(acceleration, block.accelerations[row])
            _copy(memory.rotor.drive, block.drive[row])
            _copy(ice_motion[1], block.ice_velocity[row])
        return HELD

    return compiled(run_block)


@compiled_within
def _move(
    model: Model,
    memory: Memory,
    later: Floats,
    starts: bool,
    random: np.random.Generator,
    ice_motion: Floats,
    ice_forces: Floats,
) -> int:
    """Take the structure through a whole step. Returns how many ice elements broke, or −1 if the soil failed."""
    equations, link, state, earlier = model.equations, model.links.ice, memory.state, memory.loads[0]
    step = model.endless_step if starts else model.short_step
    count = 1 if starts else round(model.whole_step.length / step.length)
    first, last, from_ice, after = (
        np.empty_like(later),
        np.empty_like(later),
        np.zeros_like(later),
        np.empty_like(state),
    )
    failures, has_ice = 0, len(ice_forces) > 0 and not starts
    for index in range(count):
        if has_ice:
            follow(link, state[0], ice_motion[0])
            follow(link, state[1], ice_motion[1])
            failures += crush(
                model.ice, memory.ice_points, ice_motion, step.length, model.ice_steps, random, ice_forces
            )
            from_ice[:] = 0
            push(link, ice_forces, from_ice)
        for at in range(len(later)):
            rise = (later[at] - earlier[at]) / count
            first[at] = earlier[at] + index * rise + from_ice[at]
            last[at] = first[at] + rise
        if len(equations.squares):
            advance_modes(step.transition, state, first, last, after)
        elif not len(model.soil.initial):
            advance(equations, step, state, first, last, after)
        elif not advance_on_soil(
            equations, step, model.links.soil, model.soil, memory.slips, memory.excess, state, first, last, after
        ):
            return -1
        for at in range(len(later)):
            state[0, at], state[1, at] = after[0, at], after[1, at]
    if starts:
        state[1] = 0
        _copy(memory.excess[0], memory.excess[1])
        follow(link, state[0], ice_motion[0])
        renew_ice(model.ice, memory.ice_points, ice_motion[0], random)
    return failures


@compiled_within
def _copy(source: Floats, target: Floats) -> None:
    """Several times faster, to compile and to run, than numba's own assignment of a slice."""
    for index in range(len(source)):
        target[index] = source[index]


run_block = _loop_for(package_digest())
