"""One pile at one site under the design checks, each made only when it is asked for."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from workbench.arrays import Floats, Indices
from workbench.assessment.checks import (
    axial_capacity,
    driving,
    frequency,
    lateral_capacity,
    rotation,
    shell_buckling,
    yielding,
)
from workbench.assessment.checks.results import Finding, NotApplicable
from workbench.assessment.extremes.steel import Steel
from workbench.assessment.fatigue import Method, fatigue
from workbench.assessment.fatigue_life import FatigueLife
from workbench.assessment.simplified import checked_corrections
from workbench.design.errors import DesignError, NothingToCompute, Problem, collecting_warnings
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.conditions import Conditions
from workbench.studies.sizing.piles import Outline, Pile

Outcome: TypeAlias = Floats | DesignError | NotApplicable

ABOVE = ("transition_piece", "tower")  # the parts that follow the pile's sections
OF_STRENGTH = ("shell_buckling", "yield_operating", "yield_parked")
OF_SOIL = ("rotation", "axial_capacity", "lateral_capacity")
NAMES = ("driving", "frequency", *OF_STRENGTH, "fatigue", *OF_SOIL)  # roughly from the cheapest

_DAMAGE_SLOPE = 5  # its root makes damage grow about as stress does, like the other utilisations


class Fatigue(NamedTuple):
    """How fatigue is to be found."""

    method: Method = "spectral"
    corrections: tuple[float, ...] | None = None

    @classmethod
    def checked(cls, design: Design, method: Method, corrections: ArrayLike | None) -> "Fatigue":
        if method not in ("spectral", "simplified"):
            raise ValueError(f"the method is spectral or simplified, not {method!r}; the time method gives corrections")
        if corrections is None:
            return cls(method)
        try:
            return cls(method, tuple(checked_corrections(corrections, len(design.site.states)).tolist()))
        except ValueError as error:
            raise DesignError("", str(error)) from None

    def of(self, design: Design) -> FatigueLife:
        return fatigue(design, self.method, corrections=self.corrections)


@dataclass(frozen=True, eq=False)
class Calm:
    """A pile under the checks that no sea state enters. Positions that differ only in their wakes share it."""

    outline: Outline
    pile: Pile
    _known: dict[str, Outcome] = field(default_factory=dict)

    @cached_property
    def design(self) -> Design:
        return self.outline.design_with(self.pile)

    @cached_property
    def frequencies(self) -> Floats:
        return Conditions.of(self.design).basis.frequencies

    @cached_property
    def strain_shares(self) -> Floats:
        """Each section's share of the pile's strain energy in the first mode, and so of what thicker walls gain."""
        basis = Conditions.of(self.design).basis
        motion = basis.at_elements[..., 0]
        energy = np.einsum("ei,eij,ej->e", motion, basis.system.elastic, motion)
        by_section = np.bincount(self._parts, energy)[: len(self.pile.walls)]
        return by_section / by_section.sum()

    def outcome(self, name: str) -> Outcome:
        if name not in self._known:
            self._known[name] = _attempt(lambda: self._utilisation(name))
        return self._known[name]

    def by_part(self, values: Floats, elements: Indices | slice = slice(None)) -> Floats:
        """The greatest of the elements' values in each section, and in each of `ABOVE`."""
        worst = np.zeros(len(self.pile.walls) + len(ABOVE))
        np.maximum.at(worst, self._parts[elements], values)
        return worst

    def _utilisation(self, name: str) -> Floats:
        if name in _IN_STEEL:
            steel, ratios = _IN_STEEL[name](self.design)
            return self.by_part(ratios.max(axis=1), steel.sections.element)
        if name == "driving":
            if not self.outline.design.analysis.checks.driven:
                raise NotApplicable
            needed = driving.least_wall(self.outline.diameters(self.pile.diameter).max(axis=1))
            return np.pad(needed / self.pile.walls, (0, len(ABOVE))).round(12)
        if name == "frequency":
            _ = self.frequencies, self.strain_shares  # while the model is at hand
        utilisation = _OF_THE_WHOLE[name](self.design).utilisation
        return np.array([math.inf if utilisation is None else utilisation])

    @cached_property
    def _parts(self) -> Indices:
        """For each element, its section, or after those its place in `ABOVE`."""
        mesh, joints = system_of(self.design).mesh, self.outline.levels(self.pile.embedment)[1:-1]
        parts = np.searchsorted(np.negative(joints), -mesh.levels.mean(axis=1))
        for index, component in enumerate(ABOVE, start=len(self.pile.walls)):
            parts[mesh.component == component] = index
        return parts


_calm = lru_cache(maxsize=256)(Calm)
_outline = lru_cache(maxsize=16)(Outline)


@dataclass(frozen=True, eq=False)
class Trial:
    outline: Outline
    pile: Pile
    fatigue: Fatigue
    doubts: list[Problem] = field(default_factory=list)  # about `life`

    @cached_property
    def design(self) -> Design:
        return self.outline.design_with(self.pile)

    @cached_property
    def calm(self) -> Calm:
        stated = self.outline.design
        site = stated.site.model_copy(update={"states": ()})
        return _calm(_outline(stated.model_copy(update={"site": site, "name": ""})), self.pile)

    @cached_property
    def life(self) -> FatigueLife:
        with collecting_warnings() as doubts:
            life = self.fatigue.of(self.design)
        self.doubts.extend(doubts)
        return life

    def outcome(self, name: str) -> Outcome:
        """The utilisation, or why there is none. Checks of the steel have one for each section and each of `ABOVE`."""
        return self._damage if name == "fatigue" else self.calm.outcome(name)

    @cached_property
    def _damage(self) -> Outcome:
        return _attempt(lambda: self.calm.by_part(self.life.element_damage) ** (1 / _DAMAGE_SLOPE))


def _attempt(find: Callable[[], Floats]) -> Outcome:
    try:
        return find()
    except (DesignError, NotApplicable) as reason:
        return reason.with_traceback(None)


_IN_STEEL: dict[str, Callable[[Design], tuple[Steel, Floats]]] = {
    "shell_buckling": shell_buckling.utilisations,
    "yield_operating": lambda design: yielding.utilisations(design, "operating"),
    "yield_parked": lambda design: yielding.utilisations(design, "parked"),
}
_OF_THE_WHOLE: dict[str, Callable[[Design], Finding]] = {
    "frequency": frequency.check,
    "rotation": rotation.check,
    "axial_capacity": axial_capacity.check,
    "lateral_capacity": lateral_capacity.check,
}


@dataclass(frozen=True, eq=False)
class Site:
    """What a pile must pass at one place: the checks in `names`, but for the strength of the `excused` parts.

    Those are a tower or a transition piece that is too weak on any pile, and has to be designed anew in any case.
    """

    outline: Outline
    fatigue: Fatigue
    names: tuple[str, ...] = NAMES
    excused: tuple[int, ...] = ()
    _trials: dict[Pile, Trial] = field(default_factory=dict)

    def trial(self, pile: Pile) -> Trial:
        if pile not in self._trials:
            self._trials[pile] = Trial(self.outline, pile, self.fatigue)
        return self._trials[pile]

    def utilisation(self, pile: Pile, name: str) -> Floats:
        """Infinite where the pile is refused or gives way."""
        found = self.trial(pile).outcome(name)
        if not isinstance(found, np.ndarray):
            return np.array([math.inf])
        return np.where([name in OF_STRENGTH and part in self.excused for part in range(len(found))], 0, found)

    def failures(self, pile: Pile, order: Iterable[str] | None = None) -> Iterator[str]:
        return (name for name in order or self.names if self.utilisation(pile, name).max() > 1)

    def checks_soil(self, pile: Pile) -> bool:
        """Whether anything would tell that this pile is too short."""
        outcomes = (self.trial(pile).outcome(name) for name in OF_SOIL)
        return not any(isinstance(outcome, DesignError) and lacks_input(outcome) for outcome in outcomes)

    def without(self, name: str) -> "Site":
        return replace(self, names=tuple(other for other in self.names if other != name))

    def settled(self, pile: Pile, stoutest: Pile) -> "Site":
        """With the checks that this site's inputs allow, and with what is excused; both as found on a sound `pile`."""
        names = tuple(name for name in NAMES if name == "fatigue" or not lacks_input(self.trial(pile).outcome(name)))

        def fails(pile: Pile, name: str, part: int) -> bool:
            return isinstance(found := self.trial(pile).outcome(name), np.ndarray) and found[part] > 1

        def is_too_weak(part: int) -> bool:
            return any(fails(pile, name, part) and fails(stoutest, name, part) for name in OF_STRENGTH)

        excused = tuple(filter(is_too_weak, range(len(pile.walls), len(pile.walls) + len(ABOVE))))
        return Site(self.outline, self.fatigue, names, excused, self._trials)


def lacks_input(outcome: Outcome) -> bool:
    """Whether a check cannot be made whatever the pile."""
    if isinstance(outcome, DesignError):
        path = outcome.problems[0].path  # the soil as a whole is named where it gives way, which depends on the pile
        return isinstance(outcome, NothingToCompute) or path.startswith(("site.soil.", "site.extremes"))
    return isinstance(outcome, NotApplicable)
