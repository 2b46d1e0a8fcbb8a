import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve
from support import DENSITY, SEA, E, pile, tube

import workbench as wb
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.grid import resonance_grid
from workbench.loads.rotor import DAMPED
from workbench.structure.jacket import JacketLayout
from workbench.structure.sections import cut_forces

AREA, MOMENT = tube(6, 0.08)
NO_DAMPING = {"analysis.damping": {"structure": 1e-4, "soil": 0, "water": 0}}


@pytest.mark.parametrize("name", wb.EXAMPLES)
@pytest.mark.parametrize("load", ["force", "wave"])
def test_the_modal_solution_is_that_of_the_full_model(name, load):
    """With the rotor's dashpots and the true wave load, and no other damping, so that nothing modal enters."""
    design = wb.example(name).updated(NO_DAMPING | {"site.states.7.wave_direction_deg": 0})
    conditions, state = Conditions.of(design), design.site.states[7]
    system, strips = conditions.basis.system, conditions.strips
    frequency = np.array([0.05, 0.2, conditions.basis.frequencies[1], 0.45, 0.6])
    top = system.assembly.to_nodes[6 * system.mesh.top_nodes[0] + np.arange(6)]
    hub = sparse.csr_array(conditions.hub_link[DAMPED]) @ top
    waves = strips.points.across.T @ (
        (strips.inertia(frequency) + conditions.drag([state], 0)) * strips.velocity(frequency, 0)
    )
    displacement, moment = [], []
    for omega, impedance, wave in zip(
        2 * np.pi * frequency, conditions.impedance(state, frequency), waves.T, strict=True
    ):
        own = wave * (load == "wave")
        force = system.assembly.to_elements.T @ own + top[[0]].toarray()[0] * (load == "force")
        matrix = system.stiffness - omega**2 * system.mass + 1j * omega * hub.T @ sparse.csr_array(impedance) @ hub
        motion = spsolve(matrix.tocsc(), force)[:, None]
        own = own.reshape(-1, 12, 1) + omega**2 * system.masses.elements @ system.assembly.at_elements(motion)
        displacement.append((top @ motion)[0, 0])
        moment.append(cut_forces(system.mesh, system.section_forces(motion, own), -design.site.water_depth)[4, 0])
    for response, expected in (("displacement", displacement), ("moment", moment)):
        ours = wb.frf(design, load, response, state=7, frequencies=frequency).values
        assert ours == pytest.approx(expected, rel=0.01, abs=1e-3 * np.abs(expected).max())


def test_a_jackets_overturning_moment_is_force_times_height():
    design = wb.example("piled-jacket").updated({"analysis.gravity_stiffness": False})
    joint = JacketLayout(design.substructure, -50).brace_levels[2]
    for at, level in (("mudline", -50), ("tower_base", 20.15), (joint + 1, joint)):
        response = wb.frf(design, response="moment", at=at, frequencies=[0])
        assert (response.level, response.values[0]) == pytest.approx((level, 88.15 - level))


@pytest.mark.parametrize("name", ["piled-jacket", "oc4-jacket", "tripod"])
def test_the_moment_is_force_times_height_at_any_level_even_in_a_rigid_transition_piece(name):
    design = wb.example(name).updated({"analysis.gravity_stiffness": False})
    for at in ("mudline", "tower_base", -30, -5, 9, 16.15, 17, 20):
        response = wb.frf(design, response="moment", at=at, frequencies=[0])
        assert response.values[0] == pytest.approx(design.top_level - response.level), at


def test_energy_is_elastic_at_rest_and_half_kinetic_at_resonance():
    design = wb.example("nrel5-monopile")
    first = wb.modes(design).frequencies[1]
    energy = wb.energy(design, frequencies=[0, first / 10, first])
    assert energy.kinetic_share == pytest.approx([0, 0.01, 0.5], abs=5e-4)
    assert 0 < energy.substructure_kinetic_share[2] < 0.1


def test_the_substructures_energy_leaves_out_the_tower():
    """A stiff tower with its load on top bends the pile as a force and a moment do."""
    tower = {"sections": [{"length": 30, "diameter": 12, "wall": 0.3}]}
    design = pile({"turbine": {"tower": tower, "rna": {"mass": 5e3}}})
    x = np.linspace(0, 30, 2001)
    deflection = (60 * x**2 / 2 - x**3 / 6) / (E * MOMENT)
    kinetic = (2 * np.pi * 0.01) ** 2 * DENSITY * AREA * np.trapezoid(deflection**2, x)
    elastic = np.trapezoid((60 - x) ** 2, x) / (E * MOMENT)
    assert wb.energy(design, frequencies=[0.01]).substructure_kinetic_share == pytest.approx(
        kinetic / elastic, rel=1e-3
    )
    alone = wb.energy(pile(), "wave")
    assert alone.substructure_kinetic_share == pytest.approx(alone.kinetic_share)


def test_each_source_damps_what_it_touches():
    design = wb.example("nrel5-monopile").updated(
        {"analysis.damping": {"structure": 0.01, "soil": 0.004, "water": 0.002}}
    )
    table, soil = wb.damping(design, state=8), wb.modes(design).strain_energy["soil"]
    sideways = table["rotor"].iloc[0]
    assert 0 < sideways < 0.03 * table.loc["1st fore-aft", "rotor"]
    assert table.iloc[0].to_list() == pytest.approx([0.01, 0.004, 0.002, sideways, 0.016 + sideways], abs=2e-5)
    assert (table["structure"] == 0.01).all()
    assert table.loc["2nd fore-aft", "soil"] / 0.004 == pytest.approx(soil["2nd fore-aft"] / soil.iloc[0], rel=0.05)
    assert 0.03 < table.loc["1st fore-aft", "rotor"] < 0.1
    assert [wb.damping(design, state)["rotor"].any() for state in (None, 17)] == [False, False]


def test_the_rotors_share_is_the_one_that_the_resonance_shows():
    design = wb.example("nrel5-monopile")
    frequency = np.linspace(0.2, 0.35, 3001)
    response = wb.frf(design, state=8, frequencies=frequency).magnitude
    half_power = frequency[response > response.max() / np.sqrt(2)]
    measured = np.ptp(half_power) / (2 * frequency[response.argmax()])
    assert wb.damping(design, 8).loc["1st fore-aft", "total"] == pytest.approx(measured, rel=0.05)


def test_drag_damps_more_in_a_rougher_sea():
    design = pile({"site.states": [SEA, SEA | {"hs": 4}], "site.waves.gamma": 3.3})
    calm, mild, rough = (wb.damping(design, state)["water"].iloc[0] for state in (None, 0, 1))
    assert rough - calm == pytest.approx(2 * (mild - calm)) and mild > calm


def test_soil_damping_that_no_soil_gives_is_doubted():
    with pytest.warns(wb.DesignWarning, match="material damping"):
        wb.damping(wb.example("nrel5-monopile").updated({"analysis.damping.soil": 0.05}))


@pytest.mark.parametrize("ratio", [1e-4, 0.005, 0.1])
def test_the_grid_integrates_a_resonance_wherever_it_lies(ratio):
    for natural in np.linspace(0.25, 0.26, 7):
        grid = resonance_grid(1e-5, 20, np.array([natural]), np.array([ratio]))
        x = grid.frequencies / natural
        area = grid.weights @ (1 / ((1 - x**2) ** 2 + (2 * ratio * x) ** 2))
        assert area == pytest.approx(np.pi * natural / (4 * ratio), rel=2e-3)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"load": "ice"}, "load must be one of 'force', 'wave'"),
        ({"response": "stress"}, "response must be one of"),
        ({"at": "hub"}, "at must be one of"),
        ({"at": 5}, "off the structure"),
        ({"state": 0}, "there is no state 0"),
        ({"frequencies": [-1]}, "at least 0 Hz"),
        ({"load": "wave", "frequencies": [0]}, "above 0"),
    ],
)
def test_a_bad_argument_is_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        wb.frf(pile(), **arguments)


@pytest.mark.parametrize("name", wb.EXAMPLES)
def test_soil_damping_mode_by_mode_gives_the_peaks_of_a_complex_soil_stiffness(name):
    design = wb.example(name).updated({"analysis.damping": {"structure": 0.005, "water": 0}})
    conditions = Conditions.of(design)
    system, frequency = conditions.basis.system, conditions.basis.frequencies[:5]
    soil = system.assembly.matrix(system.supports.elements, system.supports.nodes)
    stiffness = system.stiffness * (1 + 2j * 0.005) + 2j * 0.02 * soil
    for axis, direction in enumerate(("fore_aft", "side_side")):
        top = system.assembly.to_nodes[[6 * system.mesh.top_nodes[0] + axis]].toarray()[0]
        peaks = frequency[[direction.replace("_", "-") in label for label in conditions.basis.labels[:5]]]
        exact = [top @ spsolve((stiffness - (2 * np.pi * f) ** 2 * system.mass).tocsc(), top) for f in peaks]
        assert wb.frf(design, direction=direction, frequencies=peaks).magnitude == pytest.approx(
            np.abs(exact), rel=0.01
        )
