import numpy as np
import pytest
from support import CLAY, SAND, jacket, pile, tube

import workbench as wb
from workbench.soil.profile import Profile
from workbench.studies.verification.groups.piles import head_flexibility


def in_soil(layers, embedment, changes=None):
    return pile({"site.soil": layers, "foundation": {"type": "piles", "embedment": embedment}} | (changes or {}))


def test_a_pile_couples_sway_and_tilt_alike_in_both_planes():
    flexibility = head_flexibility(in_soil([SAND], 60))
    assert flexibility[1, 3] == pytest.approx(-flexibility[0, 4], rel=1e-6, abs=0)


def test_overburden_adds_up_through_layers_and_strength_follows_its_taper():
    layers = [SAND | {"bottom": 10}, CLAY | {"bottom": 30, "shear_strength": {"top": 40e3, "bottom": 80e3}}]
    design = in_soil(layers, 25)
    profile = Profile(design.site, design.foundation)
    ((layer, _, ground),) = profile.layers_at(np.array([20.0]), np.array([6.0]))
    assert profile.axial(layer, ground).shaft.peak / (6 * np.pi) == pytest.approx(
        0.5 * np.sqrt(60e3 * (10 * 10e3 + 10 * 8e3))
    )


def test_scour_is_deeper_water_over_a_shorter_pile():
    wet = {"analysis.added_mass": True, "analysis.element_length": 1}
    scoured = in_soil([CLAY], 30, wet | {"site.scour_depth": 5.3})
    deeper = in_soil([CLAY], 24.7, wet | {"site.water_depth": 35.3})
    assert wb.modes(scoured).frequencies[:6] == pytest.approx(wb.modes(deeper).frequencies[:6], rel=5e-4)


def test_splitting_a_layer_changes_nothing():
    whole, split = in_soil([SAND], 30), in_soil([SAND | {"bottom": 7.3}, SAND], 30)
    assert wb.modes(split).frequencies == pytest.approx(wb.modes(whole).frequencies, rel=1e-4)


def test_springs_taken_from_a_pile_replace_it():
    piled = in_soil([SAND], 30)
    k = np.linalg.inv(head_flexibility(piled))
    springs = {
        "lateral": k[0, 0],
        "rotational": k[4, 4],
        "coupling": -k[0, 4],
        "vertical": k[2, 2],
        "torsional": k[5, 5],
    }
    sprung = pile({"foundation": {"type": "springs", **springs}})
    assert head_flexibility(sprung) == pytest.approx(head_flexibility(piled), abs=1e-18)


def test_piles_under_a_jacket_soften_it_and_add_their_steel():
    piled = jacket({"site.soil": [SAND], "foundation": {"type": "piles", "embedment": 40, "diameter": 2, "wall": 0.05}})
    assert 0.8 < wb.modes(piled).frequencies[0] / wb.modes(jacket()).frequencies[0] < 0.99
    assert wb.modes(piled).steel_mass - wb.modes(jacket()).steel_mass == pytest.approx(160 * 8500 * tube(2, 0.05)[0])
