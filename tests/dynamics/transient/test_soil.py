import numpy as np
import pytest
from support import CLAY

import workbench as wb
from workbench.dynamics.building import system_of
from workbench.dynamics.transient.kernels.soil import excess_forces
from workbench.soil.sliders import sliders_of

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

LARGE = wb.example("large-monopile")
DESIGNS = {"pisa": LARGE, "sand": wb.example("nrel5-monopile"), "clay": LARGE.updated({"site.soil": [CLAY]})}


@pytest.mark.parametrize("name", DESIGNS)
def test_sliders_trace_masings_loop(name):
    system = system_of(DESIGNS[name])
    springs = system.supports.springs[0]
    soil = sliders_of([springs], system.mesh, hysteretic=True)
    slips, excess, count = np.zeros((2, len(soil.reach))), np.zeros(2 * len(soil.initial)), len(soil.initial)

    def force(y):
        excess_forces(soil, slips, np.tile([0.6 * y, 0.8 * y], count), True, excess)
        return (soil.initial * y - excess[::2] / 0.6) / springs.weight

    def backbone(y):
        return springs.curve.resistance(np.full(count, y))

    peak = backbone(0.03)
    assert force(0.03) / peak == pytest.approx(1, abs=0.015)
    assert force(-0.01) / peak == pytest.approx(1 - 2 * backbone(0.02) / peak, abs=0.02)
    force(0.005), force(-0.004)  # an inner loop, which the soil forgets once it is closed
    assert force(0.05) / backbone(0.05) == pytest.approx(1, abs=0.015)


@pytest.mark.parametrize("name", DESIGNS)
def test_a_held_pull_deflects_the_pile_as_the_static_analysis_does(name):
    design = DESIGNS[name].updated(
        {"load_case.pull.force": 2e6, "analysis.simulation": {"duration": 1, "soil": "elastic"}}
    )
    start = wb.simulate(design).to_frame().iloc[0]
    static = wb.pile(design.updated({"analysis.gravity_stiffness": False}), 2e6, start["mudline_moment_y_nm"])
    assert start["mudline_x_m"] == pytest.approx(static.deflection, rel=0.025)


def test_only_masings_soil_takes_energy():
    damping = {"structure": 1e-4, "soil": 0, "water": 0}
    design = LARGE.updated(
        {"load_case.pull.force": 1.5e6, "analysis.damping": damping, "analysis.simulation.duration": 60}
    )

    def left(soil):
        top = wb.simulate(design.updated({"analysis.simulation.soil": soil}))["top_x_m"]
        return np.ptp(top.loc[45:]) / np.ptp(top.loc[:15])

    assert left("elastic") == pytest.approx(1, abs=0.02)
    assert left("masing") < 0.8


def test_eqlb_gives_the_deflection_on_masing_springs_in_a_moderate_sea():
    state = {"wind_speed": 0, "turbulence": 0, "hs": 2.5, "tp": 7, "probability": 1}
    design = LARGE.updated({"site.states": [state], "analysis.soil": "eqlb", "analysis.simulation.duration": 1200})
    found = wb.simulate(design, 0)
    assert (found.solver, found.soil) == ("newmark", "masing")
    assert wb.equivalent_linear(design, 0).deflection_std == pytest.approx(found["mudline_x_m"].std(), rel=0.15)
