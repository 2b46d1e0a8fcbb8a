"""Runs the comparisons."""

from collections.abc import Callable, Iterable, Iterator

from workbench.design.errors import DesignError, collecting_warnings
from workbench.dynamics.transient.parallel import Progress
from workbench.studies.verification.comparison import Comparison, Group
from workbench.studies.verification.copies import Copies, Folder
from workbench.studies.verification.figures import Figure
from workbench.studies.verification.groups import ALL
from workbench.studies.verification.results import LeftOut, Outcome, Verification

GROUPS = {group.name: group for group in ALL}


def verify(
    groups: str | Iterable[str] | None = None, *, files: Folder | None = None, progress: Progress | None = None
) -> Verification:
    """Computes the comparisons with closed forms, publications and other programs.

    `groups` names some of `GROUPS`, or "all"; without it the slow ones are left out. `files` is a folder with your
    copies of other programs' files, and adds the group that reads them. An exception from `progress`, which gets the
    share done, cancels the run.
    """
    return run_groups(groups, files, progress)


def run_groups(
    groups: str | Iterable[str] | None,
    files: Folder | None,
    progress: Progress | None,
    announce: Callable[[str], object] = lambda line: None,
) -> Verification:
    """`verify`, which also announces each group as it begins."""
    names = groups if groups is None else [groups] if isinstance(groups, str) else list(groups)
    chosen, report = chosen_groups(names, has_files=files is not None), progress or (lambda share: None)
    copies = Copies({}, ()) if files is None else _usable(files)
    count, done, lacking = sum(len(group.comparisons) for group in chosen), list[Outcome](), list[LeftOut]()
    for number, group in enumerate(chosen, start=1):
        announce(f"{number}/{len(chosen)} {group.title}")
        try:
            for comparison in group.comparisons:
                if lacks := "; ".join(filter(None, map(copies.lack, comparison.needs))):
                    lacking.append(LeftOut(comparison.name, comparison.title, f"it needs {lacks}"))
                else:
                    done.append(_outcome(comparison, copies, lambda: report((len(done) + len(lacking)) / count)))
        finally:
            group.forget()
    report(1.0)
    unchosen = [group for group in ALL if group not in chosen] if names is None or "all" in names else []
    return Verification(tuple(done), (*lacking, *map(left_out, unchosen)))


def chosen_groups(names: str | Iterable[str] | None, *, has_files: bool = False) -> list[Group]:
    if names is None:
        names = [group.name for group in ALL if not (group.is_slow or group.needs_files)]
    names = [names] if isinstance(names, str) else list(names)
    unknown = [name for name in names if name not in (*GROUPS, "all")]
    if unknown or not names:
        fault = f"there is no group {unknown[0]!r}" if unknown else "no group is named"
        raise DesignError("", f"{fault}; choose from {', '.join(GROUPS)}, or all")
    if not has_files and any(group.needs_files and group.name in names for group in ALL):
        advice = "give --files FOLDER, or files= in Python; workbench verify --help lists them"
        raise DesignError("files", f"this group reads your copies of other programs' files: {advice}")
    return [group for group in ALL if (has_files if group.needs_files else group.name in names or "all" in names)]


def _usable(folder: Folder) -> Copies:
    """A run in which no file is compared must not pass for one that holds."""
    copies = Copies.within(folder)
    needs = [comparison.needs for group in ALL for comparison in group.comparisons if comparison.needs]
    if not any(set(keys) <= set(copies.paths) for keys in needs):
        but = f"; {copies.strangers[0]} is another version, or unreadable" if copies.strangers else ""
        advice = "workbench verify --help lists them"
        raise DesignError("files", f"{folder} does not hold the files of any comparison{but}; {advice}")
    return copies


def left_out(group: Group) -> LeftOut:
    command = f"workbench verify {group.name}"
    why = f"need your own copies: {command} --files FOLDER" if group.needs_files else f"are slow: {command}"
    return LeftOut(group.name, group.title, f"its {len(group.comparisons)} comparisons {why}")


def _outcome(comparison: Comparison, copies: Copies, still_going: Callable[[], object]) -> Outcome:
    found = []
    # The models are the sources' own, however odd as designs.
    with collecting_warnings():
        for item in _attempt(comparison, copies):
            if isinstance(item, Exception):
                return Outcome(comparison, (), f"{type(item).__name__}: {item}")
            found.append(item)
            still_going()
    return Outcome(comparison, tuple(found))


def _attempt(comparison: Comparison, copies: Copies) -> Iterator[Figure | Exception]:
    """A comparison that breaks is a finding, and must not hide the others."""
    try:
        yield from comparison.compute(*(copies.paths[key] for key in comparison.needs))
    except Exception as error:
        yield error
