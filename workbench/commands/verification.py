"""The command that computes the comparisons with closed forms, publications and other programs."""

import argparse
import sys
from collections.abc import Iterator
from functools import partial
from typing import Any

from workbench.commands.common import print_json, progress_line
from workbench.studies.verification import GROUPS
from workbench.studies.verification.copies import originals
from workbench.studies.verification.run import run_groups

_EXIT = (
    "The exit code is 1 if a figure is beyond its limit or cannot be computed, and otherwise 0, "
    "however poor a comparison is."
)


def add_parser(commands: Any) -> None:
    listing = (
        f"  {name:15}{group.title}{' (slow)' * group.is_slow}{' (needs --files)' * group.needs_files}"
        for name, group in GROUPS.items()
    )
    parser = commands.add_parser(
        "verify",
        help="compare with closed forms, publications and other programs",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="\n".join(["groups:", *listing, "", *_files(), "", _EXIT]),
    )
    parser.add_argument("groups", nargs="*", metavar="GROUP", help="some groups, or all; default: all but the slow")
    parser.add_argument("--files", metavar="FOLDER", help="also compare your copies of the files below, at any depth")
    parser.add_argument("--figures", action="store_true", help="list every figure, not each comparison's worst")
    parser.add_argument("--json", action="store_true", help="print one JSON object, with every figure")
    parser.set_defaults(run=_verify)


def _files() -> Iterator[str]:
    yield "files, by their repository on GitHub:"
    for origin in dict.fromkeys(each.origin for each in originals().values()):
        yield f"  {origin}"
        yield from (f"    {each.name}" for each in originals().values() if each.origin == origin)


def _verify(options: argparse.Namespace) -> int:
    announce = partial(print, file=sys.stderr, flush=True)
    found = run_groups(options.groups or None, options.files, progress_line(), announce)
    if options.json:
        computed = {outcome.comparison.group for outcome in found}
        print_json(
            holds=found.holds,
            summary=found.summary,
            failed=[outcome.comparison.name for outcome in found.failed],
            poor=[outcome.comparison.name for outcome in found.poor],
            groups_left_out=[name for name in GROUPS if name not in computed],
            left_out=[each._asdict() for each in found.left_out],
            comparisons=[outcome.to_dict() for outcome in found],
        )
    else:
        print(found.table(every=options.figures))
    return 0 if found.holds else 1
