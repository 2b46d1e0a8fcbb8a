"""The command that takes a design through a farm."""

import argparse
import hashlib
import json
import math
import os
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

import workbench as wb
from workbench.commands.arguments import quantity, whole_number
from workbench.commands.common import design_of, print_json, progress_line, write_files
from workbench.design.errors import DesignError, Problem, collecting_warnings, warn
from workbench.design.model import Design
from workbench.formats.named_sites import site_parts
from workbench.formats.tables import csv_text
from workbench.loads.wakes import DECAY
from workbench.studies.farm.clusters import Clusters
from workbench.studies.farm.results import COLUMNS, Farm
from workbench.studies.pool import part_of

_Read = TypeVar("_Read")


def add_parser(commands: Any, analysis: argparse.ArgumentParser) -> None:
    parser = commands.add_parser("farm", parents=[analysis], help="fatigue or a tailored pile at every position")
    parser.add_argument("positions", type=Path, metavar="POSITIONS", help="a table of positions, or a windIO plant")
    parser.set_defaults(run=farm)

    sites = parser.add_argument_group("the positions").add_argument
    for name, what in (("soil", "a soil profile"), ("states", "sea states")):
        text = f"{what} that the positions name, as a table or a design file; repeatable"
        sites(f"--{name}", action="append", default=[], metavar="NAME=FILE", help=text)
    sites("--no-wakes", action="store_true", help="if the sea states hold them already")
    sites("--wake-decay", type=quantity(""), metavar="K", help=f"Jensen's; default: {DECAY}")
    sites("--no-shoaling", action="store_true", help="keep the wave heights at every depth")
    sites("--same-length", action="store_true", help="keep the toe's level, not the embedment")

    group = parser.add_argument_group("fatigue")
    group.add_argument("--method", choices=("spectral", "simplified"), default="spectral", help="default: spectral")
    factors = group.add_mutually_exclusive_group().add_argument
    factors("--correct", action="store_true", help="by the time method at the reference")
    factors("--corrections", type=quantity(""), nargs="+", metavar="C", help="a factor on each state's loads")
    group.add_argument("--reference", metavar="NAME", help="a position; default: the design as it is")

    group = parser.add_argument_group("tailoring")
    form = group.add_mutually_exclusive_group().add_argument
    form("--tailor", action="store_const", const=True, default=False, help="for least steel under every check")
    form("--to-stress", dest="tailor", action="store_const", const="stress", help="to the reference's at the mudline")
    for name in ("diameter", "wall", "embedment"):
        group.add_argument(
            f"--{name}", type=quantity("m"), nargs=2, metavar=("MIN", "MAX"), help="in m, or with a unit"
        )
    group.add_argument("--plate-step", type=quantity("m"), metavar="T", help="default: 1mm")
    group.add_argument("--section-length", type=quantity("m"), metavar="L", help="cut longer sections up")
    group.add_argument("--clusters", action="store_true", help="the steel for every number of distinct designs")

    work = parser.add_argument_group("work and output").add_argument
    work("--workers", type=whole_number(1, 4096), metavar="N", help="processes; default: one for each core")
    work("--scheduler", metavar="ADDRESS", help="of a Dask cluster")
    work("--journal", type=Path, metavar="FILE", help="keeps finished positions; default: a file in the user's cache")
    work("--out", type=Path, metavar="CSV", help="gets the table of positions")
    work("--designs", type=Path, metavar="FOLDER", help="gets each position's design file")
    work("--force", action="store_true", help="replace files that are there")


def farm(options: argparse.Namespace) -> int:
    """The exit code is 0 as long as one position has a result."""
    design = design_of(options)
    layout, tailor = _layout(options, design), options.tailor or False
    if options.clusters and tailor is not True:
        raise DesignError("--clusters", "it needs --tailor")
    files = _design_files(options.designs, layout)
    for path in filter(None, [options.out, *files.values()]):
        if path.exists() and not options.force:
            raise DesignError("", f"{path} is there already; --force replaces it")
    limits = {key: value for key in wb.Limits._fields if (value := getattr(options, key)) is not None}
    journal, progress = options.journal or _cached_journal(design, layout, options), progress_line()
    is_resumed = bool(journal and journal.is_file())
    if is_resumed:
        print(f"Going on from {journal}", file=sys.stderr)
    pool, share = wb.Pool(options.workers, options.scheduler, journal), 0.7 if tailor is True else 1
    try:
        result = wb.farm(
            design,
            layout,
            tailor=tailor,
            limits=wb.Limits(**limits) if limits else None,
            method=options.method,
            corrections="time" if options.correct else options.corrections,
            reference=options.reference,
            pool=pool,
            progress=part_of(progress, 0, share),
        )
        clusters = None
        if tailor is True and len(result.infeasible) + len(result.errors) < len(result):
            most = None if options.clusters else 1
            clusters = wb.clusters(result, most, pool=pool, progress=part_of(progress, share, 1))
    except KeyboardInterrupt:
        print("Interrupted." + " The same command goes on from here." * bool(journal), file=sys.stderr)
        raise
    except DesignError:
        if not is_resumed:  # a slip in an option must not cost the earlier run
            _forget(journal, options)
        raise
    table = {options.out: csv_text(result.to_frame().reset_index())} if options.out else {}
    errors = result.errors
    write_files(table | {path: result[name].to_yaml() for name, path in files.items() if name not in errors})
    _forget(journal, options)
    return _report(result, clusters, options)


def _layout(options: argparse.Namespace, design: Design) -> wb.Layout:
    if options.no_wakes and options.wake_decay is not None:
        raise DesignError("--wake-decay", "it has no effect with --no-wakes")

    def named(key: str) -> dict[str, list[Any]]:
        found = {}
        for assignment in getattr(options, key):
            name, _, path = assignment.partition("=")
            if not (name and path) or name in found:
                raise DesignError(f"--{key}", f"expected NAME=FILE, and each name once, not {assignment!r}")
            if key not in (parts := _read(Path(path), lambda file: site_parts(file, design))):
                raise DesignError(f"--{key}", f"{path} holds no {key}")
            found[name] = parts[key]
        return found

    return wb.Layout(
        _read(options.positions, wb.read_layout),
        named("soil"),
        named("states"),
        wakes=not options.no_wakes,
        wake_decay=DECAY if options.wake_decay is None else options.wake_decay,
        shoaling=not options.no_shoaling,
        same_length=options.same_length,
    )


def _read(path: Path, read: Callable[[Path], _Read]) -> _Read:
    """Several files are read, so each message names its own."""
    try:
        with collecting_warnings() as notes:
            found = read(path)
    except DesignError as error:
        raise DesignError(path.name, str(error)) from None
    warn(Problem(path.name, str(note)) for note in notes)
    return found


def _design_files(folder: Path | None, layout: wb.Layout) -> dict[str, Path]:
    if folder is None:
        return {}
    names = [row.name for row in layout.rows()]
    stems = [re.sub(r"[^\w-]+", "_", name)[:100] for name in names]
    if len({stem.casefold() for stem in stems}) < len(stems):
        stems = [f"{number}-{stem}" for number, stem in enumerate(stems, start=1)]
    return {name: folder / f"position-{stem}.yaml" for name, stem in zip(names, stems, strict=True)}


def _cached_journal(design: Design, layout: wb.Layout, options: argparse.Namespace) -> Path | None:
    study = repr((design, layout.rows(), options.tailor, options.method))
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "workbench"
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):
        warn([Problem("--journal", "the user's cache cannot be written, so name a file if the run is to resume")])
        return None
    return folder / f"farm-{hashlib.sha256(study.encode()).hexdigest()[:16]}.journal"


def _forget(journal: Path | None, options: argparse.Namespace) -> None:
    if journal and not options.journal:
        journal.unlink(missing_ok=True)


def _report(result: Farm, clusters: Clusters | None, options: argparse.Namespace) -> int:
    table, uniform = result.to_frame(), math.nan if result.tailoring else result.steel_mass
    if clusters and not result.infeasible:
        uniform = clusters.uniform_steel_mass
    curve = clusters.to_frame() if clusters and options.clusters else None
    if options.json:
        return print_json(
            count=len(result),
            worst_damage=result.worst_damage,
            steel_mass_kg=result.steel_mass,
            uniform_steel_mass_kg=None if math.isnan(uniform) else uniform,
            infeasible=result.infeasible,
            errors=result.errors,
            positions=_records(table),
            clusters=None if curve is None else _records(curve),
        )
    if "governing" in table:
        table["governing"] = table["governing"].str.replace("_", " ")
    shown = {
        heading: ["" if pd.isna(value) else format(value * factor, style) for value in table[key]]
        for key, (heading, factor, style) in COLUMNS.items()
        if key in table and key != "error"
    }
    lines = [f"{result}."]
    if "verdict" in table and (count := int((table["verdict"] == "fails").sum()) - len(result.infeasible)):
        lines.append(f"At {count} of them the pile passes, but a check above it fails: see the warnings.")
    if result.tailoring and not math.isnan(uniform):
        lines.append(f"One design for all takes {uniform / 1e3:,.0f} t, or {uniform / result.steel_mass - 1:.1%} more.")
    blocks = [result.design.name, pd.DataFrame(shown, list(table.index)).to_string(), "\n".join(lines)]
    if curve is not None:
        tonnes = (curve[["steel_mass_kg", "extra_steel_kg"]] / 1e3).round().astype(int)
        blocks.append(tonnes.set_axis(["Steel (t)", "Extra (t)"], axis=1).rename_axis("Designs").to_string())
    print(*blocks, sep="\n\n")
    return 0


def _records(table: pd.DataFrame) -> list[dict[str, Any]]:
    """With null for what is not finite."""
    return json.loads(table.reset_index().to_json(orient="records", double_precision=15))
