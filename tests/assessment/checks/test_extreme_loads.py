import numpy as np
import pytest
from support import SAND, pile

import workbench as wb
from workbench.assessment.extremes.sea import extreme_sea
from workbench.assessment.extremes.sway import resonant_peak
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.piles.lone import LonePile
from workbench.loads.regular import breaking_height
from workbench.loads.waves import wave_spectrum
from workbench.studies.verification.groups.checks import STATIC, STILL, at_level

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

NREL = wb.example("nrel5-monopile")


def test_a_wave_is_capped_at_breaking_with_a_warning():
    design = pile({"site.extremes": STILL | {"wave_height": 25}, "analysis.checks.platform_level": 25})
    [wave] = extreme_sea(design.site).waves
    assert wave.shape.height == pytest.approx(0.95 * breaking_height(10, 30))
    assert wave.crest - wave.shape.trough == pytest.approx(breaking_height(10, 30))
    with pytest.warns(wb.DesignWarning, match="slam is left out"):
        wb.checks(design, "air_gap")


def test_the_resonant_sway_is_that_of_the_frequency_response():
    damping = {"structure": 0.005, "soil": 0, "water": 0}
    design = NREL.updated({"analysis.damping": damping, "analysis.checks.sway_damping": 0.005})
    conditions, sea = Conditions.of(design), extreme_sea(design.site)
    first = conditions.basis.frequencies[0]
    frequency, state = first * np.linspace(0.8, 1.2, 801), design.site.states[0]
    spectrum = wave_spectrum(
        frequency, design.site.waves, state.model_copy(update={"hs": sea.hs, "tp": sea.waves[0].shape.period})
    )
    top = wb.frf(design, "wave", "acceleration", frequencies=frequency).magnitude
    expected = np.sqrt(2 * np.log(10_800 * first) * np.trapezoid(top**2 * spectrum, frequency))
    shapes = conditions.basis.at_nodes[conditions.basis.system.mesh.top_nodes[0], 0, :2]
    assert np.abs(shapes) @ resonant_peak(
        conditions, sea.hs, [wave.shape.period for wave in sea.waves], 0
    ) == pytest.approx(expected, rel=0.03)


def test_the_foundation_moves_as_a_lone_pile_does_on_the_full_curves():
    piles = {"foundation": {"type": "piles", "embedment": 20}, "site.soil": [SAND], "analysis.element_length": 2}
    design = pile(STATIC | piles | {"site.extremes": STILL | {"wave_height": 16}, "substructure.flooded": True})
    checks, forces = wb.checks(design, ["rotation", "lateral_capacity"]), at_level(design, -30)
    shear, moment = forces[[0, 4], forces[4].argmax()]
    assert 0.5 * checks["rotation"].utilisation == pytest.approx(
        np.degrees(wb.pile(design, shear, moment).rotation), rel=0.01
    )
    reserve = min(wb.pushover(design, *1.35 * forces[[0, 4], case]).factor for case in forces[[0, 4]].argmax(axis=1))
    assert checks["lateral_capacity"].utilisation == pytest.approx(1.4 / reserve, rel=0.002)


@pytest.mark.parametrize("name", ["nrel5-monopile", "large-monopile", "piled-jacket"])
@pytest.mark.parametrize("moment", [2e8, -3e6])
def test_the_capacity_is_the_pushovers(name, moment):
    lone = LonePile.of(wb.example(name))
    assert lone.capacity(3e6, moment) == pytest.approx(lone.push(3e6, moment)[0].max(), rel=1e-3)
