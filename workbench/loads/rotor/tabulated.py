"""Arrays that depend on frequency, kept as a table."""

import math

import numpy as np

from workbench.arrays import Complexes, Floats


class Tabulated:
    """`values` has the rising `frequency` along its first axis. Only entries that are not all zero are kept."""

    def __init__(self, frequency: Floats, values: Complexes) -> None:
        flat = values.reshape(len(values), -1)
        self._frequency, self._shape, self._filled = frequency, values.shape[1:], np.flatnonzero(flat.any(axis=0))
        self._rows = np.arange(len(frequency), dtype=float)
        self._values = np.array(flat[:, self._filled], dtype=complex, order="C")

    def at(self, frequency: Floats) -> Complexes:
        """On straight lines between the rows, and level beyond them. In memory, frequency is the last axis."""
        place = np.interp(frequency, self._frequency, self._rows)
        below = np.minimum(place.astype(int), len(self._rows) - 2)
        lower, upper = self._values.take(below, axis=0).T, self._values.take(below + 1, axis=0).T
        result = np.zeros((math.prod(self._shape), len(frequency)), dtype=complex)
        result[self._filled] = lower + (upper - lower) * (place - below)
        return result.T.reshape(len(frequency), *self._shape)
