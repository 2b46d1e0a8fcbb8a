"""Tubular joints, found from the geometry alone: which tube runs through, and which are welded onto it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from workbench.arrays import Floats
from workbench.structure.mesh import Mesh

_IN_LINE = math.cos(math.radians(30))  # two tubes that bend less are one
_IN_PLANE = math.cos(math.radians(15))  # DNV-RP-C203, appendix B
_FLATTEST = math.sin(math.radians(5))  # a tube that lies closer along the chord is no brace
_CLOSE = 1.5  # chord diameters between joints that count as one
_SLIGHT = 0.2  # of the chord's diameter; a thinner tube does not hold it
_FAR_WIDER = 1.5

Meeting = dict[int, list[tuple[int, int]]]  # for each node, its elements with the end that is there


class Place(NamedTuple):
    """A cross-section, as built."""

    element: int
    fraction: float
    diameter: float
    wall: float


class Arm(NamedTuple):
    """The elements from a joint to the next or to a support, each with its nearer end and the distance to that."""

    direction: Floats
    steps: list[tuple[int, int, float]]
    length: float
    diameter: float
    wall: float
    is_leg: bool
    close_joints: list[int]

    def place(self, mesh: Mesh, distance: float) -> Place:
        element, near, start = next(step for step in reversed(self.steps) if step[2] <= distance)
        along = min((distance - start) / mesh.length.item(element), 1)
        fraction = 1 - along if near else along
        sizes = mesh.diameter[element].tolist(), mesh.wall[element].tolist()
        diameter, wall = (first * (1 - fraction) + last * fraction for first, last in sizes)
        return Place(element, fraction, diameter, wall)


class Weld(NamedTuple):
    """One brace on its chord. `outward` points from the chord's axis to the brace's side of it.

    `brace` is the section at the chord's surface. `toe` and `heel` are the chord's at the two crowns, and `landing`
    is the distance along the chord from the joint's centre to the brace's axis.
    """

    node: int
    choice: int  # where either of two equal tubes may run through, each is a choice
    chord_axis: Floats
    brace_axis: Floats
    outward: Floats
    brace: Place
    toe: Place
    heel: Place
    landing: float
    centre: Floats  # the point of the chord's axis at `landing`
    chord_length: float
    chord_ends: bool

    @property
    def chord(self) -> Place:
        """The thinner of the two."""
        return min(self.toe, self.heel, key=lambda place: place.wall)

    @property
    def sine(self) -> float:
        return float(self.brace_axis @ self.outward)

    @property
    def footprint(self) -> float:
        """Along the chord."""
        return self.brace.diameter / self.sine

    def seam_length(self) -> float:
        """Of the curve along which the two outer surfaces meet."""
        angle = np.linspace(0, 2 * np.pi, 73)
        chord, brace = self.chord.diameter / 2, min(self.brace.diameter, self.chord.diameter) / 2
        sideways = brace * np.sin(angle)
        height = np.sqrt(np.maximum(chord**2 - sideways**2, 0))
        along = (height * math.sqrt(max(1 - self.sine**2, 0)) + brace * np.cos(angle)) / self.sine
        return float(np.linalg.norm(np.diff([along, sideways, height]), axis=0).sum())


@lru_cache(maxsize=3)
def joints_of(mesh: Mesh) -> list[list[Weld]]:
    """The welds that act together: those of one joint and one choice of its chord, or of joints close by on a chord.

    Members with a stiffness factor have none.
    """
    meeting: Meeting = defaultdict(list)
    for element in np.flatnonzero(mesh.of_members("stiffness_factor") == 1).tolist():
        for end, node in enumerate(mesh.ends[element].tolist()):
            meeting[node].append((element, end))
    groups: dict[tuple[int, int], list[Weld]] = {}
    joints = {node for node, tubes in meeting.items() if _is_joint(mesh, tubes)}
    for node in sorted(joints):
        arms = [_arm(mesh, meeting, joints, *tube) for tube in meeting[node]]
        chords = _chords(arms)
        for choice, chord in enumerate(chords):
            through, braces = (
                [arms[index] for index in chord],
                [arm for index, arm in enumerate(arms) if index not in chord],
            )
            welds = groups[node, choice] = list(_welds(mesh, node, choice, through, braces))
            for other in (other for arm in through for other in arm.close_joints if len(chords) == 1):
                earlier = groups.get((other, 0))
                if (
                    earlier
                    and welds
                    and (other, 1) not in groups
                    and abs(earlier[0].chord_axis @ welds[0].chord_axis) > _IN_LINE
                ):
                    groups[node, 0] = earlier
                    earlier += welds
                    break
    return list({id(welds): welds for welds in groups.values() if welds}.values())


def sides_of(welds: Sequence[Weld]) -> Floats:
    """For each pair of braces: 1 if they lie side by side in a plane, −1 if across the chord, and 0 in two planes."""
    outward = np.array([weld.outward for weld in welds])
    alignment = outward @ outward.T
    return np.sign(alignment) * (np.abs(alignment) > _IN_PLANE)


def joint_name(mesh: Mesh, node: int) -> str:
    x, y, z = mesh.nodes[node].tolist()
    return mesh.frame.joint_names.get((x, y, z), "tower base")


def _away(mesh: Mesh, element: int, near: int) -> Floats:
    return -mesh.axes[element, 0] if near else mesh.axes[element, 0]


def _is_joint(mesh: Mesh, tubes: list[tuple[int, int]]) -> bool:
    if len(tubes) != 2:
        return len(tubes) > 2
    first, second = tubes
    is_one_member = mesh.member[first[0]] == mesh.member[second[0]]
    return not is_one_member and float(_away(mesh, *first) @ _away(mesh, *second)) > -_IN_LINE


def _arm(mesh: Mesh, meeting: Meeting, joints: set[int], element: int, near: int) -> Arm:
    """It runs on past a joint that is close by, or that only a small attachment makes."""
    direction, size = _away(mesh, element, near), (mesh.diameter.item(element, near), mesh.wall.item(element, near))
    steps: list[tuple[int, int, float]] = []
    length, close = 0.0, []
    for _ in range(len(mesh)):
        steps.append((element, near, length))
        length += mesh.length.item(element)
        node = mesh.ends.item(element, 1 - near)
        onward = [tube for tube in meeting[node] if tube[0] != element]
        if not onward or node in mesh.foot_nodes:
            break
        if node in joints:
            is_close = length < _CLOSE * size[0]
            stout = [tube for tube in onward if mesh.diameter.item(tube) >= _SLIGHT * size[0]]
            if not is_close and len(stout) > 1:
                break
            heading = _away(mesh, element, near)
            straightest = max(onward, key=lambda tube: _away(mesh, *tube) @ heading)
            if _away(mesh, *straightest) @ heading < _IN_LINE or not (is_close or stout in ([], [straightest])):
                break
            close += [node] * is_close
            onward = [straightest]
        element, near = onward[0]
    return Arm(direction, steps, length, *size, mesh.component[steps[0][0]] == "legs", close)


def _chords(arms: list[Arm]) -> list[tuple[int, ...]]:
    """The stoutest two arms in line, or else one alone, unless another is far wider. Equal ones are all returned."""
    options: list[tuple[int, ...]] = [(index,) for index in range(len(arms))]
    directions = np.array([arm.direction for arm in arms])
    cosines = (directions @ directions.T).tolist()
    options += [(a, b) for a, b in combinations(range(len(arms)), 2) if cosines[a][b] < -_IN_LINE]

    def stoutness(option: tuple[int, ...]) -> tuple[float, ...]:
        least = min((arms[index] for index in option), key=lambda arm: (arm.diameter, arm.wall))
        others = max((arm.diameter for index, arm in enumerate(arms) if index not in option), default=0)
        straightness = -cosines[option[0]][option[-1]]
        is_leg = any(arms[index].is_leg for index in option)
        size = (round(value, 3) for value in (least.diameter, least.wall, straightness))
        return least.diameter * _FAR_WIDER > others, is_leg, len(option), *size

    ranks = {option: stoutness(option) for option in options}
    best = max(ranks.values())
    return [option for option in options if ranks[option] == best]


def _welds(mesh: Mesh, node: int, choice: int, chord: list[Arm], braces: list[Arm]) -> Iterator[Weld]:
    ahead, behind = chord[0], chord[-1]
    axis = ahead.direction - behind.direction if len(chord) == 2 else ahead.direction
    axis = axis / np.linalg.norm(axis)
    length = sum(arm.length for arm in chord)
    for arm in braces:
        cosine = float(arm.direction @ axis)
        sine = math.sqrt(max(1 - cosine**2, 0))
        if sine < _FLATTEST:
            continue
        radius = (ahead if cosine > 0 else behind).diameter / 2
        brace, landing = arm.place(mesh, radius / sine), radius * cosine / sine
        reach = math.copysign(brace.diameter / (2 * sine), cosine)
        toe, heel = ((ahead if at > 0 else behind).place(mesh, abs(at)) for at in (landing - reach, landing + reach))
        outward = (arm.direction - cosine * axis) / sine
        centre, ends = mesh.nodes[node] + landing * axis, len(chord) == 1
        yield Weld(node, choice, axis, arm.direction, outward, brace, toe, heel, landing, centre, length, ends)
