"""Piles in soil, against closed forms, PISA's calibration and openpile."""

from itertools import pairwise
from typing import Any

import numpy as np
from scipy import optimize

from workbench.arrays import Floats
from workbench.design.foundation import Piles
from workbench.design.model import Design
from workbench.dynamics.building import system_of
from workbench.dynamics.piles import lateral
from workbench.dynamics.piles.curve import soil_curve
from workbench.dynamics.piles.embedment import critical_embedment
from workbench.dynamics.piles.heads import pile_heads
from workbench.soil import api
from workbench.soil.ground import Ground
from workbench.soil.profile import Profile
from workbench.structure.assembly import LoadCases
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures
from workbench.studies.verification.models import CLAY, SAND, E, data, piled, tube

GROUP = Group("piles", "Piles in soil")
SPRINGS = {"model": "linear", "bottom": 200, "unit_weight": 1e4, "stiffness": 200e6}
PLASTIC = {"model": "table", "bottom": 80, "unit_weight": 1e4, "curves": [{"depth": 0, "y": [1e-3], "p": [1e6]}]}
DUNKIRK = {"model": "pisa_sand", "bottom": 80, "unit_weight": 10.09e3, "relative_density": 0.75}
# Byrne and others (2020), figure 4: depth in m, strength in kPa and shear modulus in MPa.
COWDEN = [
    *((0, 53.9, 0.01), (0.5, 79.6, 8.6), (1, 105.8, 16.7), (1.5, 138.5, 25.3), (2, 158.4, 34), (2.5, 164.5, 42.6)),
    *((3, 152.8, 51), (3.5, 129.7, 59.1), (4, 116.6, 67), (5, 107.7, 81.9), (6, 110.2, 95.8), (8, 116.2, 120.1)),
    *((10, 122.6, 140.1), (11, 126.3, 148.6), (12, 129.2, 156), (14, 134.8, 172.9), (16, 142.5, 192.9)),
    *((18, 149.4, 212.1), (20, 154.2, 230)),
]


def head_flexibility(design: Design) -> Floats:
    """The whole model's six by six, at the mudline."""
    system = system_of(design)
    node = system.mesh.node_at((0, 0, -design.site.water_depth))
    loads = LoadCases(np.zeros((len(system.mesh), 12, 6)), np.zeros((len(system.mesh.nodes), 6, 6)))
    loads.nodes[node] = np.eye(6)
    return system.assembly.at_nodes(system.deflect(loads))[node]


@GROUP.add("A long pile on linear springs", "closed form", "Hetényi's beam on an elastic foundation")
def hetenyi() -> Figures:
    loaded, wave = lateral.pile(piled([SPRINGS], 100, 2, 0.04), 1e6), (200e6 / (4 * E * tube(2, 0.04)[1])) ** 0.25
    yield figure("deflection", 2e6 * wave / 200e6, loaded.deflection, "m", 1e-4)
    yield figure("rotation", 2e6 * wave**2 / 200e6, loaded.rotation, "rad", 1e-4)
    yield figure("largest moment", 0.3224e6 / wave, loaded.max_moment, "N m", 0.01)
    yield figure("its depth", np.pi / 4 / wave, loaded.max_moment_depth, "m", 0.01)
    table = loaded.to_frame()
    x = wave * table["depth_m"].to_numpy()
    for name, column, exact, unit, within in (
        ("moment", "moment_nm", 1e6 / wave * np.exp(-x) * np.sin(x), "N m", 500),
        ("shear", "shear_n", 1e6 * np.exp(-x) * (np.cos(x) - np.sin(x)), "N", 100),
        ("reaction", "reaction_n_per_m", 2e6 * wave * np.exp(-x) * np.cos(x), "N/m", 100),
    ):
        yield curve(
            f"{name} along the pile, over its peak", exact, table[column], unit, within / exact.max(), exact.max()
        )
    names, exact = ("lateral", "rotational", "coupling"), np.array([200e6 / wave, 100e6 / wave**3, 100e6 / wave**2])
    yield from figures((f"{name} stiffness" for name in names), exact, loaded.stiffness["tangent"], "SI", 1e-4)


@GROUP.add("A rigid pile's capacity in plastic soil", "closed form", "limit equilibrium")
def limit_equilibrium() -> Figures:
    for height in (0, 25):
        pivot = np.sqrt(height**2 + 15 * height + 15**2 / 2) - height
        found = lateral.pushover(piled([PLASTIC], 15), 1e6, 1e6 * height).capacity[0]
        yield figure(f"shear {height} m above the mudline", 1e6 * (2 * pivot - 15), found, "N", 1e-3)
    for depth in (6, 7.5, 9, 12):  # at mid-depth the pile slides off; either side of that, it pivots near the far end
        arm = min(depth, 15 - depth)
        exact = 1e6 * (2 * (arm + np.sqrt(arm**2 - 15 * arm + 15**2 / 2)) - 15)
        found = lateral.pushover(piled([PLASTIC], 15), 1e6, -1e6 * depth).capacity[0]
        yield figure(f"shear {depth} m below the mudline", exact, found, "N", 2e-3)


@GROUP.add("A long pile in sand", "publication", "Matlock and Reese's coefficients")
def matlock_and_reese() -> Figures:
    sand = {"model": "api_sand", "bottom": 80, "unit_weight": 1e4, "friction_angle_deg": 35, "subgrade_modulus": 20e6}
    rigidity = E * tube(2, 0.04)[1]
    lengths = (rigidity / 20e6) ** (np.array([3, 2, 1]) / 5)
    found = head_flexibility(piled([sand], 60, 2, 0.04))[[0, 0, 4], [0, 4, 4]] * rigidity / lengths
    names = ["deflection by a shear", "deflection by a moment", "rotation by a moment"]
    return figures(names, [2.435, 1.623, 1.750], found, "", 4e-3)


@GROUP.add(
    "Three of PISA's calibration piles",
    "publication",
    "Burd and others (2020), table 7; Byrne and others (2020), table 5",
)
def pisa_calibration() -> Figures:
    cowden = [
        {"model": "pisa_clay", "bottom": lower[0], "unit_weight": 11e3}
        | {"shear_strength": {"top": 1e3 * upper[1], "bottom": 1e3 * lower[1]}}
        | {"shear_modulus": {"top": 1e6 * upper[2], "bottom": 1e6 * lower[2]}}
        for upper, lower in pairwise(COWDEN)
    ]
    # They take 10 m as the wall's mean diameter, and the modulus here makes up for that.
    steel = {"material.youngs_modulus": 200e9 * np.pi * 1e3 * 0.091 / 8 / tube(10, 0.091)[1]}
    cases: dict[str, tuple[list[dict[str, Any]], float, float, float]] = {
        "sand C1": ([DUNKIRK], 20, 0.5384, 25.551),
        "sand C4": ([DUNKIRK], 60, 0.7556, 174.34),
        "clay C1": (cowden, 20, 0.7395, 12.964),
    }
    for name, (layers, embedment, small, ultimate) in cases.items():
        design = piled(layers, embedment, 10, 0.091, steel | {"analysis.beam": "timoshenko"})
        deflection = lateral.pile(design, 1e6 * small, 50e6 * small).deflection
        yield figure(f"{name}, deflection under {small} MN", 1, 1e3 * deflection, "mm", 0.01)
        yield figure(f"{name}, load at 1 m", ultimate, lateral.pushover(design, 1e6, 50e6).factor, "MN", 0.005)


@GROUP.add("API and PISA p-y curves, each at its worst point", "peer", "openpile 1.0.3")
def openpile_curves() -> Figures:
    for case in data("openpile")["curves"]:
        place, soil = case["place"], case["soil"]
        site = piled([soil | {"bottom": 80, "unit_weight": 1e4}], 30).site
        depth, stress, diameter = (np.array([place[key]], dtype=float) for key in ("depth", "stress", "diameter"))
        ground = Ground(depth, stress, diameter, np.zeros(1), place["embedment"])
        backbone = Profile(site, Piles(type="piles", embedment=30, curves=case["curves"])).lateral(site.soil[0], ground)
        name = f"{soil['model']}, {case['curves']}, {place['diameter']} m at {place['depth']} m"
        name += f", {soil['friction_angle_deg']}°" if "friction_angle_deg" in soil else ""
        yield curve(name, case["p"], backbone.resistance(np.array(case["y"])[:, None]) / 1e3, "kN/m", 0.01)


def _openpiles(models: tuple[str, str], limit: float) -> Figures:
    for name in models:
        case = data("openpile")["piles"][name]
        design, theirs = piled([case["soil"]], **case["pile"]), case["result"]
        ours = lateral.pile(design, 1e3 * case["load"]["shear"], 1e3 * case["load"]["moment"])
        yield figure(f"{name}, deflection", theirs["deflection"], ours.deflection, "m", limit)
        yield figure(f"{name}, rotation", theirs["rotation"], ours.rotation, "rad", limit)
        yield figure(f"{name}, largest moment", theirs["max_moment"], ours.max_moment / 1e3, "kN m", 3e-3)


@GROUP.add("Monopiles on API curves", "peer", "openpile 1.0.3")
def openpile_api() -> Figures:
    return _openpiles(("api_sand", "api_clay"), 0.01)


@GROUP.add(
    "Monopiles on PISA curves",
    "peer",
    "openpile 1.0.3",
    "Its curves are tables of 15 points, which cut the corners of PISA's.",
)
def openpile_pisa() -> Figures:
    return _openpiles(("pisa_sand", "pisa_clay"), 0.06)


@GROUP.add("The critical embedment on linear springs", "closed form", "Hetényi's beam of finite length")
def hetenyi_embedment() -> Figures:
    wave = (200e6 / (4 * E * tube(2, 0.04)[1])) ** 0.25
    x = wave * critical_embedment(piled([SPRINGS], 30, 2, 0.04), 1e6).critical
    excess = (np.sinh(x) * np.cosh(x) - np.sin(x) * np.cos(x)) / (np.sinh(x) ** 2 - np.sin(x) ** 2)
    yield figure("its deflection, over an endless pile's", 1.05, excess, "", 2e-3 / 1.05)


@GROUP.add("A rigid pile in clay, along and about its axis", "closed form", "API's t-z and Q-z curves, integrated")
def axial_pile() -> Figures:
    # Up to σ′ = s_u, α = ½ (σ′/s_u)^¼, whose mean is 0.4; and the friction inside cannot hold a plug this short.
    design = piled([CLAY], 12.5, changes={"analysis.element_length": 0.5})
    friction, annulus = 0.4 * 100e3 * 12.5 * np.pi, 9 * 100e3 * tube(6, 0.08)[0]
    shaft, toe = 0.3 * friction * 6 / (0.0016 * 6), 0.25 * (annulus + friction * 5.84) / (0.002 * 6)
    flexibility = head_flexibility(design.updated({"material.youngs_modulus": 1e12}))
    yield figure("axial stiffness", shaft + toe, 1 / flexibility[2, 2], "N/m", 5e-3)
    yield figure("torsional stiffness", shaft * 3**2, 1 / flexibility[5, 5], "N m/rad", 5e-3)
    capacities = friction * (0.8 * 6 + 5.84) + annulus, friction * 6
    yield from figures(
        ["capacity, pushed", "capacity, pulled"], capacities, pile_heads(design).axial_capacity, "N", 2e-3
    )


@GROUP.add("Friction and end bearing in sand of 35°", "publication", "API's table for sand")
def axial_sand() -> Figures:
    found = api.sand_axial(35, Ground(np.array([5.0, 50]), np.array([50e3, 500e3]), np.array([2.0, 2]), np.zeros(2)))
    friction = [0.8 * 50e3 * np.tan(np.radians(30)), 95.7e3]
    yield from figures(["friction at 5 m", "its limit"], friction, found.shaft.peak / (2 * np.pi), "Pa", 1e-6)
    yield from figures(["end bearing at 5 m", "its limit"], [40 * 50e3, 9.6e6], found.end_bearing, "Pa", 1e-6)
    yield figure("slope of t-z at the limit", 95.7e3 / 0.00254, found.shaft.initial[1] / (2 * np.pi), "Pa/m", 1e-6)


@GROUP.add("Layers at their equivalent depth, 2 m below soft clay", "closed form", "API's resistances, integrated")
def equivalent_depth() -> Figures:
    # A clay carries ∫ (3 s_u D + (γ′ D + J s_u) z) dz; the sand has C₁ = 2.9704 and C₂ = 3.4192.
    soft, layering = CLAY | {"bottom": 4, "shear_strength": 25e3}, {"foundation.layering": "equivalent_depth"}
    design = piled([soft | {"unit_weight": 7e3}, SAND], 30, 2, changes=layering | {"foundation.curves": "cyclic"})
    carried, sand = 150e3 * 4 + 26.5e3 * 4**2 / 2, soil_curve(design, 6).masing
    depth = 2 + optimize.brentq(lambda h: 1e4 * (2.9704 * h**3 / 3 + 3.4192 * h**2) - carried, 0, 10)
    yield figure("sand, resistance", 0.9 * (2.9704 * depth + 3.4192 * 2) * 1e4 * depth, sand.resistance(5), "N/m", 1e-4)
    yield figure("sand, stiffness by its true depth", 22e6 * 6, sand.secant(0), "N/m²", 1e-6)
    carried, clay = 150e3 * 4 + 28.5e3 * 4**2 / 2, soil_curve(piled([soft, CLAY], 30, 2, changes=layering), 6).masing
    depth = 2 + optimize.brentq(lambda h: 600e3 * h + 66e3 * h**2 / 2 - carried, 0, 10)
    yield figure("stiff clay, resistance", 600e3 + 66e3 * depth, clay.resistance(5), "N/m", 1e-4)
