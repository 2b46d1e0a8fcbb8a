"""A step on nonlinear soil: the linear structure, pushed by what its linear springs carry in excess of the soil."""

import math

import numpy as np

from workbench.arrays import Floats
from workbench.compiled import compiled_within
from workbench.dynamics.transient.kernels.links import Link, follow, push
from workbench.dynamics.transient.kernels.motion import Equations, Step, advance
from workbench.soil.sliders import Sliders

_MOST_ITERATIONS = 400
_TOLERANCE = 1e-6  # of the linear springs' forces


@compiled_within
def excess_forces(soil: Sliders, slips: Floats, motion: Floats, commit: bool, excess: Floats) -> None:
    """k₀ y − p(y) in both components of each spring. With `commit` the sliders stay where they have slipped to."""
    starts, stiffness, reach = soil.starts, soil.stiffness, soil.reach
    for spring in range(len(soil.initial)):
        y, z = motion[2 * spring], motion[2 * spring + 1]
        force_y, force_z = soil.remaining[spring] * y, soil.remaining[spring] * z
        remembers = commit and soil.remembers[spring]
        for slider in range(starts[spring], starts[spring + 1]):
            held_y, held_z = y - slips[0, slider], z - slips[1, slider]
            share = min(reach[slider] / math.sqrt(held_y**2 + held_z**2 + 1e-60), 1.0)
            force_y += stiffness[slider] * share * held_y
            force_z += stiffness[slider] * share * held_z
            if remembers:
                slips[0, slider], slips[1, slider] = y - share * held_y, z - share * held_z
        factor = 0.0 if soil.one_sided[spring] and y < 0 else 1.0
        grip = soil.grip[spring]
        if grip >= 0:
            pressed_y = soil.initial[grip] * motion[2 * grip] - excess[2 * grip]
            factor = math.hypot(pressed_y, soil.initial[grip] * motion[2 * grip + 1] - excess[2 * grip + 1])
        excess[2 * spring] = soil.initial[spring] * y - factor * force_y
        excess[2 * spring + 1] = soil.initial[spring] * z - factor * force_z


@compiled_within
def advance_on_soil(
    equations: Equations,
    step: Step,
    link: Link,
    soil: Sliders,
    slips: Floats,
    excess: Floats,
    state: Floats,
    first: Floats,
    last: Floats,
    after: Floats,
) -> bool:
    """As `advance`, for loads without the soil's. Returns whether the soil held.

    `excess` holds the excess forces now and a step ago, and is moved on. They are iterated with Aitken's relaxation.
    """
    motion, found, residual = np.empty(excess.shape[1]), np.empty(excess.shape[1]), np.zeros(excess.shape[1])
    start, end, guess, relaxation = first.copy(), last.copy(), 2 * excess[0] - excess[1], 1.0
    push(link, excess[0], start)
    for iteration in range(_MOST_ITERATIONS):
        for index in range(len(end)):
            end[index] = last[index]
        push(link, guess, end)
        advance(equations, step, state, start, end, after)
        follow(link, after[0], motion)
        excess_forces(soil, slips, motion, False, found)
        error = size = overlap = spread = 0.0
        for row in range(len(motion)):
            compliance, miss = soil.compliance[row // 2], found[row] - guess[row]
            error += compliance * miss**2
            size += soil.initial[row // 2] * motion[row] ** 2
            overlap += compliance * residual[row] * (miss - residual[row])
            spread += compliance * (miss - residual[row]) ** 2
            residual[row] = miss
        if error <= _TOLERANCE**2 * size:
            excess_forces(soil, slips, motion, True, found)
            for row in range(len(motion)):
                excess[1, row], excess[0, row] = excess[0, row], guess[row]
                if math.hypot(motion[row // 2 * 2], motion[row // 2 * 2 + 1]) > soil.failure[row // 2]:
                    return False
            return True
        if iteration and spread:
            relaxation = min(max(-relaxation * overlap / spread, 0.1), 50.0)
        for row in range(len(motion)):
            guess[row] += relaxation * residual[row]
    return False
