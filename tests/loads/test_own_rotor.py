import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from support import SEA, SHARED, needs_shared

import workbench as wb
from workbench.design import files
from workbench.loads.rotor import operating_curve
from workbench.loads.rotor.lags import wake_followed
from workbench.loads.rotor.varying import varying_part

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

WINDY = [SEA | {"wind_speed": wind, "turbulence": 0.14, "probability": 0.5} for wind in (8, 17)]
NREL = wb.example("nrel5-monopile").updated({"site.states": WINDY})
IEA = wb.example("iea15-monopile").updated({"site.states": WINDY})
FLAT = {
    "pitches_deg": [0, 10],
    "rows": [{"tip_speed_ratio": x, "thrust": [0.7, 0.3], "power": [0.45, 0.2]} for x in (5, 9)],
}


def sketched(design):
    """The same turbine, known only by its power, diameter, speeds and mass."""
    data = design.to_dict()["turbine"]
    rotor = {key: data["rotor"][key] for key in ("diameter", "rated_power", "min_speed", "rated_speed")}
    return {"turbine": {"rna": {"mass": data["rna"]["mass"]}, "tower": data["tower"], "rotor": rotor}}


@pytest.mark.parametrize("design", [NREL, IEA], ids=["nrel", "iea"])
def test_main_figures_give_a_rotor_like_the_real_one_and_a_note(design):
    with pytest.warns(wb.DesignWarning, match=r"turbine\.rotor: assumed: inertia .*overhang .*tip_speed_ratio 8.*rna"):
        new = design.updated(sketched(design))
    assert new.turbine.rotor.inertia == pytest.approx(design.turbine.rotor.inertia, rel=0.12)
    ours, real = (wb.fatigue(each).loads_frame()["del_fore_aft_nm"].to_numpy() for each in (new, design))
    assert ours == pytest.approx(real, rel=0.25)
    assert wb.simulate(new.updated({"analysis.simulation.duration": 10}), 1)["power_w"].mean() == pytest.approx(
        design.turbine.rotor.rated_power, rel=0.1
    )


def test_assumed_values_follow_later_changes_and_are_not_saved():
    new = NREL.updated(sketched(NREL))
    assert "overhang" not in new.to_yaml()
    assert new.updated({"turbine.rotor.diameter": 140}).turbine.rotor.overhang == pytest.approx(0.09 * 70)
    assert new.updated({"turbine.rotor.blade_mass": 2e4}).turbine.rotor.inertia == pytest.approx(0.45 * 2e4 * 63**2)
    assert NREL.updated({"turbine.rotor.overhang": None}).turbine.rotor.overhang == pytest.approx(0.09 * 63)


@needs_shared
@pytest.mark.parametrize(
    ("design", "name"), [(NREL, "nrel5mw/Cp_Ct_Cq.NREL5MW.txt"), (IEA, "iea15/Cp_Ct_Cq.IEA15MW.txt")]
)
def test_a_performance_table_sets_the_steady_curve_and_the_simulated_rotor(design, name):
    table = wb.rotor_table(SHARED / "reference" / name)
    own = design.updated({"turbine.rotor.performance": table, "analysis.simulation.duration": 20})
    rotor = own.turbine.rotor
    curve, radius = operating_curve(rotor, 1.225), rotor.diameter / 2
    axes = [row["tip_speed_ratio"] for row in table["rows"]], table["pitches_deg"]
    for wind in (8, 14, 20):
        at = np.abs(curve.wind - wind).argmin()
        point, force = (
            (curve.speed[at] * radius / wind, np.degrees(curve.pitch[at])),
            0.5 * 1.225 * np.pi * (radius * wind) ** 2,
        )
        ct, cp = (
            RegularGridInterpolator(axes, [row[key] for row in table["rows"]])(point) for key in ("thrust", "power")
        )
        assert [curve.thrust[at], curve.torque[at] * curve.speed[at]] == pytest.approx(
            [ct * force, cp * force * wind], rel=0.02
        )
    steady = own.updated({"load_case.wind.speed": 20, "site.wind.shear_exponent": 0})
    assert wb.simulate(steady)["thrust_n"].mean() == pytest.approx(curve.thrust[at], rel=0.02)
    assert wb.fatigue(own).damage > 0


def test_stated_gains_replace_the_tuning():
    curve = operating_curve(NREL.turbine.rotor, 1.225)
    pitch, (proportional, integral) = np.degrees(curve.pitch[curve.is_pitching]), curve.pitch_loop[curve.is_pitching].T
    gains = {
        "type": "gains",
        "pitches_deg": pitch.tolist(),
        "proportional": proportional.tolist(),
        "integral": integral.tolist(),
    }
    same, softer = (
        NREL.updated({"turbine.rotor.pitch_tuning": g}) for g in (gains, gains | {"integral": (integral / 4).tolist()})
    )
    assert operating_curve(softer.turbine.rotor, 1.225).pitch_loop[-1, 1] == pytest.approx(integral[-1] / 4)
    assert wb.fatigue(same).damage == pytest.approx(wb.fatigue(NREL).damage, rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"performance": FLAT | {"pitches_deg": [0, 5, 10]}}, "performance.rows.0.thrust"),
        ({"performance": FLAT | {"pitches_deg": [2, 10]}}, "performance.pitches_deg"),
        ({"performance": FLAT | {"rows": FLAT["rows"][::-1]}}, "performance.rows"),
        ({"performance": FLAT | {"rows": [row | {"power": None} for row in FLAT["rows"]]}}, "performance.rows.0.power"),
        (
            {"pitch_tuning": {"type": "gains", "pitches_deg": [5, 0], "proportional": [1, 1], "integral": [1, 1]}},
            "pitch_tuning.pitches_deg",
        ),
    ],
)
def test_a_faulty_table_is_refused(changes, path):
    with pytest.raises(wb.DesignError) as error:
        NREL.updated({f"turbine.rotor.{key}": value for key, value in changes.items()})
    assert error.value.problems[0].path == f"turbine.rotor.{path}"


@pytest.mark.parametrize(
    ("text", "message"), [("# Pitch angle vector\n0 x\n", "line 2"), ("# Pitch angle vector\n0 1\n", "tsr")]
)
def test_a_faulty_file_is_refused(tmp_path, text, message):
    (tmp_path / "table.txt").write_text(text)
    with pytest.raises(wb.DesignError, match=message):
        wb.rotor_table(tmp_path / "table.txt")


def test_the_wakes_lag_is_oyes():
    k = np.geomspace(0.01, 2, 30)
    assert wake_followed(k / (2 * np.pi)) == pytest.approx((1 + 0.6j * k) / (1 + 1j * k) / (1 + 0.24375j * k))


def test_a_load_that_goes_with_the_square_of_the_gust_gets_its_variance():
    """u² / 2 has the slope u, and for a Gaussian u of unit variance the variance ½."""
    wind, frequency = np.linspace(-6, 6, 121), np.geomspace(1e-4, 10, 4000)
    chance = np.exp(-(wind**2) / 2) / np.exp(-(wind**2) / 2).sum()
    gusts = np.exp(-frequency / 0.01) / 0.01
    spectrum = varying_part(frequency, gusts, chance, np.outer(wind, np.ones_like(frequency)))
    fast = frequency > 0.01 * np.log(10)
    # Its fast part comes in bursts, and counts √(⟨u⁴⟩ / ⟨u²⟩²) times.
    assert np.trapezoid(spectrum / np.where(fast, np.sqrt(3), 1), frequency) == pytest.approx(0.5, rel=0.015)


def test_sway_just_above_rated_wind_warns_and_stays_near_the_simulation():
    state = SEA | {"wind_speed": 12.5, "turbulence": 0.14, "hs": 0}
    soft = NREL.updated({"material.youngs_modulus": 100e9, "site.states": [state], "analysis.simulation.seeds": 4})
    with pytest.warns(wb.DesignWarning, match="just above rated wind"):
        spectral = wb.fatigue(soft).locations["tower_base"].del_fore_aft
    assert spectral == pytest.approx(wb.fatigue(soft, "time").locations["tower_base"].del_fore_aft, rel=0.15)


def test_an_assumption_beside_a_preset_survives_saving():
    larger = IEA.updated({"turbine.rotor.diameter": 260, "turbine.rotor.inertia": None})
    again = files.from_bytes(larger.to_yaml().encode()).updated({"name": "Another"})
    assert again.turbine.rotor.inertia == larger.turbine.rotor.inertia != IEA.turbine.rotor.inertia


@pytest.mark.parametrize(("power", "diameter", "rpm"), [(8e6, 164, 12.1), (4.2e6, 150, 12), (14.5e6, 236, 8.4)])
def test_a_fast_rotor_runs_up_at_rated_torque_before_it_pitches(power, diameter, rpm):
    rotor = {"rated_power": power, "diameter": diameter, "min_speed": "4.5 rpm", "rated_speed": f"{rpm} rpm"}
    design = IEA.updated({"turbine": sketched(IEA)["turbine"] | {"rotor": rotor}, "site.wind.shear_exponent": 0})
    curve = operating_curve(design.turbine.rotor, 1.225)
    assert (np.diff(curve.speed) >= 0).all()
    assert curve.torque.max() == pytest.approx(design.turbine.rotor.rated_torque, rel=0.005)
    wind = curve.wind[curve.is_pitching][0] - 0.6
    found = wb.simulate(
        design.updated({"load_case.wind.speed": wind, "analysis.simulation": {"duration": 20, "settling": 200}})
    )
    assert found["rotor_speed_rpm"].mean() == pytest.approx(
        np.interp(wind, curve.wind, curve.speed) * 30 / np.pi, rel=0.03
    )
    assert wb.fatigue(design).damage > 0
