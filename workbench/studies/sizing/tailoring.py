"""One monopile tailored to its site, and what governs it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from workbench.assessment.checks import Checks, checks
from workbench.assessment.checks.run import TITLES
from workbench.assessment.fatigue import Method
from workbench.assessment.fatigue_life import FatigueLife
from workbench.design import units
from workbench.design.errors import DesignError, Problem, collecting_warnings, warn
from workbench.design.idle_keys import idle_keys
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.entry import analysis
from workbench.dynamics.transient.parallel import Progress
from workbench.structure import tubes
from workbench.studies.sizing.limits import Choices, Limits
from workbench.studies.sizing.piles import Outline, Pile, in_sections
from workbench.studies.sizing.search import LIMIT, Found, least_steel
from workbench.studies.sizing.stress import pile_for_stress
from workbench.studies.sizing.trials import Fatigue, Site

STRESS = "mudline_stress"
REASONS = {name: title.lower() for name, title in TITLES.items()} | {LIMIT: "least allowed", STRESS: "mudline stress"}

_USUAL_TRIALS = 15


@dataclass(frozen=True, eq=False, repr=False)
class Tailored:
    """`design` has the tailored `pile`, and `checks` and `life` are its assessment.

    It is `feasible` if no check fails that the pile answers for. Otherwise the pile is the one that came nearest.
    """

    design: Design
    life: FatigueLife
    checks: Checks
    found: Found

    @property
    def pile(self) -> Pile:
        return self.found.pile

    @property
    def stated(self) -> Design:
        """The design that it started from."""
        return self._site.outline.design

    @property
    def changes(self) -> dict[str, Any]:
        """What `updated` takes to turn the stated design into this one."""
        return self._site.outline.changes(self.pile)

    @cached_property
    def failures(self) -> list[str]:
        """The checks that the pile fails, the worst first."""
        return sorted(self._site.failures(self.pile), key=lambda name: -self._site.utilisation(self.pile, name).max())

    @property
    def feasible(self) -> bool:
        return not self.failures

    @property
    def governing(self) -> str:
        """What holds the wall of the heaviest section; if that wall only follows from the diameter, what holds that."""
        held_by = self.found.held_by
        if not held_by:
            return self.failures[0]
        heaviest = held_by[int(np.argmax(self._section_masses))]
        return held_by["diameter"] if heaviest in ("driving", LIMIT) and held_by["diameter"] != LIMIT else heaviest

    @property
    def steel_mass(self) -> float:
        """In kg, as that of `wb.modes`: with the tower and the outfitting."""
        return steel_mass(self.design)

    @property
    def pile_mass(self) -> float:
        """In kg, of the bare pile."""
        return float(self._section_masses.sum())

    @property
    def notes(self) -> list[str]:
        """Why the verdict of the checks is not "passes"."""

        def listed(names: list[str]) -> str:
            return ", ".join(REASONS[name] for name in names)

        beyond = [check.name for check in self.checks.failed if check.name not in self.failures]
        unchecked = [check.name for check in self.checks.unchecked if check.name not in self.failures]
        lead = "the pile fails" if self.found.held_by else "no pile within the limits passes, and the nearest fails"
        notes = {lead: self.failures, "above the pile it fails": beyond, "not checked": unchecked}
        return [f"{text}: {listed(names)}" for text, names in notes.items() if names]

    def to_frame(self) -> pd.DataFrame:
        """A row for each section from the top down, with the check that it would fail if it were a step thinner."""
        outline, pile = self._site.outline, self.pile
        levels, ends = outline.levels(pile.embedment), outline.diameters(pile.diameter)
        columns = {"top_m": levels[:-1], "bottom_m": levels[1:], "top_diameter_m": ends[:, 0]}
        columns |= {"bottom_diameter_m": ends[:, 1], "wall_m": pile.walls, "mass_kg": self._section_masses}
        held_by = [self.found.held_by.get(index, "") for index in range(len(pile.walls))]
        return pd.DataFrame(columns | {"held_by": held_by}).rename_axis("section")

    def __repr__(self) -> str:
        line = f"Pile of {self.pile}, {self.pile_mass / 1e3:.0f} t, governed by {REASONS[self.governing]}"
        return "\n".join([line, *(f"{note[0].upper()}{note[1:]}." for note in self.notes)])

    @property
    def _site(self) -> Site:
        return self.found.sites[0]

    @property
    def _section_masses(self) -> np.ndarray:
        outline, pile = self._site.outline, self.pile
        areas = tubes.area(outline.diameters(pile.diameter).mean(axis=1), np.array(pile.walls))
        return -np.diff(outline.levels(pile.embedment)) * areas * self.design.material.density


@analysis
def tailor(
    design: Design,
    limits: Limits | None = None,
    *,
    stress: float | str | None = None,
    method: Method = "spectral",
    corrections: ArrayLike | None = None,
    progress: Progress | None = None,
) -> Tailored:
    """The monopile of least steel that passes the design checks, over diameter, each section's wall and embedment.

    With `stress`, a range in Pa, it is instead the pile that can just be driven and has that equivalent stress at the
    mudline. `method` and `corrections` are those of `wb.fatigue`. An exception from `progress` cancels it.
    """
    limits, trials = limits or Limits(), count()

    def tell() -> None:
        if progress:
            progress(1 - math.exp(-next(trials) / _USUAL_TRIALS))

    outline, fatigue = (
        Outline(in_sections(design, limits.longest_section)),
        Fatigue.checked(design, method, corrections),
    )
    result = tailored(outline, fatigue, limits, None if stress is None else _pascals(stress), outline.stated, tell)
    warn(Problem("", note) for note in result.notes)
    if progress:
        progress(1.0)
    return result


def tailored(
    outline: Outline, fatigue: Fatigue, limits: Limits, stress: float | None, start: Pile, tell: Callable[[], object]
) -> Tailored:
    """It warns only of what holds for the pile that it ends with."""
    with collecting_warnings():
        if stress is None:
            found = least_steel([outline], fatigue, limits, start, tell)
        else:
            found = _for_stress(outline, fatigue, limits, stress, tell)
    trial = found.sites[0].trial(found.pile)
    life, design = trial.life, trial.design
    warn([*idle_keys(design), *trial.doubts])
    result = Tailored(design, life, checks(design, life=life), found)
    with collecting_warnings():
        _ = result.failures
    return result


def steel_mass(design: Design) -> float:
    return float(system_of(design).masses.steel.sum())


def _for_stress(outline: Outline, fatigue: Fatigue, limits: Limits, stress: float, tell: Callable[[], object]) -> Found:
    if idle := [key for key in ("wall", "embedment", "plate_step") if getattr(limits, key) != getattr(Limits(), key)]:
        raise DesignError(idle[0], "it has no effect on tailoring to a stress, which varies the diameter alone")
    diameters = Choices.of(limits, outline, soil_is_checked=False).diameters
    pile = pile_for_stress(outline, fatigue, stress, (diameters[0], diameters[-1]), tell)
    held_by: dict[str | int, str] = {"diameter": STRESS, **dict.fromkeys(range(len(pile.walls)), "driving")}
    return Found(pile, held_by, [Site(outline, fatigue).settled(pile, pile)], ())


def _pascals(stress: float | str) -> float:
    try:
        value = units.to_si(stress, "MPa")
    except ValueError as error:
        raise DesignError("stress", str(error)) from None
    if not 1e6 <= value <= 1e9:
        raise DesignError("stress", f"it must be from 1 to 1000 MPa, not {value / 1e6:g} MPa; a bare number is in Pa")
    return value
