"""What every public analysis does around its work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from threading import Lock
from typing import ParamSpec, TypeVar

import numpy as np
from threadpoolctl import LibController, ThreadpoolController

from workbench.design.model import Design

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_lock = Lock()
_thread_counts: list[list[int]] = []
# NumPy copies the rows of a broadcast into its buffer if two fit. Ours are long enough to run faster without that.
_BUFFER_SIZE = 256


@cache
def _blas_libraries() -> list[LibController]:
    return ThreadpoolController().select(user_api="blas").lib_controllers


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """With matrices of this size, BLAS spends longer waking its pool than working.

    The limit holds for the whole process, so the first thread to come sets it and the last to leave lifts it.
    """
    with _lock:
        _thread_counts.append([library.num_threads for library in _blas_libraries()])
        for library in _blas_libraries():
            library.set_num_threads(1)
    try:
        yield
    finally:
        with _lock:
            for library, count in zip(_blas_libraries(), _thread_counts.pop(), strict=True):
                library.set_num_threads(count)


def analysis(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Check that the first argument is a design, and run on one BLAS thread."""

    @wraps(function)
    def checked(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        design = args[0] if args else kwargs.get("design")
        if not isinstance(design, Design):
            wanted = "a design, from wb.example(name), wb.load(path) or wb.Design.from_dict(data)"
            raise TypeError(f"{function.__name__} takes {wanted}, not a {type(design).__name__}")
        with one_blas_thread(), np.errstate():  # which also restores the buffer's size
            np.setbufsize(_BUFFER_SIZE)
            return function(*args, **kwargs)

    return checked
