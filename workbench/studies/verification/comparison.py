"""How a comparison is declared: a function that computes its figures, in a group, with its source."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, NamedTuple, TypeVar, cast

from workbench.studies.verification.figures import Figures

Kind = Literal["closed form", "publication", "peer", "simulation"]
_Compute = Callable[..., Figures]
_Work = TypeVar("_Work", bound=Callable[..., Any])


class Comparison(NamedTuple):
    """`note` says what is known of the cause of a difference. `compute` takes a path for each file that it `needs`."""

    group: str
    name: str
    title: str
    kind: Kind
    source: str
    note: str
    compute: _Compute
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Group:
    """A slow group runs only when it is asked for, and one that needs files only with a folder of them."""

    name: str
    title: str
    is_slow: bool = False
    comparisons: list[Comparison] = field(default_factory=list)
    _shared: list[Any] = field(default_factory=list)

    @property
    def needs_files(self) -> bool:
        return any(comparison.needs for comparison in self.comparisons)

    def add(
        self, title: str, kind: Kind, source: str, note: str = "", *, needs: Sequence[str] = (), name: str = ""
    ) -> Callable[[_Compute], _Compute]:
        """`needs` has keys of data/files.yaml. The name is the function's, unless it is given."""

        def register(compute: _Compute) -> _Compute:
            about = self.name, name or compute.__name__, title, kind, source, note
            self.comparisons.append(Comparison(*about, compute, tuple(needs)))
            return compute

        return register

    def shares(self, work: _Work) -> _Work:
        """Marks work that several comparisons need, so that one run of the group does it once."""
        self._shared.append(cache(work))
        return cast(_Work, self._shared[-1])

    def forget(self) -> None:
        for work in self._shared:
            work.cache_clear()
