"""The ice's elements over one step of the structure."""

import numpy as np

from workbench.arrays import Floats
from workbench.compiled import compiled_within
from workbench.loads.ice import IceEdge


@compiled_within
def renew_ice(edge: IceEdge, points: Floats, position: Floats, random: np.random.Generator) -> None:
    """Set every element a random gap away from contacts that stand at `position`."""
    for contact in range(len(edge.starts) - 1):
        for element in range(edge.starts[contact], edge.starts[contact + 1]):
            face = edge.normal[0, element] * position[2 * contact] + edge.normal[1, element] * position[2 * contact + 1]
            points[:, element] = face - edge.largest_gap * random.random()


@compiled_within
def crush(
    edge: IceEdge,
    points: Floats,
    motion: Floats,
    duration: float,
    steps: int,
    random: np.random.Generator,
    forces: Floats,
) -> int:
    """Move the elements' middle and rear `points` u₂ and u₃ on, and return how many broke.

    With f = K2 max(u₂ − u_s, 0): du₃/dt = v − f³/C2 and du₂/dt = du₃/dt + (K1 (u₃ − u₂) − f) / C1.
    `motion` holds the contacts' x and y and their rates, and `forces` gets the mean over the `duration`.
    """
    starts, normal, drift, stiffness, creep, delayed_stiffness, delay, failure, largest_gap = edge
    step, failures = duration / steps, 0
    for contact in range(len(starts) - 1):
        first, last, force_x, force_y = np.uint64(starts[contact]), np.uint64(starts[contact + 1]), 0.0, 0.0
        for index in range(steps):
            x = motion[0, 2 * contact] + motion[1, 2 * contact] * (index + 0.5) * step
            y = motion[0, 2 * contact + 1] + motion[1, 2 * contact + 1] * (index + 0.5) * step
            broken = 0
            for element in range(first, last):
                broken += points[0, element] - normal[0, element] * x - normal[1, element] * y >= failure
            if broken:
                for element in range(first, last):
                    face = normal[0, element] * x + normal[1, element] * y
                    if points[0, element] - face >= failure:
                        points[0, element] = points[1, element] = face - largest_gap * random.random()
                failures += broken
            for element in range(first, last):
                squeeze = max(points[0, element] - normal[0, element] * x - normal[1, element] * y, 0.0)
                force = stiffness[element] * squeeze
                force_x += force * normal[0, element]
                force_y += force * normal[1, element]
                moved = step * (drift[element] - force * force * force * creep[element])
                lag = delayed_stiffness * (points[1, element] - points[0, element]) - squeeze
                points[0, element] += moved + step / delay * lag
                points[1, element] += moved
        forces[2 * contact], forces[2 * contact + 1] = force_x / steps, force_y / steps
    return failures
