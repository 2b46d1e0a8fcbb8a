"""Views of a lattice: one member's response, and the tables for Bladed."""

from typing import Any

import pandas as pd

from workbench.design.errors import NothingToCompute
from workbench.design.model import Design
from workbench.dynamics.member_response import member_response, members
from workbench.formats.bladed import bladed_tables
from workbench.formats.tables import zipped
from workbench.plots import lattice
from workbench.ui.inputs import HARMONIC_LOADS, DesignMenu, Menu
from workbench.ui.session import Session, Snapshot
from workbench.ui.views import Menus, PlotView, TableView

_OUTPUTS = {"stress": "stress", "displacement": "displacement", "axial force": "axial", "bending moment": "moment"}


class MemberView(PlotView):
    """The harmonic response of a member that the user picks, at its most stressed section."""

    def __init__(self, session: Session, title: str = "Member response") -> None:
        self._quantity = "stress"
        outputs = {name: {"quantity": key} for name, key in _OUTPUTS.items()}
        menus: Menus = {
            "Member": DesignMenu(_members, "The member to look at. Its most stressed section is taken."),
            "Load": HARMONIC_LOADS,
            "Output": Menu(outputs, help="The amplitude to plot. Stress is axial plus bending, at the worst fibre."),
        }
        super().__init__(session, title, member_response, self._draw, menus=menus)

    def arguments(self, snapshot: Snapshot) -> dict[str, Any]:
        arguments = super().arguments(snapshot)
        if (quantity := arguments.pop("quantity")) != self._quantity:
            self._quantity, self._shown = quantity, (None, None)
        return arguments

    def _draw(self, result: Any, baseline: Any) -> Any:
        return lattice.member_response(result, baseline, quantity=self._quantity)


def _members(design: Design) -> dict[str, dict[str, str]]:
    if not (names := members(design)):
        raise NothingToCompute("substructure", "no member has stresses")
    return {name: {"member": name} for name in names}


class BladedView(TableView):
    """How long each of Bladed's tables is, with all four as one download."""

    def __init__(self, session: Session, title: str = "Tables for Bladed") -> None:
        super().__init__(session, title, bladed_tables, {"rows": ("Rows", 1, "d")}, table=_lengths)
        self.file_kind = "ZIP"

    def on_download(self) -> None:
        self._session.wait()
        if not (self.stale or self.placeholder):
            self.download(self.file_name, zipped(self._shown[0]))


def _lengths(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.DataFrame({"table": list(tables), "rows": [len(table) for table in tables.values()]})
