"""Sea states from a scatter diagram: Hs along one side and a period along the other, perhaps for each wind speed."""

import math
import re
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pandas as pd

from workbench.design.errors import DesignError
from workbench.formats.reader import cells, roles
from workbench.formats.reader.header import Corrections
from workbench.formats.reader.roles import Role
from workbench.formats.reader.sheets import Row, Sheet, cell_at
from workbench.formats.reader.spelling import OCCURRENCE, SPEED, unit_in
from workbench.formats.site_data.blocks import TOTAL, Block, bin_centres, blocks_in
from workbench.formats.site_data.occurrence import shares_of
from workbench.formats.site_data.reading import Understood
from workbench.formats.site_data.sea import Sea
from workbench.formats.site_data.sea_columns import HS, PERIODS, PROBABILITY
from workbench.loads import climate

SIDES = ("rows", "columns")
MATRIX_ROLES = (HS, *PERIODS, PROBABILITY)
_MOST_ROWS = 5000
_WIND_LABEL = re.compile(
    r"(?i)\b(?:wind(?: ?speed)?|[uv]_?(?:w|hub)?|ws)_?(?P<height>\d+)?\b[^\d<>|]{0,25}"
    r"(?P<speed>[<>]?=? ?[\d.,]+(?: ?(?:-|to) ?[\d.,]+)?) ?(?P<unit>m/s|knots|kn\b)?"
)
_OTHER_SIDE = re.compile(r"(?i)(^|[\\/]|\bvs\b\.?) ?(mean )?(wind ?speed|(wind |wave )?direction)\b")
_WHOLE_CLIMATE = re.compile(r"(?i)\b(all[ -](year|months|seasons|directions|sectors|wind)|annual\b|omni)|^total$")
PART_OF_CLIMATE = re.compile(
    r"(?i)\b((sector|direction|month)\W*(\d+|[NESW]{1,3})|winter|spring|summer|autumn|jan(uary)?|feb(ruary)?|mar(ch)?|"
    r"apr(il)?|may|june?|july?|aug(ust)?|sep(tember)?|oct(ober)?|nov(ember)?|dec(ember)?)\b(?!\W+\d{4})"
)


@dataclass(frozen=True)
class Matrix:
    sheet: Sheet
    rows: list[Row]
    blocks: list[Block]

    @property
    def names_a_period(self) -> bool:
        return bool(_periods(self.blocks[0]))


def find_matrix(sheet: Sheet, corrections: Corrections) -> Matrix | None:
    """Nothing unless the words around it, or the user, name Hs or a period."""
    decimal = corrections.decimal or sheet.decimal
    first = next(blocks_in(sheet.head, sheet, decimal), None)
    if first is None or not (_named(first.caption) or set(corrections.columns.values()) & set(SIDES)):
        return None
    rows = list(islice(sheet.rows(), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS and any(map(any, rows[-100:])):
        raise DesignError("", f"a sheet of scatter diagrams may have {_MOST_ROWS} rows at most")
    return Matrix(sheet, rows, list(blocks_in(rows, sheet, decimal)))


def sea_in(matrix: Matrix, corrections: Corrections) -> Sea:
    sheet, notes = matrix.sheet, list(matrix.sheet.notes)
    decimal = corrections.decimal or sheet.decimal
    blocks = _climate(matrix, notes)
    labels = [label for block in blocks if (label := _WIND_LABEL.search(_title(block)))]
    parts, beside = zip(*(_cells(matrix, block, decimal) for block in blocks), strict=True)
    frame = pd.concat([part.assign(block=index) for index, part in enumerate(parts)], ignore_index=True)
    columns = _sides(sheet, blocks[0], frame, corrections)
    try:
        sums = [part["probability"].sum() for part in parts]
        if len(sums) > 1 and min(sums) > 0.98 * max(sums):
            part = "wind speed" if labels else "month or direction"
            raise ValueError(f"each diagram adds up to the same, so the share of each {part} is missing")
        if "probability" not in corrections.units and _is_cumulative(blocks[0], parts[0]):
            raise ValueError("the cells seem to be cumulative; give each class's own share, or else state their unit")
        stated = _unit(PROBABILITY, corrections.units.get("probability") or beside[0])
        frame["probability"], unit, note = shares_of(frame["probability"].to_numpy(), stated)
    except ValueError as error:
        raise sheet.refusal(blocks[0].lines[0] + 1, str(error)) from None
    if not labels:
        frame = frame.groupby(list(SIDES), sort=False, as_index=False)[["probability"]].sum()
    frame = frame[frame["probability"] > 0]
    states = pd.DataFrame()
    for role, column in columns.items():
        values = frame[column.heading] * role.units[column.unit]
        if values.max() > role.limits[1]:
            raise sheet.refusal(blocks[0].lines[0] + 1, f"{role.label} reaches {values.max():g}; state its unit")
        states[f"{role.key}_{role.usual}"] = values
    height: float | str | None = None
    if labels:
        speeds = bin_centres([cells.bin_of(label["speed"].rstrip(".,"), decimal) for label in labels])
        states["wind_m_s"] = (speeds * SPEED[unit_in(labels[0]["unit"] or "m/s", SPEED) or "m/s"])[frame["block"]]
        height = float(labels[0]["height"]) if labels[0]["height"] else "hub" if "hub" in labels[0][0].lower() else None
        notes.append(f"The wind speeds are those above the diagrams, in {labels[0]['unit'] or 'm/s, as was assumed'}.")
    states["probability"] = frame["probability"]
    notes += [note, "Each class stands at its centre."]
    if any(low == high for low, high, _ in (blocks[0].down[1], blocks[0].across[1])):
        notes.append("Labels that are one number were taken as centres, not as edges; for a class, write as in 1-2.")
    if assumed := [f"{role.label} in {column.unit}" for role, column in columns.items() if column.is_assumed]:
        notes.append(f"The file states no unit, so these were assumed: {', '.join(assumed)}.")
    understood = (*columns.values(), Understood("probability", "cells", unit, False))
    return Sea(states.reset_index(drop=True), understood, tuple(notes), sheet=sheet.name, wind_height=height)


def _climate(matrix: Matrix, notes: list[str]) -> list[Block]:
    """The diagrams that together hold all of the time. Either all of them are under a wind speed, or none."""
    first, count = matrix.blocks[0], len(matrix.blocks)
    alike = [block for block in matrix.blocks if _periods(block)[:1] in ([], _periods(first)[:1])]
    by_wind = [block for block in alike if _WIND_LABEL.search(_title(block))]
    others = [block for block in alike if block not in by_wind]
    parts = [block for block in others if PART_OF_CLIMATE.search(" ".join(block.caption[:-1]))]
    wholes = [block for block in others if block not in parts and any(map(_WHOLE_CLIMATE.search, block.caption[:-1]))]
    if first in by_wind or (len(by_wind) > 1 and others == wholes):
        for block in (block for block in others if block not in wholes):
            raise matrix.sheet.refusal(block.start, "no wind speed stands above this diagram, as above the first")
        chosen = by_wind
    elif parts == others:
        chosen = parts
        notes += [f"The {len(chosen)} diagrams of months, seasons or directions were added up."] * (len(chosen) > 1)
    else:
        chosen = (wholes or [block for block in others if block not in parts])[:1]
    if len(chosen) == 1 and (chosen[0] in parts or PART_OF_CLIMATE.search(matrix.sheet.name)):
        notes.append("The diagram is named after a month, a season or a direction, but it stands for all of the time.")
    if left := [str(block.start) for block in matrix.blocks if block not in chosen]:
        notes.append(f"Of the sheet's {count} diagrams, those in these rows were not read: {', '.join(left)}.")
    return chosen


def _is_cumulative(block: Block, part: pd.DataFrame) -> bool:
    """No climate is commonest in its highest class throughout, and one of exceedance has only classes such as >2."""
    shares = part.pivot_table("probability", "rows", "columns").to_numpy()
    for axis, bins in enumerate((block.down, block.across)):
        steps = np.diff(shares, axis=axis) * (-1 if all(found.is_open for found in bins) else 1)
        if len(bins) > 2 and (steps >= 0).all() and (steps > 0).any(axis=axis).all():
            return True
    return False


def _cells(matrix: Matrix, block: Block, decimal: str | None) -> tuple[pd.DataFrame, str]:
    """A row for each cell, and the unit that stands in the cells. An empty one never occurs."""
    sheet, values, units = matrix.sheet, [], set()
    widths = [len(matrix.rows[line]) for line in block.lines]
    for line, width in zip(block.lines, widths, strict=True):
        if (sheet.separator == " " and width != max(widths)) or (sheet.separator == "," and width > widths[0]):
            raise sheet.refusal(line + 1, "it has another number of cells than the other rows of the diagram")
        for position in range(block.first, block.first + len(block.across)):
            text = cell_at(matrix.rows[line], position)
            try:
                value, unit = cells.number(text, decimal)
                if value < 0 or (unit and not unit_in(unit, OCCURRENCE)):
                    raise ValueError(f"{cells.quoted(text)} is no probability or count")
            except ValueError as error:
                raise sheet.refusal(line + 1, str(error), str(position + 1)) from None
            values.append(0.0 if math.isnan(value) else value)
            units.add(unit)
    _refuse_cut_off(matrix, block)
    down, across = np.meshgrid(bin_centres(block.down), bin_centres(block.across), indexing="ij")
    return pd.DataFrame({"rows": down.ravel(), "columns": across.ravel(), "probability": values}), max(units)


def _refuse_cut_off(matrix: Matrix, block: Block) -> None:
    """A label that cannot be read ends the diagram, and would take the cells beyond it along."""
    rows, first, last = matrix.rows, block.first, block.first + len(block.across)
    edges = [(line, first - 1) for line in (*range(block.start, block.lines[0]), block.lines[-1] + 1)]
    for line, position in [*edges, (block.start - 1, last)]:
        if line >= len(rows) or (position == last and matrix.sheet.separator == " "):
            continue
        label = cell_at(rows[line], position)
        if position == last:
            is_cut = bool(re.search(r"\d", label)) and cells.is_number(cell_at(rows[block.lines[0]], last))
        else:
            goes_on = line + 1 < len(rows) and bool(re.match(r"\W*\d", cell_at(rows[line + 1], position)))
            has_cells = any(map(cells.is_number, rows[line][first:last])) and not _WIND_LABEL.search(
                " ".join(rows[line])
            )
            is_next = any(other.start - 1 == line for other in matrix.blocks)
            is_cut = has_cells and not is_next and (goes_on or bool(re.search(r"\d", label)))
        if is_cut and not TOTAL.match(label):
            cause = f"{cells.quoted(label)} is neither a class nor a total"
            raise matrix.sheet.refusal(line + 1, cause, str(position + 1))


def _named(caption: list[str]) -> dict[Role, str]:
    """Hs and the periods that these cells name, in their order, each with its unit."""
    found: dict[Role, str] = {}
    for cell in caption:
        phrases = re.split(r"\s*(?:[\\/|]|\bvs\b\.?|\bby\b|\band\b)\s*", cell)
        words = re.findall(r"[^\W_]+(?:_m\b|_s\b| ?[(\[][^)\]]*[)\]])?", cell)
        for text in (*phrases, *words):
            if match := roles.match(text, (HS, *PERIODS)):
                found[match.role] = found.get(match.role) or match.unit
    return found


def _periods(block: Block) -> list[Role]:
    """Those that the caption names; none if words nearer to the cells put the wind or a direction on a side."""
    for index, cell in enumerate(block.caption):
        if _named([cell]).keys() - {HS}:
            return [role for role in _named(block.caption[index:]) if role is not HS]
        if _OTHER_SIDE.search(cell) and not re.search(r"\d|[=:]$", cell) and not _WIND_LABEL.search(_title(block)):
            break
    return []


def _title(block: Block) -> str:
    return " | ".join(block.caption).replace("= |", "=").replace(": |", ":")


def _is_turned(means: list[float], metres: float, is_period_first: bool) -> bool:
    """Whether Hs runs across. A corner may be written either way round, so it counts only where both seas can exist."""
    if metres == 1:
        return means[0] > means[1]
    upright, turned = (climate.steepness(metres * hs, period) for hs, period in (means, means[::-1]))
    return bool(upright > turned) if max(upright, turned) > climate.STEEPEST_SEA else is_period_first


def _sides(sheet: Sheet, block: Block, frame: pd.DataFrame, corrections: Corrections) -> dict[Role, Understood]:
    """Corners are written both ways round, but a sea's period in s is always more than its height in m."""
    named, chosen = _named(block.caption), {key: side for key, side in corrections.columns.items() if side}
    known = {role.key: role for role in MATRIX_ROLES}
    for key in (*chosen, *corrections.units):
        if key not in known or (key != "probability" and chosen.get(key, SIDES[0]) not in SIDES):
            raise DesignError("", "in a scatter diagram, hs and one of tp, tz and te are in 'rows' or 'columns'")
    periods = [role for role in PERIODS if role.key in chosen]
    periods = periods or [role for role in _periods(block) if role.key not in corrections.columns]
    if not periods:
        cause = "nothing says which period the scatter diagram has; give tp, tz or te the column 'columns' or 'rows'"
        raise sheet.refusal(block.lines[0], cause)
    period = periods[0]
    means = [frame[side] @ frame["probability"] / (frame["probability"].sum() or 1) for side in SIDES]
    metres = HS.units[_unit(HS, corrections.units.get("hs") or named.get(HS, "")) or "m"]
    is_turned = _is_turned(means, metres, [role for role in named if role in (HS, period)][:1] == [period])
    if "hs" in chosen or period.key in chosen:
        is_turned = chosen.get("hs") == "columns" if "hs" in chosen else chosen[period.key] == "rows"
    sides = {}
    for role, side in zip((HS, period), SIDES[::-1] if is_turned else SIDES, strict=True):
        in_labels = max(found.unit for found in (block.down if side == "rows" else block.across))
        unit = _unit(role, corrections.units.get(role.key) or in_labels or named.get(role, ""))
        sides[role] = Understood(role.key, side, unit or str(role.usual), not unit)
    return sides


def _unit(role: Role, stated: str) -> str:
    if stated and not (unit := unit_in(stated, role.units)):
        raise DesignError("", f"the unit {stated!r} does not fit {role.key}; state one of {', '.join(role.units)}")
    return unit if stated and unit else ""
