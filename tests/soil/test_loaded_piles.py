import math

import numpy as np
import pytest
from support import CLAY, SAND, G, jacket, pile

import workbench as wb

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

PILED = {"site.soil": [SAND], "foundation": {"type": "piles", "embedment": 30, "diameter": 1.6, "wall": 0.04}}


def monopile(thrust, stiffness, direction=0, soil=SAND):
    foundation = {
        "type": "piles",
        "embedment": 25,
        "stiffness": stiffness,
        "load": {"thrust": thrust, "direction_deg": direction},
    }
    return pile({"site.soil": [soil], "foundation": foundation})


@pytest.mark.parametrize("soil", [SAND, CLAY], ids=["sand", "clay"])
def test_the_secant_gives_the_displacement_and_the_tangent_its_rate(soil):
    def head(thrust, stiffness):
        return wb.pile_heads(monopile(thrust, stiffness, 30, soil))

    secant, tangent, more = head(4e6, "secant"), head(4e6, "tangent"), head(4.002e6, "tangent")
    bending = [0, 1, 3, 4]
    assert (secant.stiffness[0] @ secant.displacements[0])[bending] == pytest.approx(secant.loads[0, bending])
    step = (more.displacements - tangent.displacements)[0]
    assert (tangent.stiffness[0] @ step)[bending] == pytest.approx((more.loads - tangent.loads)[0, bending], rel=5e-3)
    assert (
        head(4e6, "initial").stiffness[0, 0, 0] > 1.01 * secant.stiffness[0, 0, 0] > 1.02 * tangent.stiffness[0, 0, 0]
    )


def test_a_vanishing_load_leaves_the_initial_stiffness():
    first = [wb.modes(monopile(1, stiffness)).frequencies[0] for stiffness in ("initial", "secant", "tangent")]
    assert first[1:] == pytest.approx([first[0]] * 2)


def test_the_piles_carry_weight_and_thrust():
    design = jacket(PILED | {"foundation.load": {"thrust": 1e6, "direction_deg": 90}, "foundation.rake_deg": 8})
    heads, amounts = wb.pile_heads(design), wb.quantities(design)
    above = amounts.to_frame()["mass_kg"].drop("pile").sum() + 350e3
    assert heads.loads[:, :3].sum(axis=0) == pytest.approx(
        [0, 1e6, wb.quantities(jacket()).buoyancy - G * above], abs=1
    )
    moment = (heads.loads[:, 3:] + np.cross(heads.positions + np.array([0, 0, 50]), heads.loads[:, :3])).sum(axis=0)
    assert moment == pytest.approx([-1e6 * (design.hub_height + 50), 0, 0], abs=10)
    assert heads.axial_loads.min() < 0 < heads.axial_loads.max()


def test_a_raked_pile_pushed_along_itself_resists_along_itself():
    raked = wb.pile_heads(jacket(PILED | {"foundation.rake_deg": 20}))
    outward = raked.positions[0] * [1, 1, 0] / np.hypot(*raked.positions[0, :2])
    axis = outward * math.sin(math.radians(20)) - np.array([0, 0, math.cos(math.radians(20))])
    force = raked.stiffness[0] @ [*axis, 0, 0, 0]
    assert force / np.linalg.norm(force) == pytest.approx([*axis, 0, 0, 0], abs=1e-6)


@pytest.mark.parametrize("soil", [SAND, CLAY], ids=["sand", "clay"])
def test_utilisation_rises_with_the_load_until_one_pile_fails_and_the_load_is_refused(soil):
    found = []
    with pytest.raises(wb.DesignError, match="capacity"):
        for thrust in 4e5 * 1.1 ** np.arange(30):
            loaded = jacket(PILED | {"site.soil": [soil], "foundation.load": {"thrust": thrust, "direction_deg": 45}})
            found.append(wb.pile_heads(loaded).axial_utilisation.max())
    assert found == sorted(found) and 0.85 < found[-1] <= 1.0001


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"foundation.load": {"thrust": 2e7}}, "foundation.load"),
        ({"foundation.embedment": 3}, "foundation.embedment"),
    ],
)
def test_a_load_past_capacity_is_refused(changes, path):
    with pytest.raises(wb.DesignError, match=f"{path}: .* capacity"):
        wb.modes(jacket(PILED | {"foundation.stiffness": "secant"} | changes))


def test_the_pile_that_carries_most_is_found_and_named_when_it_fails():
    def pulled(thrust):
        return jacket(PILED | {"substructure.legs": 3, "foundation.load": {"thrust": thrust, "direction_deg": 180}})

    heads = wb.pile_heads(pulled(6e5))
    assert heads.matrix(heads.most_loaded).columns.name == "pile 2"
    with pytest.raises(wb.DesignError, match=r"foundation\.load: .* pile 2 is pulled out"):
        wb.pile_heads(pulled(5e6))
