"""Blocks of numbers in a sheet, with bins along their top and their left side."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

import numpy as np

from workbench.arrays import Floats
from workbench.formats.reader import cells
from workbench.formats.reader.cells import Bin
from workbench.formats.reader.sheets import Row, Sheet, cell_at

_CAPTION_ROWS = 4
TOTAL = re.compile(r"(?i)(tot|sum|all|σ|acc|cum|mean|gesamt|marginal)")


class Block(NamedTuple):
    """`start` is the index of the row below its labels, `lines` are those of its cells, and `first` is their column.

    The `caption` has the nearest words first.
    """

    start: int
    lines: list[int]
    first: int
    down: list[Bin]
    across: list[Bin]
    caption: list[str]


def blocks_in(rows: list[Row], sheet: Sheet, decimal: str | None) -> Iterator[Block]:
    end = 0
    for index in range(len(rows) - 2):
        is_below_numbers = index > end and sum(map(cells.is_number, rows[index - 1][:40])) > 2
        if index >= end and not is_below_numbers and (block := _block_at(rows, index, sheet, decimal)):
            above = [cell for row in rows[max(index - _CAPTION_ROWS, end) : index][::-1] for cell in [*row, ""]]
            yield block._replace(caption=[*filter(None, map(cells.tidy, [*block.caption, *above])), sheet.name])
            end = block.lines[-1] + 1


def _block_at(rows: list[Row], index: int, sheet: Sheet, decimal: str | None) -> Block | None:
    """A row of rising or falling classes, with a column of them below the cell before its first."""

    def bin_at(row: Row, position: int) -> Bin | None:
        try:
            found = cells.bin_of(cell_at(row, position), decimal)
        except ValueError:
            return None
        return None if math.isnan(found.low) else found

    def run(row: Row, first: int) -> list[Bin]:
        return list(filter(None, takewhile(bool, (bin_at(row, place) for place in range(first, len(row))))))

    top = rows[index]
    first = next((position for position in range(min(len(top), 12)) if bin_at(top, position)), None)
    if first is None or not _is_axis(across := run(top, first)):
        return None
    caption, start = top[:first], index + 1
    if sheet.separator == " ":  # a corner that is empty or of several words does not keep its place
        first += len(rows[start]) - len(top)
    if first < 1:
        return None
    if not bin_at(rows[start], first - 1) and (joined := _joined(across, run(rows[start], first))):
        across, caption, start = joined, caption + rows[start][:first], start + 1
    lines: list[int] = []
    for line in range(start, len(rows)):
        if bin_at(rows[line], first - 1) and not TOTAL.match(cell_at(rows[line], 0)):
            lines.append(line)
        elif (lines and any(map(str.strip, rows[line]))) or line > (lines[-1] if lines else start) + 1:
            break
        if len(lines) < 40:
            caption = caption + [cell for cell in rows[line][:first] if not re.search(r"^\W*\d", cell)]
    down, before = ([found for line in lines if (found := bin_at(rows[line], first - back))] for back in (1, 2))
    down = (first > 1 and _joined(before, down)) or down
    return Block(start, lines, first, down, across, caption) if _is_axis(down, 2) else None


def _joined(lows: list[Bin], highs: list[Bin]) -> list[Bin] | None:
    """Classes whose two edges stand in two rows or columns."""
    if len(lows) != len(highs) or len(lows) < 2:
        return None
    joined = [Bin(min(a.low, b.low), max(a.high, b.high), a.unit) for a, b in zip(lows, highs, strict=True)]
    touches = (abs(a.high - b.low) <= 0.3 * (a.high - a.low) for a, b in pairwise(sorted(joined)))
    return joined if all(touches) else None


def _is_axis(bins: list[Bin], least: int = 3) -> bool:
    if len(bins) < least:
        return False
    steps = np.diff(bin_centres(bins))
    is_even = bins[1].low < bins[1].high or np.abs(steps).max() <= 5 * np.abs(steps).min()
    return bool(is_even and ((steps > 0).all() or (steps < 0).all()))


def bin_centres(bins: list[Bin]) -> Floats:
    return np.array(cells.centres(bins))
