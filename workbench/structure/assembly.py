"""Global matrices on the free degrees of freedom, and their factorisation."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from workbench.arrays import Flags, Floats, Indices
from workbench.structure.masses import rigid_link
from workbench.structure.mesh import Mesh


class LoadCases(NamedTuple):
    """Loads on the elements, in their own axes (element, 12, case), and on the nodes (node, 6, case)."""

    elements: Floats
    nodes: Floats


class Matrices(NamedTuple):
    """A matrix before assembly: 12 × 12 for each element and 6 × 6 for each node."""

    elements: Floats
    nodes: Floats


@dataclass(frozen=True, eq=False)
class Assembly:
    """The mesh with its supports and rigid ties. `held` marks each node's fixed degrees of freedom."""

    mesh: Mesh
    held: Flags
    tied: bool = True

    @cached_property
    def ties(self) -> list[tuple[int, int]]:
        """Pairs of a node and the node that it follows rigidly."""
        pairs = self.mesh.frame.ties if self.tied else []
        return [(self.mesh.node_at(follower), self.mesh.node_at(leader)) for follower, leader in pairs]

    @cached_property
    def to_nodes(self) -> sparse.csr_array:
        """Maps the free degrees of freedom, ordered for a narrow band, to all six of every node."""
        count = len(self.mesh.nodes)
        leaders, links, is_free = np.arange(count), np.tile(np.eye(6), (count, 1, 1)), ~self.held
        for follower, leader in self.ties:
            leaders[follower], is_free[follower] = leader, False
            links[follower] = rigid_link(self.mesh.nodes[follower] - self.mesh.nodes[leader])
        order = _narrow_order(self.mesh.nodes, leaders[self.mesh.ends])
        free = (6 * order[:, None] + np.arange(6))[is_free[order]]
        matrix = sparse.bsr_array((links, leaders, np.arange(count + 1)), shape=(6 * count, 6 * count)).tocsr()
        matrix.eliminate_zeros()
        return matrix[:, free]

    @cached_property
    def to_elements(self) -> sparse.csr_array:
        """Maps the free degrees of freedom to the elements' own."""
        return self.mesh.to_local @ self.to_nodes

    @cached_property
    def to_both(self) -> sparse.csr_array:
        """`to_elements` above `to_nodes`."""
        return sparse.vstack([self.to_elements, self.to_nodes], format="csr")

    @cached_property
    def _from_both(self) -> sparse.csr_array:
        return self.to_both.T.tocsr()

    def matrix(self, elements: Floats, nodes: Floats) -> sparse.csr_array:
        """Add up 12 × 12 element matrices and 6 × 6 node matrices."""
        return self._from_both @ (block_diagonal(elements, nodes) @ self.to_both)

    def gather(self, elements: Floats, nodes: Floats) -> Floats:
        """Add up load cases given as (element, 12, case) and (node, 6, case)."""
        cases = elements.shape[-1]
        return self._from_both @ np.vstack([elements.reshape(-1, cases), nodes.reshape(-1, cases)])

    def at_elements(self, free: Floats) -> Floats:
        """Displacements as (element, 12, case)."""
        return (self.to_elements @ free).reshape(len(self.mesh), 12, -1)

    def from_nodes(self, at_nodes: Floats) -> Floats:
        """The free degrees of freedom of displacements (node, 6, case) that obey the supports and ties."""
        own = at_nodes.copy()
        own[[follower for follower, _ in self.ties]] = 0
        return self.to_nodes.T @ own.reshape(-1, own.shape[-1])

    def at_nodes(self, free: Floats) -> Floats:
        """Displacements as (node, 6, case)."""
        return (self.to_nodes @ free).reshape(len(self.mesh.nodes), 6, -1)


class Cholesky:
    """K = Uᵀ U in band storage. Raises `LinAlgError` unless K is positive definite."""

    def __init__(self, matrix: sparse.csr_array) -> None:
        matrix = matrix.tocsr()
        offset = matrix.indices - np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
        self.width, upper = int(offset.max()), np.flatnonzero(offset >= 0)
        band = np.zeros((self.width + 1, matrix.shape[0]), order="F")
        band[self.width - offset[upper], matrix.indices[upper]] = matrix.data[upper]
        self.band = linalg.cholesky_banded(band, overwrite_ab=True, check_finite=False)

    def solve(self, loads: Floats) -> Floats:
        """K⁻¹ loads."""
        return linalg.cho_solve_banded((self.band, False), loads, check_finite=False)

    def half_solve(self, vector: Floats, *, transposed: bool = False) -> Floats:
        """U⁻¹ vector, or U⁻ᵀ vector."""
        return linalg.blas.dtbsv(self.width, self.band, vector, trans=int(transposed))


def _narrow_order(nodes: Floats, ends: Indices) -> Indices:
    """Cuthill and McKee's, or simply from the bottom up where that keeps the `ends` of the elements closer."""
    graph = sparse.csr_array((np.ones(len(ends)), tuple(ends.T)), shape=(len(nodes), len(nodes)))
    orders = reverse_cuthill_mckee(graph), np.lexsort(nodes.round(3).T)
    return min(orders, key=lambda order: np.ptp(np.argsort(order)[ends], axis=1).max())


def block_diagonal(*stacks: Floats) -> sparse.csr_array:
    """One matrix of all the square blocks in `stacks`, without their zeros."""
    values, columns, row_lengths, size = [], [], [np.zeros(1, dtype=int)], 0
    for blocks in stacks:
        count, width, _ = blocks.shape
        filled = np.flatnonzero(blocks != 0)
        row = filled // width
        values.append(blocks.take(filled))
        columns.append(size + filled - (row - row // width) * width)
        row_lengths.append(np.bincount(row, minlength=count * width))
        size += count * width
    entries = np.concatenate(values), np.concatenate(columns), np.concatenate(row_lengths).cumsum()
    return sparse.csr_array(entries, shape=(size, size))
