import json
from dataclasses import replace

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest
from support import CLAY, SAND, SEA, jacket

import workbench as wb
from workbench import cli
from workbench.commands import farm as command
from workbench.studies.farm import outcomes
from workbench.studies.farm.clusters import _greedy
from workbench.studies.farm.samples import Samples
from workbench.studies.sizing.trials import Fatigue

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

STATE = {"wind_speed": 9, "turbulence": 0.15, "hs": 1.7, "tp": 7, "probability": 1}
DESIGN = wb.example("nrel5-monopile").updated({"site.states": [STATE]})
ROW = [{"name": name, "x_m": 630 * index, "y_m": 0, "depth_m": 28 + 3 * index} for index, name in enumerate("ABC")]
HERE = wb.Pool(1)


def states_at(design, positions, **options):
    return [site.site.states[0] for site in wb.Layout(positions, **options).designs(design)]


def test_each_position_is_the_design_on_its_own_site():
    positions = [{"depth_m": 24, "scour_m": 3}, {"depth_m": 36, "soil": "clay"}, {"depth_m": 36, "states": "calm"}]
    layout = wb.Layout(positions, {"clay": [CLAY]}, {"calm": [SEA]}, same_length=True)
    by_hand = [
        {"site.scour_depth": 3, "site.states.0.hs": 1.7 * np.sqrt(30 / 24)},
        {"site.soil": [CLAY], "site.states.0.hs": 1.7 * np.sqrt(30 / 36)},
        {"site.states": [SEA]},
    ]
    with pytest.warns(wb.DesignWarning, match="no x_m and y_m, so wakes are left out"):
        farm = wb.farm(DESIGN, layout)
    for name, position, changes in zip("123", positions, by_hand, strict=True):
        depth = position["depth_m"]
        damage = wb.fatigue(
            DESIGN.updated({"site.water_depth": depth, "foundation.embedment": 75 - depth} | changes)
        ).damage
        assert farm.to_frame()["damage"][name] == pytest.approx(damage) == wb.fatigue(farm[name]).damage
    assert farm.steel_mass == pytest.approx(3 * wb.modes(DESIGN).steel_mass)


def test_wakes_follow_the_rose():
    rose = [{"offset_deg": 30 * sector, "share": float(sector == 0)} for sector in range(12)]
    first, second, _ = states_at(DESIGN.updated({"site.wind.directions": rose}), ROW)
    assert (first.wind_speed, first.turbulence) == (9, 0.15)
    assert 7 < second.wind_speed < 8.5 and second.wind_speed * second.turbulence > 1.2 * 9 * 0.15
    # Without a rose the wind comes evenly from all sides: two neighbours at 5 D, each for 6 % of the time.
    first, middle, last = states_at(DESIGN, ROW)
    assert first.wind_speed == last.wind_speed > middle.wind_speed and first.turbulence == last.turbulence
    in_wake = np.hypot(0.15, 1 / (1.5 + 0.8 * 5 / np.sqrt(0.8)))
    effective = (0.88 * 0.15**4 + 0.12 * in_wake**4) ** (1 / 4)
    assert middle.wind_speed * middle.turbulence == pytest.approx(9 * effective, rel=0.01)
    for changes in ({"site.states.0.parked": True}, {"site.states.0.wind_speed": 30}):
        assert states_at(DESIGN.updated(changes), ROW)[1].turbulence == 0.15
    assert states_at(DESIGN.updated({"site.states.0.wind_speed": 3}), ROW)[1].wind_speed == 3  # it still runs
    assert states_at(DESIGN, ROW, wakes=False, shoaling=False) == [DESIGN.site.states[0]] * 3


def test_a_positions_own_wind_and_turbulence_replace_the_wakes():
    winds = [STATE | {"wind_speed": 10, "turbulence": 0.2}, STATE | {"wind_speed": 20, "turbulence": 0.1}]
    layout = wb.Layout([ROW[0] | {"wind_factor": 0.9, "turbulence": 0.18}, ROW[1]])
    own, other = (site.site.states for site in layout.designs(DESIGN.updated({"site.states": winds})))
    assert [(state.wind_speed, state.turbulence) for state in own] == [(9, 0.24), (18, 0.12)]
    assert other[0].turbulence > 0.2


def test_no_stated_wind_or_turbulence_shrinks_the_gusts_in_a_wake():
    in_wakes = states_at(DESIGN, ROW)[1]
    own, fast = (
        states_at(DESIGN, [at | more for at in ROW])[1] for more in ({"turbulence": 0.2}, {"wind_factor": 1.2})
    )
    assert own.wind_speed == in_wakes.wind_speed < 9 and own.wind_speed * own.turbulence == pytest.approx(9 * 0.2)
    assert 9 * fast.turbulence == pytest.approx(in_wakes.wind_speed * in_wakes.turbulence, rel=0.007)


def test_a_wind_factor_neither_starts_nor_stops_the_rotor():
    design = DESIGN.updated({"site.states": [STATE | {"wind_speed": wind} for wind in (2.9, 3.1, 24.9, 26)]})
    rotor = design.turbine.rotor
    for site in wb.Layout([{"wind_factor": 0.9}, {"wind_factor": 1.1}]).designs(design):
        assert [rotor.runs_in(state.wind_speed, state.parked) for state in site.site.states] == [0, 1, 1, 0]


def test_what_does_not_follow_a_deeper_mudline_is_said_and_growth_does():
    growth = [{"top": 0, "bottom": -10, "thickness": 0.15}, {"top": -10, "bottom": -30, "thickness": 0.1}]
    details = [{"top": -30, "design_factor": 3}]
    design = DESIGN.updated({"site.marine_growth": growth, "analysis.fatigue.details": details})
    with pytest.warns(wb.DesignWarning) as caught:
        sites = wb.Layout([{"depth_m": 40}, {"name": "B", "depth_m": 25}], wakes=False).designs(design)
    assert [[band.bottom for band in site.site.marine_growth] for site in sites] == [[-10, -40], [-10, -30]]
    lowered, levels = (str(item.message) for item in caught)
    assert "Hs is lowered by up to 13%" in lowered and "do not follow the mudline" in levels
    assert sites[0].name.endswith("position 1")


def test_many_positions_of_one_structure_share_a_few_winds(monkeypatch):
    winds = [STATE | {"wind_speed": wind, "hs": 1, "probability": 0.3} for wind in (3.2, 11.6, 26)]
    design = DESIGN.updated({"site.states": winds})
    places = np.mgrid[:6, :4].reshape(2, -1).T * 750 + np.random.default_rng(0).uniform(-150, 150, (24, 2))
    grid = [{"x_m": x, "y_m": y, "depth_m": 30} for x, y in places]
    in_full, of, factors = [], Fatigue.of, [1.2, 1.1, 0.9]
    monkeypatch.setattr(Fatigue, "of", lambda self, site: in_full.append(site) or of(self, site))
    farm = wb.farm(design, grid, corrections=factors, pool=HERE)
    table = farm.to_frame()
    assert not in_full and table["damage"].max() > 1.1 * table["damage"].min()
    for name in ("2", "6", "9"):
        life = wb.fatigue(farm[name], corrections=factors)
        assert table["damage"][name] == pytest.approx(life.damage, rel=0.01)
        assert table["del_fore_aft_nm"][name] == pytest.approx(life.locations["mudline"].del_fore_aft, rel=0.003)
    # No verdict rests on the interpolation, and winds that are far apart are not sampled.
    site = farm["9"].updated({"analysis.fatigue.years": 20 / life.damage})
    samples = Samples.of([item.model_copy(update={"name": ""}) for item in farm.sites], farm.fatigue)
    assert samples.life(site, farm.fatigue).damage == pytest.approx(1, abs=1e-9)
    apart = wb.Layout([{"wind_factor": factor} for factor in np.linspace(0.8, 1, 24)]).designs(design)
    assert Samples.of([item.model_copy(update={"name": ""}) for item in apart], farm.fatigue) is None
    assert (
        Samples.of([item.model_copy(update={"name": ""}) for item in farm.sites], Fatigue(corrections=(1,) * 4)) is None
    )


def test_samples_give_way_where_the_blades_pass_a_resonance():
    stiff = {"substructure.sections.0.diameter": 8.5, "substructure.transition_piece.diameter": 8.8}
    design, rng = DESIGN.updated(stiff | {"site.water_depth": 12}), np.random.default_rng(0)
    winds = zip(7 - rng.integers(0, 13, 40) / 10, rng.uniform(0.84, 1.12, 40), strict=True)
    states = [STATE | {"wind_speed": wind, "turbulence": deviation / wind, "hs": 0} for wind, deviation in winds]
    sites = [design.updated({"site.states": [state]}) for state in states]
    samples = Samples.of(sites, Fatigue())
    for site in sites[:8]:
        assert samples.life(site, Fatigue()).damage == pytest.approx(wb.fatigue(site).damage, rel=0.03, abs=0)


@pytest.mark.parametrize("method", ["spectral", "simplified"])
def test_corrections_from_own_loads_give_those_loads_back(method):
    states = [STATE | {"probability": 0.7, "wave_direction_deg": 30}, STATE | {"hs": 3, "probability": 0.3}]
    design, loads = DESIGN.updated({"site.states": states}), np.array([25e6, 45e6])
    factors = wb.correction_factors(design, method, loads=loads)
    table = wb.farm(design, [{"depth_m": 30}], method=method, corrections=factors).to_frame()
    expected = ([0.7, 0.3] @ loads**4 * 20 * 365.25 * 86_400 / 1e7) ** (1 / 4)
    assert table["del_fore_aft_nm"]["1"] == pytest.approx(expected, rel=1e-6)
    with pytest.raises(wb.DesignError, match="are they ranges in N m"):
        wb.correction_factors(design, method, loads=loads / 1e6)


def test_corrections_in_time_give_the_reference_the_time_methods_load():
    design = DESIGN.updated({"analysis.simulation": {"duration": 30, "seeds": 1}})
    farm = wb.farm(design, wb.Layout(ROW, wakes=False), corrections="time", reference="B")
    counted = wb.fatigue(farm["B"], "time").locations["mudline"]
    ours = farm.to_frame().loc["B", ["del_fore_aft_nm", "del_side_side_nm"]]
    assert (ours**4).sum() == pytest.approx(counted.del_fore_aft**4 + counted.del_side_side**4, rel=1e-6)


def test_tailoring_to_the_reference_gives_every_position_its_stress():
    layout = wb.Layout(ROW[::2], wakes=False)
    table = wb.farm(DESIGN, layout, tailor="stress", reference="A", pool=HERE).to_frame()
    stress = wb.farm(DESIGN, layout).to_frame()["mudline_stress_pa"]["A"]
    assert list(table["mudline_stress_pa"]) == pytest.approx([stress] * 2, rel=1e-3)
    assert table["diameter_m"].is_monotonic_increasing


def test_one_position_that_fails_spares_the_others(monkeypatch):
    figures = outcomes._figures
    monkeypatch.setattr(outcomes, "_figures", lambda life: 1 / (life.design.site.water_depth - 33) and figures(life))
    positions = [{"depth_m": 30}, {"depth_m": 900}, {"depth_m": 30, "soil": "thin"}, {"depth_m": 33}]
    with pytest.warns(wb.DesignWarning, match="At positions 2, 3, 4, no result: site.water_depth"):
        farm = wb.farm(DESIGN, wb.Layout(positions, {"thin": [SAND | {"bottom": 20}]}), pool=HERE)
    assert farm.worst_damage == wb.fatigue(DESIGN).damage
    assert "soil profile" in farm.errors["3"] and "ZeroDivisionError" in farm.errors["4"]


def test_a_jacket_goes_through_a_farm_too():
    design = jacket({"site.states": [SEA], "turbine": None, "substructure.bays": 2})
    assert wb.farm(design, [{"depth_m": 50}]).worst_damage == wb.fatigue(design).damage


@pytest.mark.parametrize(
    ("layout", "options", "message"),
    [
        ([], {}, "there are none"),
        ([{"depth": 30}], {}, "unknown column 'depth'"),
        ([{"depth_m": "deep"}], {}, "depth_m of position 1 is no number"),
        ([{"turbulence": 14}], {}, "turbulence of position 1 must be from 0.01 to 0.8"),
        ([ROW[0], ROW[0]], {}, "'A' is used twice"),
        ([ROW[0], ROW[1] | {"x_m": 5}], {}, "A and B are 5 m apart"),
        ([ROW[0], {"name": "B"}], {}, "B lacks x_m"),
        ([{"soil": "north"}], {}, "name the soil north, but none"),
        (wb.Layout([{"states": "s"}], states={"s": [{"hs": 1}]}), {}, r"states\.s\.0\.wind_speed"),
        (wb.Layout(ROW, wake_decay=4), {}, "wake_decay"),
        ([{"depth_m": -30}], {}, "no position has a result"),
        (ROW, {"reference": "A"}, "no effect"),
        (ROW, {"tailor": "stress", "reference": "Z"}, "no position 'Z'"),
        (ROW, {"limits": wb.Limits(diameter=6)}, "without tailoring"),
        (ROW, {"tailor": True, "limits": wb.Limits(plate_step=1)}, "^plate_step"),
    ],
)
def test_a_bad_farm_is_refused(layout, options, message):
    with pytest.raises(wb.DesignError, match=message):
        wb.farm(DESIGN, layout, **options)


def test_clusters_take_the_greatest_saving_first_and_cover_every_position():
    masses = np.array([[1, 2, 5, 9], [np.inf, 2, 5, 9], [np.inf, np.inf, 5, 9], [np.inf, np.inf, np.inf, 9]])
    assert [plan.tolist() for plan in _greedy(masses, None)] == [[3] * 4, [1, 1, 3, 3], [1, 1, 2, 3], [0, 1, 2, 3]]
    assert [plan.tolist() for plan in _greedy(np.array([[1, np.inf], [np.inf, 1]]), None)] == [[0, 1]]


def test_every_position_passes_with_its_clusters_design():
    layout = wb.Layout([ROW[0], ROW[2], ROW[1] | {"depth_m": 70}], wakes=False)
    limits = wb.Limits(diameter=(6, 7), wall=(0.06, 0.1), embedment=32)
    farm = wb.farm(DESIGN.updated({"site.extremes": None}), layout, tailor=True, limits=limits, pool=HERE)
    with pytest.warns(wb.DesignWarning, match="leave out the 1 position"):
        clusters = wb.clusters(farm, pool=HERE)
    curve, table = clusters.to_frame(), farm.to_frame()
    assert farm.infeasible == ["B"] and "no pile within the limits" in table["note"]["B"]
    assert list(curve.index) == [1, 2] and curve["extra_steel_kg"][1] > curve["extra_steel_kg"][2] == 0
    for count in curve.index:
        designs = [clusters.design_at(name, count) for name in "AC"]
        assert len({design.substructure for design in designs}) == clusters[count]["design"].nunique() == count
        assert not any(wb.checks(design).failed for design in designs)
        assert sum(wb.modes(design).steel_mass for design in designs) == pytest.approx(curve["steel_mass_kg"][count])
    assert clusters.uniform_steel_mass == pytest.approx(curve["steel_mass_kg"][1])
    for figure in (
        wb.plots.clusters(clusters, clusters),
        wb.plots.farm_map(farm, farm),
        wb.plots.farm_depths(farm, farm),
    ):
        go.Figure(figure.to_dict())  # validates
    assert len(wb.plots.farm_map(farm, by="mass").data[1].x) == 1
    with pytest.raises(wb.DesignError, match="tailored for least steel"):
        wb.clusters(replace(farm, tailoring=None))


def test_one_design_for_all_is_sized_anew_where_no_positions_own_will_do():
    # The deep position needs steel, and the one in soft soil length.
    soft = [SAND | {"friction_angle_deg": 27, "unit_weight": 7e3}]
    layout = wb.Layout([{"depth_m": 34}, {"depth_m": 25, "soil": "soft"}], {"soft": soft})
    limits = wb.Limits(diameter=6.5, wall=(0.07, 0.1), embedment=(25, 40), plate_step="10 mm")
    farm = wb.farm(DESIGN, layout, tailor=True, limits=limits, pool=HERE)
    clusters, own = wb.clusters(farm, 1, pool=HERE), farm.to_frame()
    shared = clusters[1].iloc[0]
    assert (shared["walls_mm"], shared["embedment_m"]) not in zip(own["walls_mm"], own["embedment_m"], strict=True)
    assert all(wb.checks(clusters.design_at(name, 1)).passes for name in "12")


def test_a_cluster_shortens_no_pile_whose_soil_goes_unchecked():
    layout = wb.Layout([{"depth_m": 28}, {"depth_m": 33}], same_length=True)
    limits = wb.Limits(diameter=6.5, plate_step="5 mm")
    farm = wb.farm(DESIGN.updated({"site.extremes": None}), layout, tailor=True, limits=limits, pool=HERE)
    assert list(farm.to_frame()["embedment_m"]) == [47, 42]
    assert list(wb.clusters(farm, 1, pool=HERE)[1]["embedment_m"]) == [47, 47]


def test_a_shallow_soil_profile_cuts_no_pile_short_unchecked():
    layout = wb.Layout([{"soil": "thin"}], {"thin": [SAND | {"bottom": 20}]})
    with pytest.raises(wb.DesignError, match="soil profile"):
        wb.farm(DESIGN.updated({"site.extremes": None}), layout, tailor=True, limits=wb.Limits(6.5, 0.09), pool=HERE)


def test_processes_and_a_dask_cluster_give_the_same_table():
    distributed = pytest.importorskip("distributed")
    alone = wb.farm(DESIGN, ROW, pool=HERE).to_frame()
    pd.testing.assert_frame_equal(wb.farm(DESIGN, ROW, pool=wb.Pool(2)).to_frame(), alone, rtol=1e-9)
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "processes": False}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster:
        spread = wb.farm(DESIGN, ROW, pool=wb.Pool(scheduler=cluster.scheduler_address))
    pd.testing.assert_frame_equal(spread.to_frame(), alone, rtol=1e-9)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    DESIGN.save("design.yaml")
    (tmp_path / "farm.csv").write_text("name,x,y,depth\n=A,0,0,28\nB,900,0,31\nC,0,900,34\n")

    def run(*words):
        return cli.main(["farm", "design.yaml", "farm.csv", "--workers", "1", *words]), *capsys.readouterr()

    return run


def test_an_interrupted_command_goes_on_where_it_stopped(run, monkeypatch, tmp_path):
    def interrupt(share):
        if share > 0.5:
            raise KeyboardInterrupt

    whole, done, figures = json.loads(run("--json")[1]), [], outcomes._figures
    monkeypatch.setattr(outcomes, "_figures", lambda life: done.append(life) or figures(life))
    monkeypatch.setattr(command, "progress_line", lambda: interrupt)
    assert run("--json")[0] == 130 and len(done) == 2
    [journal] = tmp_path.glob("cache/workbench/*")
    journal.write_text(journal.read_text()[:-20])  # as if it were killed while writing
    monkeypatch.setattr(command, "progress_line", lambda: None)
    assert run("--corrections", "1", "2")[0] == 2 and journal.exists()
    assert json.loads(run("--json")[1]) == whole and len(done) == 4 and not journal.exists()
    assert whole["count"] == 3 and whole["steel_mass_kg"] == whole["uniform_steel_mass_kg"]


def test_a_journal_gives_nothing_for_inputs_that_have_changed(tmp_path):
    pool, positions = wb.Pool(1, journal=tmp_path / "kept"), [{"depth_m": 30, "soil": "own"}]
    first = {"design": DESIGN, "layout": wb.Layout(positions, {"own": [SAND]})}
    others = [
        {"design": DESIGN.updated({"analysis.fatigue.years": 30})},
        {"layout": wb.Layout(positions, {"own": [SAND | {"friction_angle_deg": 30}]})},
        {"corrections": [1.1]},
    ]
    assert len({wb.farm(**first | other, pool=pool).worst_damage for other in [{}, *others, {}]}) == 4


def test_the_command_tailors_and_writes_its_files(run, tmp_path):
    (tmp_path / "farm.csv").write_text("name,x,y,depth,soil\n=A,0,0,28,\nB,900,0,33,sand\n")
    DESIGN.updated({"site.soil": [SAND]}).save("sand.yaml")
    words = ["--tailor", "--clusters", "--no-wakes", "--soil", "sand=sand.yaml", "--set", "site.extremes=null"]
    words += ["--out", "table.csv", "--designs", "piles", "--journal", "kept"]
    result = json.loads(run(*words, "--json")[1])
    assert result["worst_damage"] <= 1 and result["steel_mass_kg"] < result["uniform_steel_mass_kg"]
    assert wb.fatigue(wb.load("piles/position-B.yaml")).damage == pytest.approx(result["positions"][1]["damage"])
    assert pd.read_csv("table.csv")["name"][0] == "'=A" and len(result["clusters"]) == 2
    assert "--force replaces it" in run(*words)[2]
    code, text, _ = run(*words, "--force")
    assert code == 0 and "One design for all takes" in text and "Governed by" in text


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--clusters"], "it needs --tailor"),
        (["--soil", "x"], "expected NAME=FILE"),
        (["--states", "x=farm.csv"], "farm.csv: it holds positions"),
        (["--corrections", "1", "2"], "each of the 1 sea states"),
        (["--journal", "design.yaml"], "holds something else"),
        (["--scheduler", "nonsense://"], "no effect with a scheduler"),
    ],
)
def test_the_command_refuses_bad_options(run, words, message):
    code, _, error = run(*words)
    assert code == 2 and message in error and wb.load("design.yaml") == DESIGN
