import math

import numpy as np
import pytest
from scipy import integrate
from support import CLAY, SAND, pile

import workbench as wb
from workbench.soil.backbones import Conic, Polyline, Tanh

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

TABLE = {
    "model": "table",
    "bottom": 40,
    "unit_weight": 9e3,
    "curves": [
        {"depth": 2, "y": [0, "10 mm", 0.03], "p": [0, "100 kN/m", 2e5]},
        {"depth": 12, "y": [0.02], "p": [6e5]},
    ],
}


def piled(layers, changes=None):
    return pile({"site.soil": layers, "foundation": {"type": "piles", "embedment": 30}} | (changes or {}))


ONE = np.ones(1)
BACKBONES = [
    Tanh(3 * ONE, 2 * ONE),
    Polyline(np.array([[0.3, 1.1, 2]]), np.array([[1, 2, 1.5]])),
    *(Conic(20 * ONE, 2 * ONE, 2.2 * ONE, n * ONE) for n in (0, 0.3, 0.5, 0.97)),
]


@pytest.mark.parametrize("curve", BACKBONES, ids=lambda curve: type(curve).__name__)
def test_slope_and_energy_belong_to_the_resistance(curve):
    y = np.array([[1e-4], [0.05], [0.7], [1.9], [2.5]])
    assert curve.slope(y) == pytest.approx((curve.resistance(y + 1e-8) - curve.resistance(y - 1e-8)) / 2e-8, abs=1e-6)
    exact = [integrate.quad(lambda x: curve.resistance(x * ONE)[0], 0, end, limit=200)[0] for end in y[:, 0]]
    assert curve.energy(y)[:, 0] == pytest.approx(exact, rel=1e-3)


def test_a_masing_loop_closes_and_holds_the_energy_of_its_damping():
    masing = wb.Masing(([0, 1, 2], [0, 1, 1]))
    y, p = masing.loop(4)
    assert (y[0], p[0]) == (y[-1], p[-1]) == (4, 1)
    assert np.trapezoid(p, y) == pytest.approx(4 * 3, rel=1e-3)
    assert masing.damping([0.5, 4], cap=None) == pytest.approx([0, 12 / (4 * math.pi * 2)])
    assert masing.resistance([-0.5, 9]) == pytest.approx([-0.5, 1])


@pytest.mark.parametrize("table", [([1, 1], [1, 2]), ([0, 1], [1, 2]), ([1], [1, 2]), ([], []), ([1], [math.nan])])
def test_what_is_no_backbone_is_refused(table):
    with pytest.raises(ValueError, match="backbone"):
        wb.Masing(table)


def test_tables_are_blended_over_depth_and_held_beyond():
    def at(depth):
        return wb.soil_curve(piled([TABLE]), depth).masing.resistance([0.005, 0.02, 1])

    upper, lower = np.array([5e4, 1.5e5, 2e5]), np.array([1.5e5, 6e5, 6e5])
    assert [*at(1), *at(4.5), *at(25)] == pytest.approx([*upper, *(0.75 * upper + 0.25 * lower), *lower])
    assert wb.Design.from_dict(piled([TABLE]).to_dict()) == piled([TABLE])


@pytest.mark.parametrize(
    ("curve", "key"),
    [
        ({"y": [0.02, 0.01], "p": [1, 2]}, "y"),
        ({"p": [1, 2]}, "p"),
        ({"y": [0, 1], "p": [1, 2]}, "p"),
        ({"y": [1, 2], "p": [0, 2]}, "p"),
        ({"depth": 2}, "depth"),
        ({"y": 3}, "y"),
    ],
)
def test_a_faulty_table_is_named(curve, key):
    with pytest.raises(wb.DesignError, match=rf"site\.soil\.0\.curves\.1\.{key}: "):
        piled([TABLE | {"curves": [TABLE["curves"][0], TABLE["curves"][1] | curve]}])


def test_equivalent_depth_changes_nothing_in_one_soil():
    layers, layered = [SAND | {"bottom": 3}, SAND | {"bottom": 11}, SAND], {"foundation.layering": "equivalent_depth"}
    deflections = [
        wb.pile(piled(layers, changes | {"site.scour_depth": 4}), 1e7, 3e8).deflection for changes in (layered, {})
    ]
    assert deflections[0] == pytest.approx(deflections[1], rel=1e-5)


@pytest.mark.parametrize("above", [[], [SAND | {"bottom": 5}]], ids=["alone", "under sand"])
@pytest.mark.parametrize("scour", [0, 7])
def test_splitting_a_clay_that_gains_strength_changes_no_equivalent_depth(above, scour):
    def resistances(step):
        edges = np.arange(5 * len(above), 26, step)
        clays = [
            CLAY | {"bottom": bottom, "shear_strength": {"top": 5e3 + 2e3 * top, "bottom": 5e3 + 2e3 * bottom}}
            for top, bottom in zip(edges.tolist(), edges[1:].tolist(), strict=False)
        ]
        design = piled([*above, *clays, SAND], {"foundation.layering": "equivalent_depth", "site.scour_depth": scour})
        return [wb.soil_curve(design, depth).masing.resistance(1) for depth in (8, 14, 23, 27)]

    assert resistances(5) == pytest.approx(resistances(25 - 5 * len(above)), rel=1e-4)
