"""Fatigue at every position of a farm, with the stated structure or with a pile tailored to each."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

import pandas as pd
from numpy.typing import ArrayLike

from workbench.assessment.fatigue import Method
from workbench.design.errors import DesignError, NothingToCompute, Problem, collecting_warnings, warn
from workbench.design.model import Design
from workbench.dynamics.entry import analysis
from workbench.dynamics.transient.parallel import Progress
from workbench.studies.farm.corrections import correction_factors
from workbench.studies.farm.layout import Layout, Position
from workbench.studies.farm.outcomes import Job, Tailoring, assess_position, failed
from workbench.studies.farm.results import Farm
from workbench.studies.farm.samples import Samples
from workbench.studies.pool import Pool, part_of
from workbench.studies.sizing.limits import Choices, Limits
from workbench.studies.sizing.piles import Outline, in_sections
from workbench.studies.sizing.stress import mudline_stress
from workbench.studies.sizing.trials import Fatigue

Tailor = bool | Literal["least_steel", "stress"]

_FOR_CORRECTIONS = 0.3  # of the progress
_NAMED = 5  # positions, in a warning


@analysis
def farm(
    design: Design,
    layout: Layout | pd.DataFrame | Sequence[Mapping[str, Any]],
    *,
    tailor: Tailor = False,
    limits: Limits | None = None,
    method: Method = "spectral",
    corrections: ArrayLike | Literal["time"] | None = None,
    reference: str | None = None,
    pool: Pool | None = None,
    progress: Progress | None = None,
) -> Farm:
    """The design at each position of the `layout`. A position that is refused has its reason in `errors`.

    `tailor` gives each the pile of least steel within `limits`, or with "stress" the reference's stress at the mudline.
    `corrections` is a factor on each sea state's loads, or "time" to take them from the time method at the reference.
    That is the position named by `reference`, or else the design itself. An exception from `progress` cancels it.
    """
    layout, pool = layout if isinstance(layout, Layout) else Layout(layout), pool or Pool()
    is_timed = isinstance(corrections, str)
    _require_use(tailor, limits, corrections, reference)
    positions, limits = layout.rows(), limits or Limits()
    if not design.site.states and not any(position.states for position in positions):
        raise NothingToCompute("site.states", "a farm needs at least one sea state")
    stated = _in_shared_sections(design, layout, limits) if tailor else design
    # Without extremes nothing checks a pile that a shallow soil profile has cut short.
    may_shorten = tailor in (True, "least_steel") and (bool(design.site.extremes) or limits.embedment is not None)
    sites = layout.designs(stated, within_soil=may_shorten)
    datum = design if reference is None else _named(reference, [position.name for position in positions], sites)
    if is_timed:
        corrections = correction_factors(datum, method, progress=part_of(progress, 0, _FOR_CORRECTIONS))
        progress = part_of(progress, _FOR_CORRECTIONS, 1)
    own = datum if is_timed or datum.site.states else next((s for s in sites if isinstance(s, Design)), datum)
    fatigue, tailoring = Fatigue.checked(own, method, corrections), None
    if tailor == "stress":
        with collecting_warnings():
            tailoring = Tailoring(limits, mudline_stress(fatigue.of(datum)))
    elif tailor:
        # From the pile that suits the design's own site, each search is half as long.
        [first] = pool.map_once(assess_position, [_job(stated, fatigue, Tailoring(limits))], part_of(progress, 0, 0))
        tailoring = Tailoring(limits, start=first.sized.pile if first.sized and first.sized.feasible else None)
    jobs = _jobs(positions, sites, fatigue, tailoring)
    done = dict(zip(jobs, pool.map_once(assess_position, list(jobs.values()), progress), strict=True))
    outcomes = [failed(site) if isinstance(site, DesignError) else done[index] for index, site in enumerate(sites)]
    result = Farm(design, positions, sites, outcomes, fatigue, tailoring)
    if len(result.errors) == len(result):
        raise DesignError("", f"no position has a result. At position {positions[0].name}: {outcomes[0].error}")
    warn(_doubts(result))
    return result


def _require_use(tailor: Tailor, limits: Limits | None, corrections: object, reference: str | None) -> None:
    if tailor not in (False, True, "least_steel", "stress"):
        raise ValueError(f'tailor is False, True or "least_steel", or "stress"; not {tailor!r}')
    if isinstance(corrections, str) and corrections != "time":
        raise ValueError(f'corrections is "time", or a factor for each sea state; not {corrections!r}')
    if limits and not tailor:
        raise DesignError("limits", "they have no effect without tailoring")
    if reference is not None and tailor != "stress" and not isinstance(corrections, str):
        raise DesignError("reference", "it has no effect, unless it gives the stress or the time method's corrections")


def _jobs(
    positions: Sequence[Position], sites: Sequence[Design | DesignError], fatigue: Fatigue, tailoring: Tailoring | None
) -> dict[int, Job]:
    """By the position's index, and in an order in which neighbours share their structure."""
    by_states: dict[str, dict[int, Job]] = defaultdict(dict)
    for index, (position, site) in enumerate(zip(positions, sites, strict=True)):
        if isinstance(site, Design):
            by_states[position.states][index] = _job(site, fatigue, tailoring)
    jobs: dict[int, Job] = {}
    for alike in by_states.values():
        samples = None if tailoring else Samples.of([job.design for job in alike.values()], fatigue)
        jobs |= {index: job._replace(samples=samples) for index, job in alike.items()}

    def ground(index: int) -> tuple[float, float, str, str]:
        site = jobs[index].design.site
        return site.water_depth, site.scour_depth, positions[index].soil, positions[index].states

    return {index: jobs[index] for index in sorted(jobs, key=ground)}


def _job(site: Design, fatigue: Fatigue, tailoring: Tailoring | None) -> Job:
    """Without its name, so that positions that are alike are computed once."""
    return Job(site.model_copy(update={"name": "", "description": ""}), fatigue, tailoring)


def _in_shared_sections(design: Design, layout: Layout, limits: Limits) -> Design:
    """Cut up as for the shallowest position, so that every position has room for every section."""
    depth = min([design.site.water_depth, *(row.depth_m for row in layout.rows() if row.depth_m >= 1)])
    shallowest = design.model_copy(update={"site": design.site.model_copy(update={"water_depth": depth})})
    cut = design.model_copy(update={"substructure": in_sections(shallowest, limits.longest_section).substructure})
    Choices.of(
        limits._replace(embedment=None), Outline(cut), soil_is_checked=False
    )  # bad limits are no position's fault
    return cut


def _named(name: str, names: Sequence[str], sites: Sequence[Design | DesignError]) -> Design:
    if str(name) not in names:
        raise DesignError("reference", f"there is no position {name!r}")
    if isinstance(site := sites[names.index(str(name))], DesignError):
        raise DesignError("reference", f"position {name} is refused: {site}")
    return site


def _doubts(result: Farm) -> Iterator[Problem]:
    """Each kind once, in the words of the first position that has it."""
    concerned: dict[str, dict[str, str]] = defaultdict(dict)
    for position, outcome in zip(result.positions, result.outcomes, strict=True):
        notes = [*filter(None, outcome.row.get("note", "").split("; "))]
        if outcome.error:
            concerned["error"][position.name] = f"no result: {outcome.error}"
        for text in notes:
            concerned[text][position.name] = text
        for problem in outcome.warnings:
            kind = "".join(letter for letter in problem.path + problem.message if letter.isalpha())[:40]
            concerned[kind][position.name] = str(problem)
    for texts in concerned.values():
        names = list(texts)
        more = f" and {len(names) - _NAMED} more" if len(names) > _NAMED else ""
        listed = f"position{'s' * (len(names) > 1)} {', '.join(names[:_NAMED])}{more}"
        place = "every position" if len(names) == len(result) > 1 else listed
        example = f" (as at {names[0]})" if len(set(texts.values())) > 1 else ""
        yield Problem("", f"At {place}, {texts[names[0]]}{example}")
