"""The result of a farm."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from workbench.design.errors import DesignError
from workbench.design.model import Design
from workbench.studies.farm.layout import Position
from workbench.studies.farm.outcomes import Outcome, Tailoring
from workbench.studies.sizing.piles import Outline
from workbench.studies.sizing.trials import Fatigue

# The columns worth showing, each with its heading, its factor from SI and its format.
COLUMNS: dict[str, tuple[str, float, str]] = {
    "depth_m": ("Depth (m)", 1, ".1f"),
    "first_frequency_hz": ("f₁ (Hz)", 1, ".3f"),
    "del_fore_aft_nm": ("DEL (MN m)", 1e-6, ".1f"),
    "damage": ("Damage", 1, ".3f"),
    "life_years": ("Life (years)", 1, ".1f"),
    "steel_mass_kg": ("Steel (t)", 1e-3, ".0f"),
    "diameter_m": ("Diameter (m)", 1, ".2f"),
    "thickest_wall_m": ("Thickest wall (mm)", 1e3, ".0f"),
    "embedment_m": ("Embedment (m)", 1, ".1f"),
    "governing": ("Governed by", 1, ""),
    "verdict": ("Checks", 1, ""),
    "error": ("No result", 1, ""),
}


@dataclass(frozen=True, eq=False, repr=False)
class Farm:
    """`farm[name]` is the design at that position, with its own site and any tailored pile.

    `sites` has the stated structure at each position, or why it cannot stand there.
    """

    design: Design
    positions: Sequence[Position]
    sites: Sequence[Design | DesignError]
    outcomes: Sequence[Outcome]
    fatigue: Fatigue
    tailoring: Tailoring | None

    def __len__(self) -> int:
        return len(self.positions)

    def __getitem__(self, name: str | int) -> Design:
        if (index := self._indices.get(str(name))) is None:
            raise DesignError("", f"there is no position {name!r}")
        site, sized = self.sites[index], self.outcomes[index].sized
        if isinstance(site, DesignError):
            raise site
        return Outline(site).design_with(sized.pile) if sized else site

    @property
    def errors(self) -> dict[str, str]:
        """Why a position has no result, by its name."""
        return {name: self.outcomes[index].error for name, index in self._indices.items() if self.outcomes[index].error}

    @property
    def infeasible(self) -> list[str]:
        """The positions whose tailored pile fails a check."""
        return [name for name, index in self._indices.items() if self.outcomes[index].row.get("feasible") is False]

    @property
    def worst_damage(self) -> float:
        """Of the positions that have a result."""
        return float(self._table["damage"].max())

    @property
    def steel_mass(self) -> float:
        """In kg, of the positions that have a result; with their towers, as that of `wb.modes`."""
        return float(self._table["steel_mass_kg"].sum())

    def to_frame(self) -> pd.DataFrame:
        """A row for each position. The equivalent loads are those at the mudline."""
        return self._table.copy()

    def __repr__(self) -> str:
        worst = self._table["damage"].idxmax()
        parts = [
            f"{len(self)} position{'s' * (len(self) > 1)}, {self.steel_mass / 1e3:,.0f} t of steel",
            f"worst damage {self.worst_damage:.3g} at position {worst}",
            *[f"{len(self.infeasible)} without a feasible pile"] * bool(self.infeasible),
            *[f"{len(self.errors)} without a result"] * bool(self.errors),
        ]
        return ", ".join(parts)

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {position.name: index for index, position in enumerate(self.positions)}

    @cached_property
    def _table(self) -> pd.DataFrame:
        rows = [
            {"name": at.name, "x_m": at.x_m, "y_m": at.y_m, "depth_m": at.depth_m} | _climate(site) | outcome.row
            for at, site, outcome in zip(self.positions, self.sites, self.outcomes, strict=True)
        ]
        table = pd.DataFrame(rows).set_index("name").assign(error=[outcome.error for outcome in self.outcomes])
        return table.fillna(dict.fromkeys({"spot", "walls_mm", "governing", "verdict", "note"} & set(table), ""))


def _climate(site: Design | DesignError) -> dict[str, float]:
    """Means over the lifetime. The turbulence is that of σ over that of the wind."""
    if isinstance(site, DesignError):
        return {}
    states = site.site.states
    if not sum(shares := [state.probability for state in states]):
        return {"depth_m": site.site.water_depth}
    figures = [(state.wind_speed, state.wind_speed * state.turbulence, state.hs) for state in states]
    wind, deviation, hs = np.average(figures, axis=0, weights=shares)
    return {"depth_m": site.site.water_depth, "wind_m_s": wind, "turbulence": deviation / (wind or 1), "hs_m": hs}
