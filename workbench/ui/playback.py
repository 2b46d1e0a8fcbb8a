"""The simulated structure in motion, played in the browser."""

from typing import Any

import numpy as np
import pandas as pd

from workbench.arrays import Floats
from workbench.plots.motion import film_of, frames_of, has_rotor
from workbench.ui.inputs import Menu, Number
from workbench.ui.run_views import Chosen
from workbench.ui.runner import Runner
from workbench.ui.scenes import plain_scene
from workbench.ui.views import View
from workbench.ui.widget import script

_MOTIONS = Menu(
    {"whole motion": {"about_mean": False}, "about the mean": {"about_mean": True}},
    help="With the steady lean under the mean load, or without it, which shows the vibration better.",
)


class PlaybackView(View):
    """Up to two minutes of the run, from a typed time on. The browser gets them at once, and needs no more."""

    _esm = script("keys", "canvas", "playback")

    def __init__(self, runner: Runner, title: str = "Playback") -> None:
        start = Number("From", "start", "s", 0.0, "The time in the run at which the playback starts.")
        super().__init__(runner, title, Chosen.of, {"Motion": _MOTIONS}, _top, [start])
        self.add_class("wb-tall").add_class("wb-playback")

    def render(self, result: Chosen, baseline: Any) -> dict[str, Any]:
        film, case = film_of(result.run, **result.options), result.run.load_case
        return {
            "scene": plain_scene(film.scene) | {"motion": None, "reach": film.reach},
            "start": film.time[0],
            "step": film.time[1] - film.time[0],
            "frames": len(film.time),
            "magnification": film.magnification,
            "direction": np.radians(case.waves.direction_deg if case.waves else 0),
            "has_ice": bool(case.ice),
            "has_rotor": has_rotor(result.run),
            "patterns": _packed(film.patterns),
            "amplitudes": _packed(film.amplitudes),
            "surface": _packed(film.surface),
            "azimuth": _packed(0 * film.time if film.azimuth is None else film.azimuth),
        }

    def data(self) -> pd.DataFrame:
        """The motion of the top, and the sea's surface, in each frame. The baseline is not played."""
        return _top(self._shown[0]).reset_index()


def _top(chosen: Chosen) -> pd.DataFrame:
    table = chosen.run.to_frame().filter(["top_x_m", "top_y_m", "mudline_x_m", "mudline_y_m", "surface_m"])
    return table.iloc[frames_of(chosen.run, chosen.options["start"])]


def _packed(values: Floats) -> bytes:
    return values.astype("<f4").tobytes()
