import json
import re
import subprocess
import sys
import tomllib
from types import SimpleNamespace

import pytest
from support import ROOT, SEA, SHARED, needs_shared, pile

import workbench as wb
from workbench import cli, launch


@pytest.fixture
def run(capsys):
    def command(*words):
        try:
            code = cli.main(words)
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return command


def test_modes_prints_a_table_or_json(run, tmp_path):
    pile().save(tmp_path / "pile.yaml")
    code, out, _ = run("modes", str(tmp_path / "pile.yaml"), "--count", "3")
    assert code == 0 and re.search(r"1st torsion +26\.75", out) and "Steel mass: 350.4 t" in out
    result = json.loads(run("modes", str(tmp_path / "pile.yaml"), "--interface", "fixed", "--count", "3", "--json")[1])
    assert result["frequencies_hz"] == pytest.approx([42.84, 42.84, 53.68], abs=0.01)


def test_fatigue_takes_changes_and_keeps_warnings_off_the_output(run):
    changes = ["--set", "site.states.0.probability=50 %", "--set", "turbine.rna.mass=400 t"]
    code, out, err = run("fatigue", "nrel5-monopile", *changes, "--json")
    with pytest.warns(wb.DesignWarning):
        life = wb.fatigue(
            wb.example("nrel5-monopile").updated({"site.states.0.probability": 0.5, "turbine.rna.mass": 4e5})
        )
    assert code == 0 and err.startswith("warning: site.states: the probabilities add up")
    assert json.loads(out)["life_years"] == pytest.approx(life.life_years)
    assert json.loads(out)["locations"]["tower_base"]["del_side_side_nm"] == pytest.approx(
        life.locations["tower_base"][2]
    )
    assert str(life) in run("fatigue", "nrel5-monopile", *changes)[1]


def test_an_endless_life_is_still_json(run):
    calm = json.dumps([SEA | {"hs": 0}])
    result = json.loads(
        run("fatigue", "nrel5-monopile", "--set", f"site.states={calm}", "--set", "turbine=null", "--json")[1]
    )
    assert result["life_years"] is None and result["locations"]["tower_base"] is None


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["modes", "nowhere.yaml"], "cannot open nowhere.yaml"),
        (["modes", "nrel5"], "the examples are"),
        (["modes", "."], "cannot open"),
        (["mode", "piled-jacket"], "is no command"),
        (["modes", "piled-jacket", "--count", "0"], "--count"),
        (["modes", "piled-jacket", "--set", "site.water_depth"], "PATH=VALUE"),
        (["modes", "piled-jacket", "--set", "site.water_depth=[1"], "site.water_depth: not valid YAML"),
        (["modes", "piled-jacket", "--set", "site.water_depth.x=1"], "no key 'x'"),
        (["modes", "piled-jacket", "--set", "site.soil.9.bottom=1"], "no item 9"),
        (["modes", "piled-jacket", "--set", "turbine=3", "--set", "turbine.preset=x"], "turbine.preset"),
        (["modes", "piled-jacket", "--set", "substructure.brace.wall=20"], "did you mean 20 mm?"),
        (["fatigue", "piled-jacket", "--method", "guess"], "--method"),
        (["nowhere.yaml"], "cannot open"),
    ],
)
def test_bad_input_exits_2_with_its_cause(run, words, cause):
    code, out, err = run(*words)
    assert (code, out) == (2, "") and cause in err


def test_without_a_command_it_serves_on_loopback(run, monkeypatch):
    calls = []
    monkeypatch.setattr(launch, "serve", lambda start, **options: calls.append((start, options)) or 0)
    run()
    run("piled-jacket", "--port", "9000", "--no-browser")
    assert calls == [
        (None, {"port": None, "host": "127.0.0.1", "browser": True}),
        ("piled-jacket", {"port": 9000, "host": "127.0.0.1", "browser": False}),
    ]


def test_importing_the_package_loads_no_drawing_library():
    code = "import sys, workbench; assert not {'plotly', 'ipywidgets', 'numba'} & set(sys.modules); workbench.plots.frf"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_simulate_prints_statistics_and_writes_histories(run, tmp_path):
    (tmp_path / "wind.csv").write_text("time_s,wind_m_s\n0,9\n10,11\n")
    words = (
        "simulate",
        "nrel5-monopile",
        "--set",
        "analysis.simulation.duration=10",
        "--wind",
        str(tmp_path / "wind.csv"),
    )
    code, out, _ = run(*words, "--state", "7", "--json", "--out", str(tmp_path / "run.csv"))
    assert code == 0 and json.loads(out)["statistics"]["wind_m_s"]["mean"] == pytest.approx(10)
    assert len((tmp_path / "run.csv").read_text().splitlines()) == 1 + 201
    assert "Rotor speed (rpm)" in run(*words)[1]
    assert run(*words, "--out", str(tmp_path / "run.csv"))[0] == 2
    (tmp_path / "wind.csv").write_text("t;knots\n0;9\n")
    code, _, err = run(*words)
    assert code == 2 and "time_s, wind_m_s" in err


def test_simulate_sweeps_the_ice_speed(run):
    changes = "--set", "load_case.ice={thickness: 0.4, speed: 1}", "--set", "analysis.simulation.duration=20"
    code, out, _ = run("simulate", "nrel5-monopile", *changes, "--ice-speeds", "0.5", "0.01", "--json")
    regimes = [row["regime"] for row in json.loads(out)["speeds"]]
    assert code == 0 and regimes == ["intermittent crushing", "continuous brittle crushing"]


def test_imports_point_up_the_layers():
    layers = ["design", "structure", "soil", "loads", "dynamics", "assessment", "studies", "formats"]
    layers += ["studies.verification", "plots", "reports", "ui"]  # the verification also proves the formats

    def depth(module):
        return max((index for index, layer in enumerate(layers) if f"{module}.".startswith(f"{layer}.")), default=-1)

    for path in (ROOT / "workbench").rglob("*.py"):
        own = depth(".".join(path.relative_to(ROOT / "workbench").parts))
        imported = re.findall(r"^\s*from workbench\.([\w.]+)", path.read_text(encoding="utf-8"), re.MULTILINE)
        assert own < 0 or all(depth(module) <= own for module in imported), path


@needs_shared
def test_the_reference_checks_hold(run, monkeypatch):
    """By the rules of the check script, but in this process: starting the command takes longer than most cases."""

    def in_process(arguments, **_):
        return subprocess.CompletedProcess(arguments, *run(*arguments[1:]))

    script = {"__name__": "check"}
    exec((SHARED / "check").read_text(encoding="utf-8"), script)
    script["subprocess"] = SimpleNamespace(run=in_process, TimeoutExpired=subprocess.TimeoutExpired)
    monkeypatch.chdir(SHARED)
    table = tomllib.loads((SHARED / "checks.toml").read_text(encoding="utf-8"))["check"]
    outcomes = [
        (holds, f"{check['run']}: {text}")
        for check in table
        if check["issue"] in (2, 3, 4, 5, 6, 7, 9)
        for holds, text in script["run_check"]("workbench", check, SHARED)
    ]
    assert outcomes and [text for holds, text in outcomes if not holds] == []
