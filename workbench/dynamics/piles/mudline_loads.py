"""The shear and moment that a lone pile is asked to carry, and what is doubtful about its answer."""

import math
from collections.abc import Iterator
from typing import Literal

from workbench.design.errors import DesignError, NothingToCompute, Problem
from workbench.design.foundation import Piles
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.piles.heads import head_loads
from workbench.dynamics.piles.lone import LonePile
from workbench.dynamics.sweep import choose
from workbench.soil.equilibrium import Overload

Missing = Literal["zero", "static"]
_LEAST_GAIN = 1.01  # in capacity by equivalent depth, that gets a warning


def load_text(shear: float, moment: float) -> str:
    return f"{shear / 1e6:.4g} MN and {moment / 1e6:.4g} MN m"


def scope(design: Design) -> str:
    """A suffix for results. A lattice's piles mostly fail along their axis, which a lone pile knows nothing of."""
    return "" if design.substructure.type == "monopile" else " (lateral only)"


def chosen_loads(design: Design, shear: float | None, moment: float | None, missing: Missing) -> tuple[float, float]:
    choose("missing", missing, Missing)
    if not all(math.isfinite(float(load or 0)) for load in (shear, moment)):
        raise ValueError(f"shear and moment must be finite numbers, not {shear!r} and {moment!r}")
    has_static, lacking = isinstance(design.foundation, Piles) and design.foundation.load, [shear, moment].count(None)
    if lacking == 2 and not has_static:
        raise NothingToCompute("foundation.load", "this needs a shear or a moment, or a static load on the foundation")
    is_static = lacking == 2 or (lacking and has_static and missing == "static")
    others = _static_loads(design) if is_static else (0.0, 0.0)
    return others[0] if shear is None else float(shear), others[1] if moment is None else float(moment)


def _static_loads(design: Design) -> tuple[float, float]:
    """A foundation that fails under them is refused, unless the lone pile fails too and so can tell by how much."""
    loads, failure = head_loads(design), static_failure(design)
    if not failure:
        return loads
    if design.substructure.type == "monopile":
        try:
            LonePile.of(design).solve(*loads)
        except Overload:
            return loads
    raise failure


def static_failure(design: Design) -> DesignError | None:
    try:
        _ = system_of(with_piles(design, stiffness="initial")).static_displacements
    except DesignError as error:
        return error
    return None


def layering_doubts(design: Design, shear: float, moment: float) -> Iterator[Problem]:
    """Under a strong layer, equivalent depth credits the soil with an overburden that it does not have."""
    assert isinstance(design.foundation, Piles)
    if design.foundation.layering == "true_depth" or not (shear or moment):
        return
    ours, true = (
        LonePile.of(variant).push(shear, moment)[0].max()
        for variant in (design, with_piles(design, layering="true_depth"))
    )
    if ours > _LEAST_GAIN * true:
        gain = (
            f"{ours / true - 1:.0%} more capacity than true depth, which gives {load_text(true * shear, true * moment)}"
        )
        yield Problem("foundation.layering", f"equivalent depth gives {gain}; rely on the lower")


def with_piles(design: Design, **changes: object) -> Design:
    return design.model_copy(update={"foundation": design.foundation.model_copy(update=changes)})
