import json

import numpy as np
import pytest
from support import SEA, jacket, tube

import workbench as wb
from workbench.assessment.sn_curves import sn_curve
from workbench.cli import main
from workbench.design.site import SeaState
from workbench.dynamics.amplified import amplification, periodic_loads
from workbench.dynamics.conditions import Conditions

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

YEAR = 365.25 * 86400
HORNSEA = wb.example("nrel5-monopile")
ROUND = HORNSEA.updated({"turbine.rna": {"mass": 350e3, "centre_of_mass": [0, 0, 2], "inertia": [3e7] * 3}})
WIND = SEA | {"wind_speed": 16, "turbulence": 0.14, "hs": 0}


def loads(design, method="simplified", **options):
    """Fore-aft and side-side, at the mudline and then at the tower base."""
    return wb.fatigue(design, method, **options).loads_frame().iloc[:, 1:].to_numpy().ravel()


def stating(design, states, **settings):
    return design.updated({"site.states": states, "analysis.fatigue.simplified": settings})


def test_the_amplification_is_that_of_one_oscillator():
    assert np.abs(amplification(np.array([0, 0.3, 0.6]), 0.3, 0.05)) == pytest.approx([1, 10, 1 / np.hypot(3, 0.2)])


def test_waves_reach_the_tower_only_through_the_first_mode():
    with pytest.warns(wb.DesignWarning, match="load nothing above the sea"):
        whole = loads(stating(HORNSEA, [SEA], amplify="whole_moment"))
    assert whole[2] < 0.1 * loads(stating(HORNSEA, [SEA]))[2]


@pytest.mark.parametrize("direction", [0, 50])
def test_in_waves_one_mode_is_as_good_as_all(direction):
    design = stating(HORNSEA, [SEA | {"wave_direction_deg": direction}])
    simple, full = (wb.fatigue(design, method) for method in ("simplified", "spectral"))
    assert loads(design) == pytest.approx(loads(design, "spectral"), rel=0.03, abs=1e3)
    assert simple.governing.angle_deg == pytest.approx(full.governing.angle_deg, abs=1)
    assert simple.to_frame().damage.to_numpy() == pytest.approx(full.to_frame().damage, abs=0.1 * full.damage)


def test_an_imbalance_alone_is_one_cycle_a_turn():
    steady = {"site.states": [WIND | {"turbulence": 0}], "turbine.mass_imbalance": 1e5, "turbine.availability": 1}
    # With as little damping along the wind as across it, the pull's two parts stay a quarter turn apart.
    settings = {"submerged_environment": "free_corrosion", "simplified": {"amplify": "whole_moment", "damping": 0.01}}
    design = ROUND.updated(steady | {"analysis.gravity_stiffness": False, "analysis.fatigue": settings})
    speed, mode = design.turbine.rotor.rated_speed, wb.modes(design).labels.index("1st side-side")
    gain = abs(amplification(speed, wb.modes(design).frequencies[mode], wb.damping(design, 0)["total"].iloc[mode]))
    moment_range = 2 * 1e5 * (2 * np.pi * speed) ** 2 * (design.hub_height + 30) * gain
    life = wb.fatigue(design, "simplified").locations["mudline"]
    cycles = speed * design.analysis.fatigue.years * YEAR
    assert life.del_side_side == pytest.approx(moment_range * (cycles / 1e7) ** 0.25, rel=1e-3)
    stress = (80 / 25) ** 0.2 * moment_range * 3.1 / tube(6.2, 0.08)[1]
    assert life.damage == pytest.approx(cycles / sn_curve("D", "free_corrosion").cycles(stress), rel=1e-2)


def test_the_blades_pass_three_times_a_turn_unless_they_idle():
    conditions = Conditions.of(HORNSEA)
    frequencies, hub = periodic_loads(conditions, SeaState(**WIND | {"turbulence": 0}))
    assert frequencies == pytest.approx(np.array([1, 3]) * 12.1 / 60, rel=1e-3)
    assert hub[1, 0].real > 0  # a blade points up at zero phase, and none is before the tower
    assert not len(periodic_loads(conditions, SeaState(**WIND, parked=True))[0])


def test_load_factors_and_corrections_scale_their_own_loads():
    for state, own, other in ((SEA, "wave", "wind"), (WIND, "wind", "wave")):
        plain = loads(stating(HORNSEA, [state]))
        factors = {f"{own}_load_factor": 1.35, f"{other}_load_factor": 2}
        assert loads(stating(HORNSEA, [state], **factors)) == pytest.approx(1.35 * plain, abs=1)
    both = stating(HORNSEA, [SEA | {"probability": 0.5}, WIND | {"probability": 0.5}])
    sea, wind = (loads(stating(HORNSEA, [state | {"probability": 0.5}])) for state in (SEA, WIND))
    assert loads(both, corrections=[0.8, 1.5]) ** 4 == pytest.approx((0.8 * sea) ** 4 + (1.5 * wind) ** 4, rel=5e-3)


def test_the_stated_damping_acts_only_along_the_wind_of_a_running_rotor():
    state = WIND | {"hs": 2, "tp": 4, "wave_direction_deg": 45}
    design = HORNSEA.updated({"turbine.availability": 1})
    low, high = (loads(stating(design, [state], damping=ratio)) for ratio in (0.02, 0.1))
    assert low[0] > 1.1 * high[0] and low[1] == pytest.approx(high[1], rel=1e-3)
    low, high = (loads(stating(design, [state | {"parked": True}], damping=ratio)) for ratio in (0.02, 0.1))
    assert low == pytest.approx(high, rel=1e-3)


def test_turning_the_wind_over_a_matrix_only_turns_the_damage():
    springs = {"x": 2e9, "y": 2e9, "rx": 2e11, "ry": 2e11}
    terms = [{"row": name, "column": name, "stiffness": value} for name, value in springs.items()]
    design = HORNSEA.updated({"foundation": {"type": "matrix", "terms": terms, "held": ["z", "rz"]}})
    state = WIND | {"hs": 2, "wave_direction_deg": 30}
    ahead, turned = (stating(design, [state | {"wind_direction_deg": angle}]) for angle in (0, 60))
    assert loads(turned) == pytest.approx(loads(ahead), rel=5e-3)
    with pytest.raises(wb.DesignError, match="askew"):
        loads(turned.updated({"foundation.terms.2.stiffness": 1e11}))


def test_what_does_not_suit_is_refused_or_flagged():
    with pytest.raises(wb.DesignError, match="for monopiles"):
        wb.fatigue(jacket({"site.states": [SEA]}), "simplified")
    design = stating(HORNSEA, [SEA], secondary_steel=1)
    for corrections in ([1, 1], [0], [np.nan]):
        with pytest.raises(ValueError, match="one positive number for each of the 1"):
            wb.fatigue(design, "simplified", corrections=corrections)
    with pytest.raises(ValueError, match="for the simplified method"):
        wb.fatigue(design, "time", corrections=[1])
    with pytest.warns(wb.DesignWarning, match="simplified: has no effect on the spectral method"):
        wb.fatigue(design)
    with pytest.warns(wb.DesignWarning, match="analysis.soil: has no effect on the simplified"):
        wb.fatigue(design.updated({"analysis.soil": "eqla"}), "simplified")
    with pytest.warns(wb.DesignWarning, match="misses the higher modes"):
        wb.fatigue(stating(HORNSEA, [WIND]), "simplified")
    for idle in ({"hs": 0}, {"probability": 0}):
        assert wb.fatigue(stating(HORNSEA, [SEA | idle]), "simplified").damage == 0


def test_the_command_takes_the_method(capsys):
    main(["fatigue", "nrel5-monopile", "--method", "simplified", "--json"])
    printed = json.loads(capsys.readouterr().out)
    assert (printed["method"], printed["damage"]) == ("simplified", wb.fatigue(HORNSEA, "simplified").damage)
