"""Numbers and choices that belong to a view rather than to the design."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from workbench.design import units
from workbench.design.model import Design
from workbench.ui.form import pretty_unit, shown

Options = Mapping[str, Mapping[str, Any]]


@dataclass(eq=False)
class Number:
    """A box above a view, for the `argument` of its computation. Views that are given the same one share its value.

    `value` is in SI. If it starts as None, the box may be left empty, and then shows `empty`.
    """

    label: str
    argument: str
    unit: str
    value: float | None = None
    help: str = ""
    empty: str = "auto"
    is_optional: bool = field(init=False)

    def __post_init__(self) -> None:
        self.is_optional = self.value is None

    def read(self, text: str) -> None:
        """A bare number is in the unit shown. Raises `ValueError` for what is none."""
        is_emptied = self.is_optional and not text.strip()
        self.value = None if is_emptied else units.to_si(text, self.unit, bare_unit=self.unit)

    def describe(self) -> dict[str, Any]:
        about = {"name": self.label, "help": self.help, "placeholder": self.empty}
        return about | {"value": shown(self.value, self.unit), "unit": pretty_unit(self.unit)}


class Menu(dict[str, Mapping[str, Any]]):
    """A menu's options, each with the arguments that it gives. `help` says what the choice does."""

    def __init__(self, options: Any = (), /, help: str = "", **more: Mapping[str, Any]) -> None:
        super().__init__(options, **more)
        self.help = help


class SharedMenu(Menu):
    """A menu for views that are to make one choice together."""

    chosen = ""


@dataclass
class DesignMenu:
    """A menu whose options depend on the design."""

    options: Callable[[Design], Options]
    help: str

    def __call__(self, design: Design) -> Options:
        return self.options(design)


def described_menu(name: str, menu: object, options: Options, chosen: str) -> dict[str, Any]:
    """For the browser. A plain mapping or function is a menu too, without help."""
    labels = list(options)
    return {"name": name, "help": getattr(menu, "help", ""), "options": labels, "index": labels.index(chosen)}


HARMONIC_LOADS = Menu(
    {
        "top force, fore-aft": {"load": "force"},
        "top force, side-side": {"load": "force", "direction": "side_side"},
        "waves, fore-aft": {"load": "wave"},
        "waves, side-side": {"load": "wave", "direction": "side_side"},
    },
    help="What shakes the structure at each frequency, and which way: a force on the tower top, or a regular wave.",
)
