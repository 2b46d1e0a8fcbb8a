import numpy as np
import pytest
from scipy import optimize
from support import DENSITY, E, G, jacket, pile, tube

import workbench as wb
from workbench.dynamics import eigen
from workbench.dynamics.building import system_of
from workbench.studies.verification.groups.beams import bending, cantilever, mast

AREA, MOMENT = tube(6, 0.08)


@pytest.mark.parametrize("legs", [3, 4])
def test_a_jackets_modes_are_labelled_by_their_motion(legs):
    modes = wb.modes(jacket({"substructure.legs": legs}), 6)
    assert modes.labels[:5] == ("1st side-side", "1st fore-aft", "1st torsion", "2nd side-side", "2nd fore-aft")


def test_a_cantilever_converges_with_the_fourth_power_of_the_element_length():
    errors = [bending(pile({"analysis.element_length": h}))[1] / cantilever(DENSITY * AREA)[1] - 1 for h in (5, 2.5)]
    assert 0 < errors[1] < 2e-5
    assert errors[0] / errors[1] == pytest.approx(16, rel=0.1)


def test_a_column_buckles_under_its_own_weight_at_greenhills_height():
    area, moment = tube(0.2, 0.01)
    critical = (7.8373 * E * moment / (DENSITY * area * G)) ** (1 / 3)

    def column(height):
        sections = [{"length": height, "diameter": 0.2, "wall": 0.01}, {"diameter": 10, "wall": 0.3}]
        changes = {"substructure.sections": sections, "substructure.interface_level": height, "site.water_depth": 1}
        return pile(changes | {"analysis.gravity_stiffness": True})

    assert wb.modes(column(0.998 * critical)).frequencies[0] < 0.01
    with pytest.raises(wb.DesignError, match=r"substructure\.sections: .*buckles"):
        wb.modes(column(1.002 * critical))


def test_a_weight_above_the_top_buckles_the_tower_sooner():
    length, arm = 10, 4
    k = optimize.brentq(lambda k: k * arm * np.tan(k * length) - 1, 0.01, 0.15)
    critical = k**2 * E * tube(0.5, 0.01)[1] / G

    def loaded(mass):
        rna = {"mass": mass, "centre_of_mass": [0, 0, arm]}
        return mast(length, {"material.density": 1000, "turbine.rna": rna, "analysis.gravity_stiffness": True})

    assert wb.modes(loaded(0.995 * critical)).frequencies[0] < 0.02
    with pytest.raises(wb.DesignError, match=r"turbine\.tower\.sections: .*buckles"):
        wb.modes(loaded(1.005 * critical))


def test_a_rigid_transition_piece_passes_weight_on_as_a_stiff_frame_does():
    def softening(piece):
        heavy = {"substructure.transition_piece": piece | {"height": 12, "mass": 4.5e6}, "substructure.width": 3}
        return np.divide(*(bending(jacket(heavy | {"analysis.gravity_stiffness": on}), 1) for on in (True, False)))

    assert softening({"type": "rigid"}) < 0.85
    assert softening({"type": "rigid"}) == pytest.approx(softening({"type": "frame"}), rel=0.01)


def test_a_cantilevers_modes_have_no_effective_mass_across_their_motion():
    modes = wb.modes(pile({"analysis.element_length": 1}), 6)
    shares = dict(zip(modes.labels, modes.effective_mass / (30 * DENSITY * AREA), strict=True))
    assert shares["1st fore-aft"][1:] == pytest.approx(0, abs=1e-4)
    assert shares["2nd side-side"][::2] == pytest.approx(0, abs=1e-4)
    assert shares["1st vertical"][:2] == pytest.approx(0, abs=1e-3)
    assert shares["1st torsion"] == pytest.approx([0, 0, 0], abs=1e-9)


@pytest.mark.parametrize("legs", [3, 4])
@pytest.mark.parametrize("heading", [0, 17])
def test_a_pair_stays_whole_and_points_fore_aft_then_side_side(legs, heading):
    modes = wb.modes(jacket({"turbine": None, "substructure.legs": legs, "substructure.heading_deg": heading}), 1)
    top = modes.shapes[:, modes.mesh.node_at((0, 0, 20)), :2]
    assert modes.labels == ("1st fore-aft", "1st side-side")
    assert np.abs(top) / np.abs(top).max() == pytest.approx(np.eye(2), abs=1e-5)


def test_a_mode_that_lanczos_misses_is_found(monkeypatch):
    system, lanczos, calls = system_of(pile({"analysis.element_length": 1})), eigen._lanczos, []

    def forgetful(mass, factor, count):
        calls.append(count)
        values, shapes = lanczos(mass, factor, count + 1)
        return (values[1:], shapes[:, 1:]) if len(calls) == 1 else (values, shapes)

    monkeypatch.setattr(eigen, "_lanczos", forgetful)
    values = eigen.lowest_modes(system.stiffness, system.mass, system.factor, 3)[0]
    assert np.sqrt(values) / (2 * np.pi) == pytest.approx([6.73, 6.73, 26.7], rel=3e-3)


def test_strain_energy_splits_as_the_flexibilities_of_beam_and_spring():
    springs = {"type": "springs", "lateral": 1e14, "rotational": 3 * E * MOMENT / 30}
    weight = {"substructure.point_masses": [{"z": 0, "mass": 5e6}], "material.density": 1000}
    shares = wb.modes(pile(weight | {"foundation": springs})).strain_energy.loc["1st fore-aft"]
    assert shares.to_dict() == pytest.approx({"pile": 0.5, "soil": 0.5}, abs=1e-3)


def test_a_sea_state_does_not_solve_the_modes_again():
    design = wb.example("nrel5-monopile")
    other = design.updated({"site.states.0.hs": 1, "analysis.fatigue.scf": 2, "turbine.rotor.cut_out": 24})
    assert np.shares_memory(wb.modes(other).frequencies, wb.modes(design).frequencies)
    with pytest.raises(ValueError, match="read-only"):
        wb.modes(design).frequencies[0] = 1


def test_a_mesh_too_coarse_for_the_count_says_so():
    with pytest.warns(wb.DesignWarning, match="only 6 modes"):
        assert len(wb.modes(pile({"analysis.element_length": 30}))) == 6
