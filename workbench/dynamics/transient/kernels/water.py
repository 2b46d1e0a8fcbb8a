"""Morison's equation on strips that may fall dry."""

import math

from workbench.arrays import Floats
from workbench.compiled import compiled_within
from workbench.loads.records.sea import Window
from workbench.loads.records.strips import Water


@compiled_within
def add_morison(water: Water, window: Window, time: float, velocity: Floats, forces: Floats) -> None:
    """Add ρ (1 + Ca) A u̇ + ½ ρ Cd D |u − v| (u − v) to `forces`, for the strips' own `velocity` v.

    Both are in each strip's y and z. The added mass's share of the strip's acceleration is in the mass matrix.
    """
    place = (time - window.start) / window.step
    later = place - math.floor(place)
    before = math.floor(place) % len(window.surface)
    after = (before + 1) % len(window.surface)
    surface, flow, toward, last = window.surface, window.flow, water.toward, window.flow.shape[2] - 1
    for strip in range(len(water.level)):
        near, onward = water.vertical[strip], water.onward[strip]
        far = near + (onward > 0)
        corners = (
            (before, near, (1 - later) * (1 - onward)),
            (after, near, later * (1 - onward)),
            (before, far, (1 - later) * onward),
            (after, far, later * onward),
        )
        top, wet = 0.0, 1.0
        if water.follows_surface:
            for when, where, share in corners:
                top += share * surface[when, where]
            wet = min(0.5 + (top - water.level[strip]) / water.height[strip], 1.0)
            if wet <= 0:
                continue
        sunk = min(max((top - water.level[strip]) / max(top + water.depth, 1e-6), 0.0), 1.0)
        current = water.current * (1 - sunk) ** water.current_exponent if water.current else 0.0
        # A parabola through the nearest three levels.
        down = last * math.sqrt(sunk)
        middle = min(max(int(down + 0.5), 1), last - 1)
        off = down - middle
        forward = upward = forward_rate = upward_rate = 0.0
        for level, weight in (
            (middle - 1, off * (off - 1) / 2),
            (middle, 1 - off**2),
            (middle + 1, off * (off + 1) / 2),
        ):
            for when, where, share in corners:
                if share:
                    forward += weight * share * flow[when, where, level, 0]
                    upward += weight * share * flow[when, where, level, 1]
                    forward_rate += weight * share * flow[when, where, level, 2]
                    upward_rate += weight * share * flow[when, where, level, 3]
        along_y = toward[strip, 0, 0] * forward + toward[strip, 1, 0] * upward + toward[strip, 2, 0] * current
        along_z = toward[strip, 0, 1] * forward + toward[strip, 1, 1] * upward + toward[strip, 2, 1] * current
        along_y, along_z = along_y - velocity[2 * strip], along_z - velocity[2 * strip + 1]
        drag = water.drag[strip] * math.sqrt(along_y**2 + along_z**2)
        for axis, relative in ((0, along_y), (1, along_z)):
            rate = toward[strip, 0, axis] * forward_rate + toward[strip, 1, axis] * upward_rate
            forces[2 * strip + axis] += wet * (water.inertia[strip] * rate + drag * relative)
