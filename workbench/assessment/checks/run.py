"""The list of checks, and the call that makes them."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from typing import NamedTuple

from workbench.assessment.checks import (
    air_gap,
    axial_capacity,
    driving,
    fatigue,
    frequency,
    lateral_capacity,
    member_buckling,
    rotation,
    shell_buckling,
    yielding,
)
from workbench.assessment.checks.notes import load_doubts, load_notes
from workbench.assessment.checks.results import Check, Checks, Finding, NotApplicable, Status
from workbench.assessment.fatigue_life import FatigueLife
from workbench.design.errors import DesignError, warn
from workbench.design.model import Design, without_states
from workbench.dynamics.building import system_of
from workbench.dynamics.entry import analysis


class _Rule(NamedTuple):
    title: str
    method: str
    find: Callable[[Design], Finding]
    needs_extremes: bool = True


_RULES = {
    "frequency": _Rule("Frequency window", frequency.METHOD, frequency.check, needs_extremes=False),
    "yield_operating": _Rule("Yield in operation", yielding.METHOD, partial(yielding.check, situation="operating")),
    "yield_parked": _Rule("Yield in a storm", yielding.METHOD, partial(yielding.check, situation="parked")),
    "shell_buckling": _Rule("Shell buckling", shell_buckling.METHOD, shell_buckling.check),
    "member_buckling": _Rule("Member buckling", member_buckling.METHOD, member_buckling.check),
    "driving": _Rule("Wall for driving", driving.METHOD, driving.check, needs_extremes=False),
    "rotation": _Rule("Mudline rotation", rotation.METHOD, rotation.check),
    "lateral_capacity": _Rule("Lateral capacity", lateral_capacity.METHOD, lateral_capacity.check),
    "axial_capacity": _Rule("Axial capacity", axial_capacity.METHOD, axial_capacity.check),
    "air_gap": _Rule("Air gap", air_gap.METHOD, air_gap.check),
    "fatigue": _Rule("Fatigue", fatigue.METHOD, fatigue.check, needs_extremes=False),
}
NAMES = tuple(_RULES)
TITLES = {name: rule.title for name, rule in _RULES.items()}


@analysis
def checks(design: Design, only: str | Iterable[str] | None = None, *, life: FatigueLife | None = None) -> Checks:
    """Every concept-design check, or `only` the named ones, each with its utilisation, place and method.

    `life` is this design's fatigue result by any method, if it is at hand; otherwise the spectral one is computed.
    """
    names = NAMES if only is None else [only] if isinstance(only, str) else list(only)
    if not names or not set(names) <= set(NAMES):
        raise ValueError(f"the checks are {', '.join(NAMES)}, not {only!r}")
    if life and life.design != design:
        raise ValueError("life is the fatigue result of another design")
    system_of(design)  # a structure that cannot stand is refused, as by every analysis
    rules = _RULES | {"fatigue": _RULES["fatigue"]._replace(find=partial(fatigue.check, life=life))}
    made = {
        name: _under_extremes(name, without_states(design))
        if rules[name].needs_extremes
        else _make(name, rules[name], design)
        for name in names
    }
    if not any(rules[name].needs_extremes and check.place for name, check in made.items()):
        return Checks(design, made)
    doubts = tuple(load_doubts(design))
    warn(doubts)
    return Checks(design, made, tuple(load_notes(design)), doubts)


@lru_cache(maxsize=2 * len(_RULES))
def _under_extremes(name: str, design: Design) -> Check:
    """These take far longer than fatigue, and a change of the sea states leaves them alone."""
    return _make(name, _RULES[name], design)


def _make(name: str, rule: _Rule, design: Design) -> Check:
    check = partial(Check, name, rule.title, rule.method)
    try:
        finding = rule.find(design)
    except NotApplicable as reason:
        return check("not applicable", detail=str(reason))
    except DesignError as error:
        key, message = error.problems[0]
        return check("not checked", detail=f"{message} ({key})" if key else message, key=key)
    status: Status = "passes" if finding.utilisation is not None and finding.utilisation <= 1 else "fails"
    return check(status, *finding)
