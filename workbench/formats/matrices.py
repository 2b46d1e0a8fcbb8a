"""The assembled mass and stiffness in the Matrix Market format, with a table of their degrees of freedom."""

import io

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.io import mmwrite

from workbench.design.foundation import FREEDOMS
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.formats.tables import csv_text


def matrix_files(design: Design) -> dict[str, str]:
    """The very matrices of `modes`, with soil, water and self-weight. Held and tied freedoms are not in them."""
    system = system_of(design)
    nodes = system.mesh.nodes
    numbers = system.assembly.from_nodes(np.arange(6.0 * len(nodes)).reshape(-1, 6, 1))
    node, freedom = np.divmod(numbers[:, 0].astype(int), 6)
    table = pd.DataFrame(
        {
            "row": np.arange(len(node)) + 1,
            "node": node + 1,
            "freedom": np.array(FREEDOMS)[freedom],
            "unit": np.where(freedom < 3, "m", "rad"),
            **dict(zip(("x_m", "y_m", "z_m"), nodes[node].T, strict=True)),
        }
    )
    return {"mass.mtx": _market(system.mass), "stiffness.mtx": _market(system.stiffness), "dofs.csv": csv_text(table)}


def _market(matrix: sparse.csr_array) -> str:
    buffer = io.BytesIO()
    mmwrite(
        buffer, sparse.tril(matrix), comment=" SI units; dofs.csv names the rows", precision=17, symmetry="symmetric"
    )
    return buffer.getvalue().decode()
