import numpy as np
import pytest
from support import pile

import workbench as wb
from workbench.studies.verification.groups.simulation import ICE

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

MONOPILE = wb.example("nrel5-monopile").updated(
    {
        "load_case.ice": ICE,
        "analysis.damping": {"structure": 0.01, "soil": 0, "water": 0},
        "analysis.simulation.duration": 90,
    }
)


def test_a_monopile_passes_through_the_three_regimes():
    sweep = wb.ice_sweep(MONOPILE, [0.002, 0.02, 0.06, 0.1, 0.15, 0.3])
    table, second = sweep.to_frame(), wb.modes(MONOPILE).frequencies[2:4].max()
    names = "intermittent crushing", "frequency lock-in", "continuous brittle crushing"
    assert table["regime"].tolist() == np.repeat(names, 2).tolist()
    assert sweep.lock_in == (0.06, 0.1)
    assert 3e6 < table["peak_load_n"][0.002] < 3.5e6
    assert table["frequency_hz"].loc[0.06:0.1].to_numpy() == pytest.approx(second, rel=0.04)
    assert table["speed_ratio"].loc[0.06:0.1].between(1, 1.6).all()


def test_the_full_model_locks_in_as_the_modes_do():
    design = MONOPILE.updated({"load_case.ice.speed": 0.08, "analysis.simulation": {"duration": 150, "settling": 40}})
    modal, full = (wb.simulate(design.updated({"analysis.simulation.solver": s})) for s in ("modal", "newmark"))
    assert modal.ice_regime.name == full.ice_regime.name == "frequency lock-in"
    assert full["waterline_speed_m_s"].std() == pytest.approx(modal["waterline_speed_m_s"].std(), rel=0.03)


def test_ice_crushes_against_every_member_of_a_jacket():
    design = wb.example("four-leg-jacket").updated(
        {"load_case.ice": ICE | {"peak_load": 3.5e5, "speed": 1}, "analysis.simulation": {"duration": 2, "settling": 1}}
    )
    assert wb.simulate(design).ice_regime.mean_load == pytest.approx((4 + 8) * 1e5, rel=0.05)


def test_ice_needs_a_member_at_the_surface_and_a_sweep_needs_ice():
    with pytest.raises(wb.DesignError, match="no member passes"):
        wb.simulate(pile({"substructure.interface_level": -5, "load_case.ice": ICE}))
    with pytest.raises(wb.DesignError, match=r"load_case\.ice: missing"):
        wb.ice_sweep(pile())


def test_slow_ice_is_given_time_to_bend_the_pile():
    slow = MONOPILE.updated({"load_case.ice.speed": 0.0004, "analysis.simulation.duration": 5})
    assert wb.simulate(slow).ice_regime.mean_load == pytest.approx(3.5e6 * 0.4 ** (1 / 3), rel=0.01)
    with pytest.warns(wb.DesignWarning, match="to reach its peak load"):
        assert wb.simulate(slow.updated({"load_case.ice.speed": 0.002})).ice_regime.name == "intermittent crushing"
