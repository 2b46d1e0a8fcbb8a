from typing import get_args

import numpy as np
import pytest
from scipy import integrate

import workbench as wb
from workbench.assessment import dirlik
from workbench.assessment.details import Details, idle_details
from workbench.assessment.rainflow import rainflow
from workbench.assessment.sn_curves import sn_curve
from workbench.design.analysis import DnvCurve, EurocodeCurve

RANGES = np.geomspace(1e6, 1e9, 200)
SEAWATER = ["cathodic_protection", "free_corrosion"]


def test_ranges_below_the_cut_off_do_no_damage():
    curve = sn_curve("EC71", "air")
    assert rainflow([0, 28e6, 0]).damage(curve) == 0
    assert rainflow([0, 29e6, 0]).damage(curve) == pytest.approx((29 / (0.737 * 71)) ** 5 / 5e6, rel=2e-3)


@pytest.mark.parametrize("environment", SEAWATER)
def test_in_seawater_a_category_is_weaker_than_in_air_and_matches_its_dnv_class(environment):
    for name, twin in zip(get_args(EurocodeCurve), get_args(DnvCurve), strict=False):
        wet, dry, dnv = sn_curve(name, environment), sn_curve(name, "air"), sn_curve(twin, environment)
        assert (wet.cycles(RANGES) < dry.cycles(RANGES)).all()
        assert wet.thickness_exponent >= max(dry.thickness_exponent, dnv.thickness_exponent)
        if dnv.slopes[0] == 3:
            assert wet.cycles(RANGES) == pytest.approx(dnv.cycles(RANGES), rel=0.01)


@pytest.mark.parametrize("deviation", [1e6, 2e6, 5e6, 1e7, 3e7, 1e9])
@pytest.mark.parametrize("second_peak", [0.01, 1])
def test_dirlik_with_a_cut_off_is_the_integral_over_its_density(deviation, second_peak):
    variances = deviation**2 * np.array([1, second_peak]) / (1 + second_peak)
    moments = np.array([0.2, 0.5]) ** np.array([[0], [1], [2], [4]]) @ variances
    curves = [sn_curve("EC71", "air"), sn_curve("D", "air"), sn_curve("EC36", "air")]

    def damage(part, curve):
        """Over u = (S / scale)^shape, whose density is exp(−u)."""
        cut, knee = (np.array([curve.cut_off, curve.knee_stress]) / part.scale) ** part.shape
        pieces = (np.linspace(*ends, 20_001) for ends in [(cut, min(knee, cut + 60)), (knee, knee + 60)])
        return part.rate * sum(
            integrate.simpson(np.exp(-u) / curve._replace(cut_off=0).cycles(part.scale * u ** (1 / part.shape)), x=u)
            for u in pieces
        )

    expected = [sum(damage(part, curve) for part in dirlik.ranges(moments)) for curve in curves]
    found = dirlik.damage_rate(np.tile(moments[:, None], 3), curves, np.arange(3))
    assert found == pytest.approx(expected, rel=1e-4, abs=0)


def test_dirlik_with_a_cut_off_stays_finite_and_grows_with_the_stress():
    variance = np.append(0, np.geomspace(1e-60, 1e24, 2000))
    for moments in (0.3 ** np.array([0, 1, 2, 4]), [2, 0.7, 0.29, 0.0641]):
        rates = dirlik.damage_rate(np.outer(moments, variance), [sn_curve("EC90", "air")], np.array(0))
        assert rates[0] == 0
        assert np.isfinite(rates).all()
        assert (np.diff(rates) >= 0).all()


@pytest.mark.parametrize(
    ("settings", "keys"),
    [
        ({"curve": "EC90"}, ["curve"]),
        ({"curve": "EC90", "details": [{"top": 20, "curve": "D"}]}, []),
        ({"curve": "EC90", "splash_environment": "air", "submerged_environment": "air"}, []),
        ({"details": [{"bottom": 20, "curve": "EC71"}, {"top": -20, "curve": "EC80"}]}, ["details.1.curve"]),
    ],
)
def test_a_category_in_seawater_is_named_in_a_warning(settings, keys):
    design = wb.example("nrel5-monopile").updated({"analysis.fatigue": settings})
    welds = Details(design, np.array([-25.0, 0, 40]), np.array(["pile", "pile", "tower"]))
    assert [problem.path for problem in idle_details(design, [welds])] == [f"analysis.fatigue.{key}" for key in keys]


def test_an_unknown_curve_or_environment_is_refused():
    for arguments in (("EC70", "air"), ("EC71", "sea")):
        with pytest.raises(ValueError, match="choose from"):
            sn_curve(*arguments)
