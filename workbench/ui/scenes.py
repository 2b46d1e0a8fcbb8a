"""Views of the structure in three dimensions, drawn on a canvas in the browser."""

from typing import Any

import pandas as pd

from workbench.assessment.fatigue import fatigue
from workbench.assessment.fatigue_life import FatigueLife
from workbench.dynamics.modes import Modes, modes
from workbench.plots.damage_map import DAMAGE_COLOURS, DECADES, damage_colours, damage_scene
from workbench.plots.shapes import Scene, counterpart, scene_of
from workbench.ui.session import Session, Snapshot
from workbench.ui.views import Compute, View
from workbench.ui.widget import script

_MODE_HELP = "The natural mode to show. The choice stays with its name when frequencies cross."


class DamageView(View):
    """The structure coloured by fatigue damage, with its joints as dots."""

    _esm = script("keys", "canvas", "scene")

    def __init__(self, session: Session, title: str = "Damage") -> None:
        super().__init__(session, title, fatigue)
        self.add_class("wb-tall")

    def render(self, result: FatigueLife, baseline: Any) -> dict[str, Any]:
        found = damage_scene(result)
        mudline, colours = -result.design.site.water_depth, damage_colours(found.damage)
        joints = zip(
            found.joints.round(2).tolist(),
            damage_colours(found.joint_damage),
            found.joint_names,
            found.joint_damage,
            strict=True,
        )
        return {
            "current": plain_scene(
                Scene(found.points, 0 * found.points, found.ends, found.diameters, colours, mudline)
            ),
            "dots": [
                {"point": point, "colour": colour, "text": f"{name}: {value:.3g}"}
                for point, colour, name, value in joints
            ],
            "scale": [[f"{10.0**decade:g}", colour] for decade, colour in zip(DECADES, DAMAGE_COLOURS, strict=True)],
            "note": f"Worst: {result.damage:.3g}, {result.governing}",
        }


class ModeView(View):
    """One mode, swinging in the browser. The choice follows the mode's label as frequencies cross."""

    _esm = script("keys", "canvas", "scene")

    def __init__(
        self, session: Session, title: str = "Mode shape", *, label: str = "1st fore-aft", compute: Compute = modes
    ) -> None:
        self._label = label
        super().__init__(session, title, compute, None, self._shape_table)
        self.add_class("wb-tall")

    def redraw(self, snapshot: Snapshot) -> None:
        result, baseline = self._shown = self._session.results(self._compute, snapshot)
        index = self._index(result)
        match = counterpart(result, index, baseline)
        options = [f"{label}, {value:.3f} Hz" for label, value in zip(result.labels, result.frequencies, strict=True)]
        with self.hold_sync():
            self.menus = [{"name": "Mode", "help": _MODE_HELP, "options": options, "index": index}]
            self.content = {
                "current": plain_scene(scene_of(result, index)),
                "baseline": None if match is None else plain_scene(scene_of(baseline, match)),
                "note": "" if match is None else f"dashed: {baseline.frequencies[match]:.3f} Hz",
            }

    def on_choose(self, name: str, index: int) -> None:
        labels = self._shown[0].labels
        self._label = labels[min(index, len(labels) - 1)]
        self._session.refresh()

    def _index(self, result: Modes) -> int:
        return result.labels.index(self._label) if self._label in result.labels else 0

    def _shape_table(self, result: Modes) -> pd.DataFrame:
        index = self._index(result)
        nodes = pd.DataFrame(result.mesh.nodes, columns=["x_m", "y_m", "z_m"])
        shape = pd.DataFrame(result.shapes[index], columns=["ux", "uy", "uz", "rx", "ry", "rz"])
        return nodes.join(shape).assign(mode=result.labels[index], frequency_hz=result.frequencies[index])


def plain_scene(scene: Scene) -> dict[str, Any]:
    return {
        key: value.round(2).tolist() if hasattr(value, "round") else value for key, value in scene._asdict().items()
    }
