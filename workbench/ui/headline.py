"""The few figures that sum a design up."""

import math
from typing import Any

import traitlets

from workbench.assessment.fatigue import fatigue
from workbench.assessment.frequency_window import FrequencyWindow, frequency_window
from workbench.design.errors import DesignError
from workbench.dynamics.modes import modes
from workbench.ui.session import Session, Snapshot
from workbench.ui.widget import Widget, script

Card = dict[str, Any]

_LIFE_UNCERTAINTY = 2.0  # what the rotor model may leave out, to the fifth power
_LONG_LIFE = 10_000
_MEANINGS = {
    "First frequency": "The lowest natural frequency, with the rotor at rest.",
    "1P / 3P margin": "How far the first bending modes are from the rotor's turning (1P) and its blades' passing (3P).",
    "Fatigue life": "Until the worst weld fails, with the design factor. The badge compares it with the design life, "
    "and warns under twice that, which the rotor model's error can take away.",
    "Steel mass": "Tower, substructure and piles, with their outfitting.",
}


class Headline(Widget):
    """First frequency, its margins to 1P and 3P, fatigue life and steel mass, each against the baseline."""

    _esm = script("headline")
    cards = traitlets.Any([]).tag(sync=True)
    stale = traitlets.Bool(False).tag(sync=True)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.visible, self._session = True, session
        session.follow(self)

    def redraw(self, snapshot: Snapshot) -> None:
        found, before = self._session.results(modes, snapshot)
        first, mass = found.frequencies[0], found.steel_mass
        frequency = _card("First frequency", f"{first:.3f}", "Hz", found.labels[0])
        steel = _card("Steel mass", f"{mass / 1e3:.0f}", "t", "without point masses")
        if before:
            frequency["change"] = _change(first, before.frequencies[0], f"{before.frequencies[0]:.3f} Hz")
            steel["change"] = _change(mass, before.steel_mass, f"{before.steel_mass / 1e3:.0f} t")
        self.cards = [
            frequency,
            _margins(*self._session.results(frequency_window, snapshot)),
            self._life(snapshot),
            steel,
        ]

    def _life(self, snapshot: Snapshot) -> Card:
        try:
            life, before = self._session.results(fatigue, snapshot)
        except DesignError as error:
            return _card("Fatigue life", "–", "", error.problems[0].message)
        wanted = snapshot.design.analysis.fatigue.years
        card = _card(
            "Fatigue life", _years(life.life_years), "years", str(life.governing) if life.damage else "no load"
        )
        card["help"] = f"{life.governing}: {life.governing.weld}"
        card["verdict"], card["tone"] = f"meets {wanted:g}", "good"
        if life.damage > 1:
            card["verdict"], card["tone"] = f"short of {wanted:g}", "bad"
        elif life.damage > 1 / _LIFE_UNCERTAINTY:
            card["verdict"], card["tone"] = f"under {_LIFE_UNCERTAINTY:g} × {wanted:g}", "warn"
        if before:
            card["change"] = _change(life.life_years, before.life_years, f"{_years(before.life_years)} years")
        return card


def _card(label: str, value: str, unit: str, note: str) -> Card:
    about = {"label": label, "meaning": _MEANINGS[label]}
    return about | {"value": value, "unit": unit, "note": note, "verdict": "", "tone": "", "change": ""}


def _margins(window: FrequencyWindow, before: FrequencyWindow | None) -> Card:
    def both(margins: dict[str, float]) -> str:
        return " / ".join(f"{100 * margin:.0f}".replace("-", "−") for margin in margins.values())

    if not window.bands:
        return _card("1P / 3P margin", "–", "", "no rotor")
    one, three = window.bands
    card = _card("1P / 3P margin", both(window.margins), "%", f"gap {one.high:.3f} to {three.low:.3f} Hz")
    if one.high >= three.low:
        card["note"] = "the two bands overlap"
    nearest, margin = min(window.margins.items(), key=lambda item: item[1])
    card["verdict"], card["tone"] = ("clear", "good") if margin >= window.margin else (f"near {nearest}", "warn")
    if margin < 0:
        card["verdict"], card["tone"] = f"inside {nearest}", "bad"
    if before and before.bands:
        card["change"] = f"baseline {both(before.margins)} %"
    return card


def _years(life: float) -> str:
    return f"> {_LONG_LIFE}" if life > _LONG_LIFE else f"{life:.0f}" if life >= 100 else f"{life:.3g}"


def _change(value: float, before: float, text: str) -> str:
    ratio = value / before if before else math.nan
    if not (math.isfinite(ratio) and ratio):
        return f"baseline {text}"
    return f"baseline {text}, " + (
        f"×\u00a0{ratio:.3g}" if ratio > 2 else f"{100 * (ratio - 1):+.1f}\u00a0%".replace("-", "−")
    )
