"""The exchange with the turbine's designer on a page: a superelement out, and a record back in."""

from typing import Any

import ipywidgets
import pandas as pd

from workbench.assessment.recovered import Recovered, recover
from workbench.design.errors import NothingToCompute
from workbench.design.model import Design
from workbench.dynamics.reduction.recovery import BY_DISPLACEMENT, BY_FORCE
from workbench.dynamics.reduction.superelement import Superelement, reduce
from workbench.formats.interface_records import interface_record
from workbench.formats.reader.source import MAX_BYTES
from workbench.formats.superelements import Target, superelement_files
from workbench.formats.tables import archive
from workbench.ui.inputs import Menu, Number
from workbench.ui.procedure_views import ProcedureBar
from workbench.ui.session import Snapshot
from workbench.ui.settings import Choice, Settings, Upload
from workbench.ui.views import Menus, TableView

_FORMATS = {"ExtPtfm, OpenFAST 5": "extptfm5", "ExtPtfm, OpenFAST 4": "extptfm4", "plain matrices": "matrices"}
_DIAGONALS = {
    "stiffness": ("Stiffness", 1, ".4g"),
    "mass": ("Mass", 1, ".4g"),
    "fixed_interface_hz": ("Fixed interface (Hz)", 1, "s"),
}
_CHANNELS = {"loads": "loads", "motions": "motions", "tower base loads": "tower_base", "SubDyn's loads": "subdyn"}
_WORST = 12


class ExportView(TableView):
    """The bar's superelement with the waves of the selected sea state. Its download is the files."""

    visible = False

    def __init__(self, bar: ProcedureBar, title: str = "Superelement, in SI") -> None:
        self.bar = bar
        self._target: Target = "extptfm5"
        self.waves = [
            Number("Waves for", "duration", "s", 600.0, "The length of the record of wave loads."),
            Number("Seed", "seed", "", 1, "Another whole number draws other waves from the same spectrum."),
        ]
        menus: Menus = {
            "Model": Menu(
                {"Craig-Bampton": {"is_augmented": False}, "augmented": {"is_augmented": True}},
                help="The reduced model to hand over, in the size that the sliders above give it.",
            ),
            "Format": Menu(
                {name: {"to": target} for name, target in _FORMATS.items()},
                help="The files in the download: for OpenFAST from version 5, up to version 4, or as CSV in SI.",
            ),
        }
        super().__init__(bar.session, title, _reduced, _DIAGONALS, table=_diagonals, menus=menus, inputs=self.waves)
        self.file_kind = "ZIP"

    def arguments(self, snapshot: Snapshot) -> dict[str, Any]:
        arguments, values = super().arguments(snapshot), self.bar.values
        self._target = arguments.pop("to")
        if arguments.pop("is_augmented"):
            return arguments | {"modes": values["augmented_modes"], "load_vectors": values["load_vectors"]}
        return arguments | {"modes": values["modes"]}

    def render(self, result: Superelement, baseline: Any) -> dict[str, Any]:
        sea = (
            "no waves" if result.state is None else f"the waves of sea state {result.state + 1}, as selected under Sea"
        )
        notes = [f"At z = {result.point[2]:g} m, with {sea}.", *map(str, result.doubts())]
        return super().render(result, None) | {"notes": notes}

    def on_download(self) -> None:
        self._session.wait()
        if not (self.stale or self.placeholder):
            self.download("superelement.zip", archive(superelement_files(self._shown[0], self._target)))


def _reduced(design: Design, seed: float, state: int | None = None, **settings: Any) -> Superelement:
    if seed != int(seed):
        raise ValueError(f"the seed is a whole number, not {seed:g}")
    return reduce(design, state=state, seed=int(seed), **settings)


def _diagonals(superelement: Superelement) -> pd.DataFrame:
    table = superelement.to_frame()
    return table.assign(fixed_interface_hz=table["fixed_interface_hz"].map("{:.3f}".format).replace("nan", ""))


class RecoveryView(ipywidgets.Box):
    """The most damaged members and joints under an uploaded record, with the waves of `export` or the record's own."""

    def __init__(self, export: ExportView, title: str = "Damage from the turbine's record") -> None:
        self.bar = Settings(
            export.bar.session,
            {
                "content": Upload("Record", "OpenFAST output, or a table of time and six loads or motions.", MAX_BYTES),
                "channels": Choice(
                    "Read its",
                    "The channels to take. Of an OpenFAST run's loads, ExtPtfm's come before the tower base's.",
                    _CHANNELS,
                ),
                "acts_on": Choice(
                    "Loads act on",
                    "Sets the sign of the loads. A table needs it; for OpenFAST's channels it is known.",
                    {"as in OpenFAST": None, "the foundation": "foundation", "the turbine": "turbine"},
                ),
                "axes": Choice(
                    "Axes",
                    "Those of the record. Both are right-handed; forward is the design's x.",
                    {"x forward, z up": "x y z", "z forward, x down": "-z y x"},
                ),
                "is_exported": Choice(
                    "Waves",
                    "They must be those of the turbine's run: the superelement's, or the record's own elevation.",
                    {"as exported": True, "its elevation": False},
                ),
                "is_static": Choice(
                    "Recovery",
                    "Whether the detailed foundation is solved with its inertia, or without. See the advice first.",
                    {"dynamic": False, "quasi-static": True},
                ),
            },
        )
        self.table = _RecoveredTable(self.bar, export, title)
        super().__init__([self.table, self.bar])
        self.add_class("wb-on-demand")


class _RecoveredTable(TableView):
    def __init__(self, bar: Settings, export: ExportView, title: str) -> None:
        self._bar, self._export = bar, export
        inputs = [
            Number(
                "Given at z",
                "level",
                "m",
                help="The level of the record's loads or motions, above mean sea level.",
                empty="",
            ),
            Number("Hours", "hours", "", help="How long the record's conditions last in all. Empty: the design life."),
            Number(
                "Skip", "skip", "s", help="How much of the record's start to leave out. Empty: until it has settled."
            ),
            Number("Waves along", "direction", "°", help="For the record's own elevation, from x toward y.", empty="0"),
        ]
        columns = {"z_m": ("z (m)", 1.0, ".1f"), "curve": ("Curve", 1.0, "s"), "damage": ("Damage", 1.0, ".3g")}
        super().__init__(bar.session, title, _recovered, columns, inputs=inputs)

    def arguments(self, snapshot: Snapshot) -> dict[str, Any]:
        values = self._bar.values
        waves = {number.argument: number.value for number in self._export.waves}
        return super().arguments(snapshot) | values | waves | {"content": _Opaque(values["content"])}

    def render(self, result: Recovered, baseline: Any) -> dict[str, Any]:
        worst = result.to_frame().sort_values("damage", ascending=False).drop_duplicates("member").head(_WORST)
        rows = [[row.member, f"{row.z_m:.1f}", row.curve, f"{row.damage:.3g}"] for row in worst.itertuples()]
        headings = ["", *(heading for heading, *_ in self._columns.values())]
        return {"headings": headings, "rows": [[[cell, ""] for cell in row] for row in rows], "notes": [str(result)]}


class _Opaque:
    """Results are remembered by the text of their arguments, which must not spell out a whole file."""

    def __init__(self, content: bytes | None) -> None:
        self.content = content

    def __repr__(self) -> str:
        return str(hash(self.content))


def _recovered(
    design: Design,
    content: _Opaque,
    level: float | None,
    hours: float | None,
    skip: float | None,
    direction: float | None,
    is_exported: bool,
    is_static: bool,
    seed: float,
    duration: float,
    state: int | None = None,
    **frame: Any,
) -> Recovered:
    if content.content is None:
        raise NothingToCompute("", "choose a record below")
    if level is None:
        raise NothingToCompute("", "state the level z at which the record is given")
    record = interface_record(content.content, point=(0, 0, level), **frame)
    source = _reduced(design, seed, state, modes=0, duration=duration) if is_exported else design
    procedure = (BY_FORCE if record.kind == "loads" else BY_DISPLACEMENT)[is_static]
    return recover(source, record, procedure, hours=hours, skip=skip, wave_direction_deg=direction)
