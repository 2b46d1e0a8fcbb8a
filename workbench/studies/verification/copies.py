"""The user's copies of other programs' files. The package has only their names and digests."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import NamedTuple

from workbench.design.errors import DesignError
from workbench.studies.verification.models import data

Folder = str | os.PathLike[str]
_LARGEST = 2_000_000  # bytes; none of the files has half as many


class Original(NamedTuple):
    """A file that references belong to. `name` may hold a *, where copies are known under several."""

    name: str
    origin: str
    sha256: str

    def is_named(self, path: Path) -> bool:
        return fnmatchcase(path.name.lower(), self.name.lower())


@cache
def originals() -> dict[str, Original]:
    return {key: Original(**about) for key, about in data("files").items()}


@dataclass(frozen=True)
class Copies:
    """`paths` has the recognised files by their keys, and `strangers` those that have only the name of one."""

    paths: Mapping[str, Path]
    strangers: tuple[Path, ...]

    @classmethod
    def within(cls, folder: Folder) -> "Copies":
        """At any depth. A file counts only with the original's content, since another version has other results."""
        if not os.path.isdir(folder):  # noqa: PTH112, as Path.is_dir raises for a name that is too long
            raise DesignError("files", f"there is no folder {os.fspath(folder)!r}")
        keys = {original.sha256: key for key, original in originals().items()}
        found = {path: keys.get(_digest(path)) for path in _namesakes(folder)}
        strangers = tuple(path for path, key in found.items() if not key)
        return cls({key: path for path, key in found.items() if key}, strangers)

    def lack(self, key: str) -> str:
        """The file and its origin if it is not here, and otherwise nothing."""
        if key in self.paths:
            return ""
        original = originals()[key]
        other = next(filter(original.is_named, self.strangers), None)
        but = f", but {other} is another version or unreadable" if other else ""
        return f"{original.name} ({original.origin}){but}"


def _namesakes(folder: Folder) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders.sort()
        for path in (Path(parent, name) for name in sorted(names)):
            if any(original.is_named(path) for original in originals().values()) and path.is_file():
                yield path


def _digest(path: Path) -> str:
    """Git may change the line ends of a text."""
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST)
    except OSError:
        return ""
    return hashlib.sha256(content if path.suffix.lower() == ".outb" else content.replace(b"\r\n", b"\n")).hexdigest()
