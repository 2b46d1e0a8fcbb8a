"""The linear structure over one step, under a load that runs straight from its first value to its last.

A state is (2, coordinate): displacements and velocities.
"""

from typing import NamedTuple

import numpy as np

from workbench.arrays import Floats
from workbench.compiled import compiled, compiled_within
from workbench.dynamics.transient.kernels.links import Link, follow, push


class Equations(NamedTuple):
    """M ü + C u̇ + K u = f, with C = β K + M Φ diag(`dashpots`) Φᵀ M.

    In modal coordinates K is the diagonal `squares`, C that of `dashpots`, and the other fields are empty.
    """

    squares: Floats
    dashpots: Floats
    beta: float
    stiffness: Link
    mass: Link
    mass_band: Floats
    shapes: Link  # Φ
    momenta: Link  # M Φ


class Step(NamedTuple):
    """For the modes, the exact `transition` (2, 4, mode) from u, u̇ and both loads.

    For Newmark's rule, the factor of K + 2 β K / h + 4 M / h², and what the `dashpots` take from its inverse by mode.
    """

    length: float
    transition: Floats
    band: Floats
    relief: Floats


@compiled_within
def advance_modes(transition: Floats, state: Floats, first: Floats, last: Floats, after: Floats) -> None:
    for row in range(2):
        for mode in range(len(first)):
            after[row, mode] = (
                transition[row, 0, mode] * state[0, mode]
                + transition[row, 1, mode] * state[1, mode]
                + transition[row, 2, mode] * first[mode]
                + transition[row, 3, mode] * last[mode]
            )


@compiled
def advance(equations: Equations, step: Step, state: Floats, first: Floats, last: Floats, after: Floats) -> None:
    """Newmark's average acceleration is (K + 2 C / h + 4 M / h²) Δu = f₀ + f₁ − 2 K u + 4 M u̇ / h."""
    if len(equations.squares):
        advance_modes(step.transition, state, first, last, after)
        return
    change, product, modal = np.empty(len(first)), np.empty(len(first)), np.zeros(len(step.relief))
    follow(equations.stiffness, state[0], change)
    follow(equations.mass, state[1], product)
    for index in range(len(change)):
        change[index] = first[index] + last[index] - 2 * change[index] + 4 / step.length * product[index]
    push(equations.shapes, change, modal)
    modal *= step.relief
    follow(equations.shapes, modal, product)
    _solve(step.band, change)
    for index in range(len(change)):
        moved = change[index] - product[index]
        after[0, index], after[1, index] = state[0, index] + moved, 2 / step.length * moved - state[1, index]


@compiled
def accelerate(equations: Equations, state: Floats, loads: Floats, acceleration: Floats) -> None:
    if len(equations.squares):
        for mode in range(len(loads)):
            restoring = equations.squares[mode] * state[0, mode] + equations.dashpots[mode] * state[1, mode]
            acceleration[mode] = loads[mode] - restoring
        return
    work, modal = np.empty(len(loads)), np.zeros(len(equations.dashpots))
    for index in range(len(loads)):
        work[index] = state[0, index] + equations.beta * state[1, index]
    follow(equations.stiffness, work, acceleration)
    push(equations.momenta, state[1], modal)
    modal *= equations.dashpots
    follow(equations.momenta, modal, work)
    for index in range(len(loads)):
        acceleration[index] = loads[index] - acceleration[index] - work[index]
    _solve(equations.mass_band, acceleration)


@compiled_within
def _solve(band: Floats, vector: Floats) -> None:
    """In place, for a matrix Uᵀ U. Row j of `band` is column j of U, down to its diagonal."""
    width = band.shape[1] - 1
    for row in range(len(vector)):
        reach = min(row, width)
        column, before = band[row, width - reach : width], vector[row - reach : row]
        total = 0.0
        for index in range(reach):
            total += column[index] * before[index]
        vector[row] = (vector[row] - total) / band[row, width]
    for row in range(len(vector) - 1, -1, -1):
        reach = min(row, width)
        column, before = band[row, width - reach : width], vector[row - reach : row]
        value = vector[row] = vector[row] / band[row, width]
        for index in range(reach):
            before[index] -= column[index] * value
