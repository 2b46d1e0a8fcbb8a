"""A stiffness of which only a small part changes, so that the rest is factored once."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from workbench.arrays import Floats
from workbench.structure.assembly import Cholesky


class Condensed:
    """K + Bᵀ D B for a fixed `stiffness` K and `motion` B, by static condensation onto the freedoms that B takes.

    Here and in `factor`, `LinAlgError` says that the sum is not positive definite.
    """

    def __init__(self, stiffness: sparse.csr_array, motion: sparse.csr_array) -> None:
        self.kept = np.unique(motion.indices)
        self.rest = np.setdiff1d(np.arange(stiffness.shape[0]), self.kept)
        reduced, coupling = stiffness[self.kept][:, self.kept], stiffness[self.rest][:, self.kept]
        border = np.unique(coupling.indices)
        self.border, self.followed = self.kept[border], coupling[:, border].toarray()
        self.interior = Cholesky(stiffness[self.rest][:, self.rest]) if len(self.rest) else None
        if self.interior:
            self.followed = -self.interior.solve(self.followed)
            rows, columns = np.repeat(border, len(border)), np.tile(border, len(border))
            relief = coupling[:, border].T @ self.followed
            reduced = reduced + sparse.csr_array((relief.ravel(), (rows, columns)), shape=reduced.shape)
        order = reverse_cuthill_mckee(sparse.csr_array(reduced), symmetric_mode=True)
        self.kept, self._reduced = self.kept[order], reduced[order][:, order]
        self._motion = motion[:, self.kept]
        self._transposed = self._motion.T.tocsr()

    def factor(self, springs: sparse.csr_array) -> "CondensedFactor":
        """For D = `springs`."""
        return CondensedFactor(self, Cholesky(self._reduced + self._transposed @ (springs @ self._motion)))


@dataclass(frozen=True, eq=False)
class CondensedFactor:
    parts: Condensed
    reduced: Cholesky

    def solve(self, loads: Floats) -> Floats:
        parts, moved = self.parts, loads.copy()
        moved[parts.border] += parts.followed.T @ loads[parts.rest]
        moved[parts.kept] = self.reduced.solve(moved[parts.kept])
        if parts.interior:
            moved[parts.rest] = parts.interior.solve(loads[parts.rest]) + parts.followed @ moved[parts.border]
        return moved
