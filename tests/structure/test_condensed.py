import numpy as np
import pytest
from scipy import linalg, sparse

from workbench.structure.condensed import Condensed

SIZE = 12
# A free chain of unit springs, which only the added ones hold.
CHAIN = sparse.csr_array(np.diff(np.eye(SIZE), axis=0).T @ np.diff(np.eye(SIZE), axis=0))


@pytest.mark.parametrize("touched", [[0, 1, 7, 11], [5], list(range(SIZE))], ids=["some", "one", "all"])
def test_condensation_solves_the_whole_system(touched):
    random = np.random.default_rng(0)
    motion, loads = np.zeros((3, SIZE)), random.normal(size=(SIZE, 2))
    motion[:, touched] = random.random((3, len(touched)))
    condensed = Condensed(CHAIN, sparse.csr_array(motion))
    for springs in (np.diag([1.0, 2, 3]), np.eye(3) + 5):
        whole = CHAIN.toarray() + motion.T @ springs @ motion
        assert condensed.factor(sparse.csr_array(springs)).solve(loads) == pytest.approx(np.linalg.solve(whole, loads))


def test_condensation_tells_when_the_sum_is_unstable():
    with pytest.raises(linalg.LinAlgError):
        Condensed(CHAIN, sparse.csr_array(np.eye(SIZE)[[3]])).factor(sparse.csr_array([[-0.1]]))
