"""Reduced models and recoveries against SubDyn, closed forms, and the textbook equations on the plain matrices."""

import numpy as np
import pandas as pd
import pytest
from scipy import linalg
from support import SEA, jacket, pile

import workbench as wb
from workbench.design.errors import collecting_warnings
from workbench.dynamics.building import system_of
from workbench.dynamics.reduction.blades import Blade
from workbench.dynamics.reduction.component import natural_modes
from workbench.dynamics.reduction.parts import detailed, foundation_of, turbine_of
from workbench.dynamics.reduction.recovery import interior
from workbench.dynamics.reduction.stand_in import equivalent_monopile
from workbench.dynamics.reduction.superelement import kept_modes
from workbench.structure.assembly import LoadCases
from workbench.structure.masses import rigid_link

TRIPOD = wb.example("tripod")


def test_another_point_is_a_rigid_link():
    here, there = wb.reduce(TRIPOD, 0), wb.reduce(TRIPOD, 0, at=(1, -2, 3))
    link = rigid_link(np.subtract(here.point, there.point))
    for name in ("stiffness", "mass", "damping"):
        wanted = link.T @ getattr(here, name) @ link
        assert getattr(there, name) == pytest.approx(wanted, abs=1e-7 * wanted.max())
    assert there.weight == pytest.approx(link.T @ here.weight, abs=1e-2)


@pytest.mark.parametrize("name", ["oc4-jacket", "nrel5-monopile", "piled-jacket"])
def test_foundation_and_turbine_assemble_to_the_whole(name):
    design = wb.example(name)
    system = system_of(design)
    point = np.array(system.mesh.frame.interface)
    parts = [detailed(side(system, system.weights), point, 20).component for side in (foundation_of, turbine_of)]
    assert natural_modes(*parts)[0][:6] == pytest.approx(wb.modes(design).frequencies[:6], rel=1e-5)


def test_a_foundation_alone_has_the_stated_damping_in_its_guyan_and_fixed_interface_modes():
    guyan, modal = (wb.reduce(pile(), count, damping=0.03) for count in (0, 5))
    values, shapes = linalg.eigh(guyan.stiffness, guyan.mass)
    assert np.diag(shapes.T @ guyan.damping @ shapes) / (2 * np.sqrt(values)) == pytest.approx(0.03)
    assert np.diag(modal.damping)[6:] == pytest.approx(2 * 0.03 * 2 * np.pi * modal.fixed_interface_hz)


class Textbook:
    """A jacket's foundation as dense matrices, its interface first, under one uneven load."""

    def __init__(self):
        system = system_of(jacket({"substructure.legs": 3, "analysis.element_length": 12}))
        loads = np.random.default_rng(0).normal(0, 1e4, (len(system.mesh), 12, 1))
        part = foundation_of(system, LoadCases(loads, np.zeros((len(system.mesh.nodes), 6, 1))))
        point = np.array(system.mesh.frame.interface)
        self.to_nodes = np.hstack([part.interface_motion(point), part.assembly.to_nodes.toarray()])
        self.k, self.m = (self.to_nodes.T @ part.on_nodes(each) @ self.to_nodes for each in (part.stiffness, part.mass))
        self.f, self.detailed = self.to_nodes.T @ part.nodal_loads[:, 0], detailed(part, point, 30, 7.0)

    def basis(self, modes, is_augmented):
        inner_k, inner_m = self.k[6:, 6:], self.m[6:, 6:]
        vectors = linalg.eigh(inner_k, inner_m)[1][:, :modes]
        if is_augmented:
            vectors = np.column_stack([vectors, np.linalg.solve(inner_k, self.f[6:])])
        return np.block(
            [[np.eye(6), np.zeros((6, vectors.shape[1]))], [-np.linalg.solve(inner_k, self.k[6:, :6]), vectors]]
        )

    def error(self, procedure, omega, interface, wanted, basis=None):
        motion = interior(self.detailed, procedure, basis).motion(np.array([omega]), interface[None], np.ones((1, 1)))
        difference = np.linalg.lstsq(self.to_nodes, self.detailed.shapes @ motion.displacement[0].real)[0] - wanted
        return np.sqrt(difference @ self.k @ difference / (wanted @ self.k @ wanted))


@pytest.fixture(scope="module")
def book():
    return Textbook()


@pytest.mark.parametrize("frequency", [0.3, 1.7, 6.1])
def test_recoveries_follow_equations_4_7_to_4_16(book, frequency):
    omega, load = 2 * np.pi * frequency, np.array([1e5, 2e4, -3e4, 1e6, 5e6, 2e5])
    dynamic, whole = book.k - omega**2 * book.m, book.detailed.component
    exact = np.linalg.solve(dynamic, book.f + np.pad(load, (0, len(book.f) - 6)))
    pushed = load + whole.blocked(np.array([omega]), np.ones((1, 1)))[0]
    assert np.linalg.solve(whole.dynamic_stiffness(np.array([omega]))[0], pushed) == pytest.approx(exact[:6], rel=1e-3)
    assert book.error("dynamic_displacement", omega, exact[:6], exact) < 1e-3 * frequency**2 / 10
    for procedure, coupling in (("static_displacement", book.k), ("static_displacement_with_inertia", dynamic)):
        inner = np.linalg.solve(book.k[6:, 6:], book.f[6:] - coupling[6:, :6] @ exact[:6])
        assert book.error(procedure, omega, exact[:6], np.append(exact[:6], inner)) < 1e-7


@pytest.mark.parametrize(("modes", "is_augmented"), [(0, False), (4, False), (4, True)])
def test_expansion_and_its_correction_follow_equations_4_22_and_6_6(book, modes, is_augmented):
    modes = kept_modes(book.detailed, modes)
    omega, shapes = 2 * np.pi * 0.8, book.basis(modes, is_augmented)
    dynamic = book.k - omega**2 * book.m
    expanded = shapes @ np.linalg.solve(shapes.T @ dynamic @ shapes, shapes.T @ book.f)
    corrected = expanded - np.linalg.solve(book.k, dynamic @ expanded - book.f)
    basis = book.detailed.component.basis(modes, np.ones((1, 1)) if is_augmented else None)
    assert book.error("expansion", omega, expanded[:6], expanded, basis) < 1e-6
    assert book.error("corrected_expansion", omega, expanded[:6], corrected, basis) < 1e-4


def test_load_vectors_give_the_static_response_to_the_waves():
    """Its work is what the waves do on the held foundation, which tends to that of many modes from below."""

    def work(reduced):
        loads = reduced.wave_loads().iloc[:, 6:-1].to_numpy()
        return (loads**2 / np.diag(reduced.stiffness)[6:]).sum(axis=1).mean()

    with collecting_warnings():
        few, many, augmented, all_of_them = (
            work(wb.reduce(TRIPOD, modes, load_vectors=vectors, state=4, duration=100))
            for modes, vectors in ((2, 0), (60, 0), (2, 6), (2, 100))
        )
    assert few < 0.9 * many < many < all_of_them
    assert augmented == pytest.approx(all_of_them, rel=0.02)


def test_the_wave_record_has_its_height_and_morisons_force():
    """Long waves on a short pile, without drag: the force is uniform, and half of it reaches the interface."""
    sea = {"site.states": [SEA | {"hs": 1, "tp": 25}], "site.water_depth": 2, "site.waves.max_frequency": 0.2}
    design = pile(
        sea | {"substructure.drag_coefficient": 0, "analysis.diffraction": False, "analysis.element_length": 0.5}
    )
    with collecting_warnings():
        loads = wb.reduce(design, 0, state=0).wave_loads()
    assert 4 * loads["elevation_m"].std() == pytest.approx(1, rel=0.02)
    acceleration = np.gradient(loads["elevation_m"], loads.index) * np.sqrt(9.80665 / 2)
    force = 1025 * 2 * np.pi * 9 * acceleration * 2 / 2
    assert np.std(loads["x"] - force) < 0.01 * force.std()
    assert loads.iloc[0].to_numpy() == pytest.approx(loads.iloc[-1].to_numpy())


def test_a_uniform_pile_is_its_own_equivalent_monopile():
    system = system_of(pile())
    real = detailed(foundation_of(system, system.weights), np.zeros(3), 6).damped(0.01)
    stand_in = equivalent_monopile(real)
    assert stand_in.stiffness == pytest.approx(real.component.stiffness, rel=5e-3, abs=1e3)
    assert natural_modes(stand_in)[0][:2] == pytest.approx([6.73, 6.73], abs=0.005)


def test_the_equivalent_monopile_has_a_jackets_stiffness():
    system = system_of(wb.example("oc4-jacket"))
    real = detailed(foundation_of(system, system.weights), np.array(system.mesh.frame.interface), 6).damped(0.01)
    plane = np.ix_([0, 4], [0, 4])
    assert equivalent_monopile(real).stiffness[plane] == pytest.approx(real.component.stiffness[plane], rel=1e-6)


def blade(**changes):
    table = {"radius_m": [0, 63], "mass_kg_m": 200, "flap_stiffness_nm2": 1e9, "edge_stiffness_nm2": 4e9} | changes
    return Blade.from_table(pd.DataFrame(table), TRIPOD.turbine.rotor)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"radius_m": [63, 0]}, "must rise"),
        ({"radius_m": [0, 40]}, "the tip is at 40 m"),
        ({"mass_kg_m": [200, "x"]}, "row 2 of mass_kg_m"),
        ({"flap_stiffness_nm2": 1e6}, "are the stiffnesses in N m²"),
        ({"chord": 3}, "unknown column 'chord'"),
    ],
)
def test_a_wrong_blade_table_is_refused(changes, message):
    with pytest.raises(wb.DesignError, match=message):
        blade(**changes)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"modes": -1}, "modes: expected a whole number"),
        ({"modes": 2.5}, "modes: expected a whole number"),
        ({"load_vectors": 3}, "need a sea state"),
        ({"at": (0, 0)}, "at: expected x, y and z"),
        ({"at": (0, 0, np.nan)}, "at: expected x, y and z"),
        ({"state": 99}, "there is no state 99"),
        ({"duration": 0}, "duration: expected"),
        ({"damping": 2}, "fraction of critical"),
    ],
)
def test_wrong_arguments_are_refused(arguments, message):
    with pytest.raises(wb.DesignError, match=message):
        wb.reduce(TRIPOD, **arguments)


def test_a_seed_without_waves_is_pointed_out():
    with pytest.warns(wb.DesignWarning, match="no effect without a sea state"):
        wb.reduce(pile(), 0, seed=2)


def test_a_pair_of_equal_modes_stays_whole():
    with pytest.warns(wb.DesignWarning, match="completes a pair"):
        assert wb.reduce(pile(), 1).modes == 2
