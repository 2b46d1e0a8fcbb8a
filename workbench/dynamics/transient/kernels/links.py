"""Linear maps from the solver's coordinates to the points at which a load acts."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from workbench.arrays import Floats, Indices
from workbench.compiled import compiled_within


class Link(NamedTuple):
    """A matrix of (row, coordinate): transposed in `dense`, or else by compressed rows."""

    dense: Floats
    starts: Indices
    columns: Indices
    values: Floats

    @classmethod
    def of(cls, matrix: Floats | sparse.csr_array) -> "Link":
        if isinstance(matrix, np.ndarray):
            return cls(np.array(matrix.T, order="C"), np.zeros(1, np.uint32), np.zeros(0, np.uint32), np.zeros(0))
        rows = sparse.csr_array(matrix)
        return cls(np.zeros((0, 0)), rows.indptr.astype(np.uint32), rows.indices.astype(np.uint32), rows.data.copy())


@compiled_within
def follow(link: Link, coordinates: Floats, motion: Floats) -> None:
    """motion = link · coordinates."""
    dense, starts, columns, values = link
    motion[:] = 0
    for column in range(len(dense)):
        for row in range(len(motion)):
            motion[row] += dense[column, row] * coordinates[column]
    for row in range(len(starts) - 1):
        total = 0.0
        for entry in range(starts[row], starts[row + 1]):
            total += values[entry] * coordinates[columns[entry]]
        motion[row] = total


@compiled_within
def push(link: Link, forces: Floats, loads: Floats) -> None:
    """loads += linkᵀ · forces."""
    dense, starts, columns, values = link
    for column in range(len(dense)):
        total = 0.0
        for row in range(len(forces)):
            total += dense[column, row] * forces[row]
        loads[column] += total
    for row in range(len(starts) - 1):
        for entry in range(starts[row], starts[row + 1]):
            loads[columns[entry]] += values[entry] * forces[row]
