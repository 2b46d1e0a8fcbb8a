"""How deep a pile must go before more length no longer helps."""

import math
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from workbench.arrays import Floats
from workbench.design.errors import DesignError, NothingToCompute, Problem, warn
from workbench.design.model import Design
from workbench.dynamics.entry import analysis
from workbench.dynamics.piles.lone import LonePile
from workbench.dynamics.piles.mudline_loads import (
    Missing,
    chosen_loads,
    layering_doubts,
    load_text,
    scope,
    static_failure,
    with_piles,
)
from workbench.soil.equilibrium import Overload

_LENGTHS = 14


@dataclass(frozen=True, eq=False, repr=False)
class Embedment:
    """The mudline's deflection for each of `embedments`, signed as in `LoadedPile`, and NaN past capacity.

    From `critical` on, it is within `tolerance` of that of the longest pile. It is None if the soil profile ends first.
    """

    design: Design
    shear: float
    moment: float
    embedments: Floats
    deflections: Floats
    critical: float | None
    tolerance: float

    def __repr__(self) -> str:
        if self.critical is None:
            return f"More length still helps at {self.embedments[-1]:g} m, where the soil profile ends"
        change = f"changes the deflection by less than {self.tolerance:.0%}"
        return f"Beyond {self.critical:.1f} m, more length {change}{scope(self.design)}"

    def to_frame(self) -> pd.DataFrame:
        """A row for each embedment."""
        return pd.DataFrame({"embedment_m": self.embedments, "deflection_m": self.deflections})


@analysis
def critical_embedment(
    design: Design,
    shear: float | None = None,
    moment: float | None = None,
    *,
    tolerance: float = 0.05,
    missing: Missing = "zero",
) -> Embedment:
    """The embedment beyond which more length no longer helps, under loads as in `pile`. The last section grows."""
    if not 0 < tolerance < 1:
        raise ValueError(f"tolerance must be between 0 and 1, not {tolerance!r}")
    own, (shear, moment) = LonePile.of(design), chosen_loads(design, shear, moment, missing)
    if not (shear or moment):
        raise NothingToCompute("foundation.load", "a critical embedment needs a shear or a moment")
    diameter, scour = float(own.beams.mesh.diameter.max()), own.profile.site.scour_depth

    def deflection(embedment: float) -> float:
        with suppress(Overload):
            lone = LonePile.of(design, embedment)
            return float(lone.along(lone.solve(shear, moment))[0][-1])
        return math.nan

    longest = min(design.site.soil[-1].bottom, max(scour + 40 * diameter, own.profile.piles.embedment))
    found = {
        float(length): deflection(length)
        for length in scour + np.geomspace(max(min(diameter, (longest - scour) / 2), 1), longest - scour, _LENGTHS)
    }
    settled = found[max(found)]
    if math.isnan(settled):
        raise DesignError("foundation", f"{load_text(shear, moment)} are past the capacity of a pile of {longest:g} m")

    def is_near(value: float, share: float = tolerance) -> bool:
        return abs(value - settled) <= share * abs(settled)

    def last_short() -> float:
        return max((length for length, value in found.items() if not is_near(value)), default=min(found))

    # Where shear and moment oppose, the deflection may swing through its final value and out again.
    if shear * moment < 0:
        for short, long in pairwise(sorted(length for length in found if length >= last_short())):
            found |= {float(length): deflection(length) for length in np.linspace(short, long, 4)[1:-1]}
    short = last_short()
    long = min(length for length in found if length > short)
    for _ in range(7):
        middle = (short + long) / 2
        found[middle] = deflection(middle)
        short, long = (short, middle) if is_near(found[middle]) else (middle, long)
    has_levelled = is_near(deflection(scour + 0.9 * (longest - scour)), tolerance / 2)
    if not has_levelled:
        warn([Problem("site.soil", f"more pile length still helps at {longest:g} m, where the profile ends")])
    elif scope(design) and (failure := static_failure(with_piles(design, embedment=long))):
        warn([Problem("", f"{long:.1f} m is enough across the pile only: there, {failure.problems[0].message}")])
    warn(layering_doubts(design, shear, moment))
    lengths = np.array(sorted(found))
    deflections = np.array([found[length] for length in lengths])
    return Embedment(design, shear, moment, lengths, deflections, long if has_levelled else None, tolerance)
