import numpy as np
import pytest

import workbench as wb
from workbench.loads import wakes


def test_a_full_wake_is_jensens_formula_and_reaches_only_downwind():
    pair = np.array([[0, 0], [0, 7.0]])
    found = wakes.jensen(pair, lambda wind: 0.75 + 0 * wind, np.array([10.0]), np.array([90, 270, 0]), 0.05)[..., 0]
    slowed = 10 * (1 - 0.5 / 1.7**2)
    assert found == pytest.approx(np.array([[10, slowed], [slowed, 10], [10, 10]]))


def test_a_neighbours_turbulence_is_met_for_six_per_cent_of_the_rose():
    found = wakes.Surroundings.of(np.array([[0, 0], [5.0, 0]]), 1).turbulence(0.1, 0.64)
    assert found[0] == pytest.approx(np.hypot(0.1, 1 / 6.5)) and found[90] == 0.1
    assert (found > 0.1).mean() == pytest.approx(0.06, abs=0.005)
    assert (wakes.Surroundings.of(np.array([[0, 0], [10.5, 0]]), 1).turbulence(0.1, 0.64) == 0.1).all()


def test_deep_in_a_farm_the_ambient_turbulence_rises():
    grid = np.array([(12.0 * column, 12.0 * row) for column in range(8) for row in range(8)])
    found = wakes.Surroundings.of(grid, 63).turbulence(0.1, 0.64)  # the corner with all others toward −x and −y
    assert found[20] == pytest.approx((np.hypot(0.1, 0.36 / (1 + 0.2 * 12 / 0.8)) + 0.1) / 2)
    assert found[110] == 0.1


def test_the_thrust_coefficient_is_that_of_a_running_rotor():
    coefficient = wakes.thrust_coefficient(wb.example("nrel5-monopile").turbine.rotor, 1.225)
    idling, partial_load, pitched, stopped = coefficient(np.array([2, 8, 20, 26]))
    assert idling == stopped == 0 and 0.7 < partial_load < 0.9 and 0.07 < pitched < 0.14
