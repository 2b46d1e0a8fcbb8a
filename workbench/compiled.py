"""Loops that cannot be vectorised, compiled by numba. Import a module that uses this only where it is needed."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, cast

import numba
from numba.extending import register_jitable

_Function = TypeVar("_Function", bound=Callable[..., object])

# Sums may be reordered, so that they run in parallel lanes; infinities and NaN keep their meaning.
_FAST_SUMS = {"reassoc", "contract", "arcp", "nsz"}


def compiled(function: _Function) -> _Function:
    """Compile on first use and keep the result on disk. Other threads run meanwhile."""
    return cast(_Function, numba.njit(cache=True, nogil=True, fastmath=_FAST_SUMS, error_model="numpy")(function))


def compiled_within(function: _Function) -> _Function:
    """Compile only as a part of its callers, which saves the time and memory of a way in from Python."""
    return register_jitable(fastmath=_FAST_SUMS, error_model="numpy")(function)


def compiled_exactly(function: _Function) -> _Function:
    """As `compiled`, with the rounding of plain Python."""
    return cast(_Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def package_digest() -> str:
    """Changes with any source file that compiled loops may draw on."""
    patterns = "soil/sliders.py", "loads/**/*.py", "dynamics/transient/kernels/*.py"
    files = sorted(path for pattern in patterns for path in Path(__file__).parent.glob(pattern))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
