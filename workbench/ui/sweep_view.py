"""A sweep of any field of the design, with a button that solves for a target frequency."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from pydantic import BaseModel

from workbench.design import units
from workbench.design.errors import DesignError, NothingToCompute, Problem
from workbench.design.fields import Taper, quantity_of
from workbench.design.model import Design
from workbench.plots import studies
from workbench.studies.parameter import Parameter
from workbench.studies.sweep import MODES, RESULTS, solve_frequency, sweep
from workbench.ui.form import place_of, pretty_unit, shown
from workbench.ui.inputs import DesignMenu, Menu
from workbench.ui.session import Session, Snapshot
from workbench.ui.views import Menus, PlotView

_POINTS = 9
_LONGEST_LIST = 12  # rows of a list whose fields are offered
_RESULTS = {
    title[0].lower() + title.rpartition(" (")[0][1:]: {"result": key} for key, (title, _) in studies.RESULT_AXES.items()
}
_BOX_HELP = {
    "From": "The field's first value in the sweep.",
    "To": "The field's last value in the sweep.",
    "Target": "The frequency that Solve aims for.",
}
_SOLVE_HELP = "Set the field so that this frequency meets the target; Undo takes it back"


class SweepView(PlotView):
    """`vary` is the path that it opens on, and `target` the first frequency to solve for, in Hz."""

    def __init__(self, session: Session, title: str, *, vary: str, target: float) -> None:
        self._own, self._opened, self._range = session, session.opened, (np.nan, np.nan)
        self._targets = {"first_frequency_hz": target}
        self._typos: dict[str, str] = {}  # what a box holds that could not be read
        self._ranged: Parameter | None = None
        self._first = vary
        menus: Menus = {
            "Vary": DesignMenu(
                self._fields, "The field that runs through the range. The design changes only on Solve."
            ),
            "Result": Menu(_RESULTS, help="What to plot on the left axis. A frequency can also be solved for."),
        }
        super().__init__(session, title, sweep, self._draw, menus=menus)

    def arguments(self, snapshot: Snapshot) -> dict[str, Any]:
        chosen = super().arguments(snapshot)
        parameter = Parameter.of(snapshot.design, chosen["vary"])
        self._follow(parameter)
        unit, hidden = parameter.quantity.unit, chosen["result"] not in MODES
        self.inputs = [
            self._box("From", self._range[0], unit),
            self._box("To", self._range[1], unit),
            self._box("Target", self._targets.get(chosen["result"]), "Hz") | {"hidden": hidden},
            {"name": "Solve", "help": _SOLVE_HELP, "hidden": hidden},
        ]
        values = np.linspace(*self._range, _POINTS)
        values = np.unique(values.round()) if parameter.is_whole else values
        beside = "first_frequency_hz" if chosen["result"] == "steel_mass_kg" else "steel_mass_kg"
        results = {key: RESULTS[key] for key in (chosen["result"], beside)}
        return {"vary": chosen["vary"], "values": values.tolist(), "results": results}

    def on_choose(self, name: str, index: int) -> None:
        self._typos, self._own.refusals = {}, []
        super().on_choose(name, index)

    def on_input(self, name: str, text: str) -> None:
        assert self._ranged
        unit = "Hz" if name == "Target" else self._ranged.quantity.unit
        try:
            value = units.to_si(text, unit, bare_unit=unit)
            if name == "Target" and value <= 0:
                raise ValueError("it must be above 0")
        except ValueError as error:
            self._typos[name] = text
            self._own.refuse(Problem("", f"“{name}” was not changed to {text!r}: {error}"))
            return
        self._typos.pop(name, None)
        if name == "Target":
            self._targets[_RESULTS[self._result]["result"]], self._shown = value, (None, None)
        else:
            self._range = (value, self._range[1]) if name == "From" else (self._range[0], value)
        self._own.refuse()

    def on_press(self, name: str) -> None:
        result, typo = self._result, self._typos.get("Target")
        key = _RESULTS[result]["result"]
        target = self._targets.get(key)
        changes: dict[str, float] = {}

        def solve(design: Design) -> Mapping[str, float]:
            assert self._ranged
            if key not in MODES:
                raise DesignError("", f"the {result} is no frequency")
            if target is None or typo is not None:
                raise DesignError("", "“Target” needs a frequency above 0" + (f", not {typo!r}" if typo else ""))
            found = solve_frequency(design, self._ranged.paths, target, mode=MODES[key]).changes
            changes.update({path: float(f"{value:.5g}") for path, value in found.items()})
            return changes

        def outcome(design: Design) -> str:
            assert self._ranged
            draft, unit = design.to_dict(), self._ranged.quantity.unit
            values = (
                f"{_name(draft, path)} = {shown(value, unit)} {pretty_unit(unit)}" for path, value in changes.items()
            )
            return f"Solved: the {result} is {target:g} Hz with {' and '.join(map(str.strip, values))}."

        self._own.update_from(solve, "Not solved", outcome)

    @property
    def _result(self) -> str:
        """The chosen option of the menu, which may be newer than the plot."""
        return self._choices["Result"].chosen or next(iter(_RESULTS))

    def _box(self, name: str, value: float | None, unit: str) -> dict[str, Any]:
        text, is_typo = self._typos.get(name, shown(value, unit)), name in self._typos
        about = {"name": name, "help": _BOX_HELP[name], "placeholder": ""}
        return about | {"value": text, "unit": pretty_unit(unit), "invalid": is_typo}

    def _follow(self, parameter: Parameter) -> None:
        """Start the range afresh for another field or design, and widen it when the field's value moves out of it."""
        before, now, (low, high) = self._ranged, parameter.starts[0], sorted(self._range)
        if before is None or before.paths != parameter.paths or self._opened is not self._own.opened:
            self._range, self._opened = _usual_range(parameter), self._own.opened
            self._typos = {name: text for name, text in self._typos.items() if name == "Target"}
        elif now is not None and now != before.starts[0] and not low <= now <= high:
            self._range = _widened(parameter, low, high)
        self._ranged = parameter

    def _draw(self, result: Any, baseline: Any) -> Any:
        if all(result.errors):
            raise NothingToCompute("", f"every value was refused. {result.errors[0]}")
        return studies.sweep(result, baseline, target=self._targets.get(next(iter(result.results))))

    def _fields(self, design: Design) -> dict[str, dict[str, str]]:
        def rank(path: str) -> tuple[bool, ...]:
            # On a frame the interface level moves the tower alone, which makes a poor sweep to open on.
            return path != self._first, not path.startswith("substructure"), path.endswith(".interface_level")

        draft = design.to_dict()
        return {_name(draft, path): {"vary": path} for path in sorted(_numbers(design, ""), key=rank)}


def _name(draft: Mapping[str, Any], path: str) -> str:
    return place_of(draft, path).removeprefix("Substructure › ")


def _numbers(part: Any, prefix: str) -> Iterator[str]:
    """The paths of all numbers that have a value. A taper comes whole, and if it does taper, by its ends as well."""
    for key, field in type(part).model_fields.items():
        value, path = getattr(part, key), f"{prefix}{key}"
        if quantity_of(field):
            if value is not None and not isinstance(value, tuple):
                yield path
            if isinstance(value, Taper) and value.top != value.bottom:
                yield from (f"{path}.top", f"{path}.bottom")
        elif isinstance(value, BaseModel):
            yield from _numbers(value, f"{path}.")
        elif isinstance(value, tuple) and len(value) <= _LONGEST_LIST:
            for index, item in enumerate(value):
                yield from _numbers(item, f"{path}.{index}.") if isinstance(item, BaseModel) else ()


def _usual_range(parameter: Parameter) -> tuple[float, float]:
    start, (low, high), unit = parameter.starts[0], parameter.limits, parameter.quantity.unit
    if parameter.paths[0] == "substructure.heading_deg":
        # A jacket repeats itself from leg to leg.
        turn = 360 / getattr(parameter.design.substructure, "legs", 1)
        ends = [start // turn * turn, start // turn * turn + turn]
    elif start and not parameter.is_whole:
        ends = sorted((0.75 * start, 1.75 * start))
    else:
        ends = [
            units.to_si(end, unit, bare_unit=unit) for end in parameter.quantity.slider or parameter.quantity.limits
        ]
    return _widened(parameter, max(float(f"{ends[0]:.3g}"), low), min(float(f"{ends[1]:.3g}"), high))


def _widened(parameter: Parameter, low: float, high: float) -> tuple[float, float]:
    """A range that holds the present value, with some room beyond it."""
    now, (least, most) = parameter.starts[0], parameter.limits
    if now is None or low <= now <= high:
        return low, high
    room = 0 if parameter.is_whole else 0.15 * max(abs(now), high - low)
    end = float(f"{now + room if now > high else now - room:.3g}")
    return (low, min(end, most)) if now > high else (max(end, least), high)
