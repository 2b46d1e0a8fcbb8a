"""Superelements out and interface records in: against OpenFAST's reader and runs, and a plain time integration."""

import io
import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from openfast_io.FAST_reader import InputReader_OpenFAST
from scipy import linalg, signal
from support import SEA, SHARED, G, needs_shared, pile

import workbench as wb
from workbench.cli import main
from workbench.design.errors import collecting_warnings
from workbench.dynamics.reduction.replay import InterfaceRecord
from workbench.structure.sections import cut_forces

pytestmark = pytest.mark.filterwarnings(
    "ignore:a record this short", "ignore:.*(nothing in the record confirms|adds no water)"
)

DESIGN = pile({"site.states": [SEA], "substructure.interface_level": 10, "name": "!Mass Matrix\nØ"})
LOADS = ["Fx (kN)", "Fy (kN)", "Fz (kN)", "Mx (kN m)", "My (kN m)", "Mz (kN m)"]
MOTIONS = ["ux (m)", "uy (m)", "uz (m)", "rx (rad)", "ry (rad)", "rz (rad)"]


@pytest.fixture(scope="module")
def reduced():
    return wb.reduce(DESIGN, 5, load_vectors=2, state=0, duration=60, damping=0.02)


def test_openfasts_own_reader_gets_the_superelement_back(reduced, tmp_path):
    for name, content in wb.superelement_files(reduced).items():
        (tmp_path / name).write_bytes(content)
    reader = InputReader_OpenFAST()
    reader.read_ExtPtfm(str(tmp_path / "ExtPtfm.dat"))
    read = reader.fst_vt["ExtPtfm"]
    for name in ("mass", "damping", "stiffness"):
        assert read["FlexASCII"][f"{name.title()}Matrix"] == pytest.approx(getattr(reduced, name), rel=1e-9)
    assert read["FlexASCII"]["WeightConstant"][0] == pytest.approx(reduced.weight, rel=1e-9)
    wanted = reduced.wave_loads().reset_index().iloc[:, :-1].to_numpy()
    assert read["UserForcing"]["ForceTimeSeries"] == pytest.approx(wanted, rel=1e-9)


def test_the_named_method_and_time_step_keep_the_highest_mode_stable():
    reduced = wb.reduce(DESIGN.updated({"analysis.damping.structure": 0.001}), 4)
    lines = wb.superelement_files(reduced)["ExtPtfm.dat"].decode().splitlines()
    assert lines[5].split() == ["1", "IntMethod"]  # the classical Runge-Kutta method
    z = float(lines[1].split()[-2]) * 2 * np.pi * reduced.fixed_interface_hz[-1] * (1j - 0.001)
    assert 0.998 < abs(1 + z + z**2 / 2 + z**3 / 6 + z**4 / 24) < 1


def test_the_files_say_how_the_run_must_be_set_up():
    design = DESIGN.updated({"site.states": [SEA | {"wind_direction_deg": 50, "wave_direction_deg": -80}]})
    about = wb.superelement_files(wb.reduce(design, 0, state=0, duration=10, damping=0.03), "matrices")["about.txt"]
    assert b"travel toward 330 deg" in about and b"m/s toward 50 deg" in about and b"ratio is 0.03" in about


def test_a_dry_superelement_is_pointed_out(reduced):
    with pytest.warns(wb.DesignWarning, match="adds no water"):
        wb.superelement_files(reduced)


@pytest.mark.parametrize("name", ["tripod", "piled-jacket"])
def test_a_superelement_without_the_modes_that_the_loads_reach_is_pointed_out(name):
    for modes in (0, 20):
        with collecting_warnings() as found:
            wb.superelement_files(wb.reduce(wb.example(name), modes, duration=10))
        assert ("many times off" in str(found)) == (modes == 0)


def test_rows_of_loads_fit_extptfms_line():
    design = DESIGN.updated({"analysis.element_length": 0.8})
    with collecting_warnings():
        most, more = (wb.reduce(design, modes, state=0, duration=10) for modes in (232, 240))
    assert max(map(len, wb.superelement_files(most)["Forcing.dat"].splitlines())) <= 4096
    with pytest.raises(wb.DesignError, match="at most 239 coordinates"):
        wb.superelement_files(more, "extptfm4")


def read_flex(text):
    """By the rules of ExtPtfm up to OpenFAST 4: a keyword at a line's start, one comment line, and then its rows."""
    lines, found = iter(text.lower().splitlines()), {}
    assert "flex 5 format" in text.lower().splitlines()[1]
    for line in lines:
        key, _, value = line[1:].partition(":")
        if key in ("dimension", "time increment in simulation", "total simulation time in file"):
            found[key.split()[0]] = float(value)
        elif key.startswith(("mass matrix", "stiffness matrix", "damping matrix", "loading and wave elevation")):
            next(lines)
            rows = round(found["total"] / found["time"]) + 1 if key.startswith("load") else int(found["dimension"])
            found[key.split()[0]] = np.array([next(lines).split() for _ in range(rows)], dtype=float)
    return found


@needs_shared
def test_that_flex_reader_reads_openfasts_sample():
    found = read_flex((SHARED / "reference/extptfm/ExtPtfm_SE.dat").read_text())
    assert found["mass"].shape == (31, 31) and len(found["loading"]) == 501


def test_the_flex_file_and_the_plain_matrices_read_back(reduced):
    found = read_flex(wb.superelement_files(reduced, "extptfm4")["Superelement.dat"].decode("ascii"))
    plain = wb.superelement_files(reduced, "matrices")
    for name in ("mass", "damping", "stiffness"):
        assert found[name] == pytest.approx(getattr(reduced, name), rel=1e-9)
        assert pd.read_csv(io.BytesIO(plain[f"{name}.csv"]), index_col=0).to_numpy() == pytest.approx(found[name])
    assert found["loading"][:-1, 1:].mean(axis=0) == pytest.approx(reduced.weight, abs=1e-2)


@pytest.fixture(scope="module")
def run(reduced):
    """The turbine designer's part: a mass on the superelement, pushed by a few sines, integrated from rest."""
    waves, size = reduced.wave_loads(), len(reduced.mass)
    time, top = np.arange(0, 60.001, 0.01), np.diag([3e5, 3e5, 3e5, 1e7, 1e7, 1e7])
    push = np.sin(np.outer(time, [2, 3.1, 7, 9.3, 13, 17])) * [1e5, 5e4, 1e5, 1e6, 2e6, 5e5] - [0, 0, 3e5 * G, 0, 0, 0]
    loads = (
        np.column_stack([np.interp(time, waves.index, waves[name]) for name in reduced.coordinates]) + reduced.weight
    )
    loads[:, :6] += push
    inverse = np.linalg.inv(reduced.mass + linalg.block_diag(top, np.zeros((size - 6,) * 2)))
    rates = -inverse @ np.hstack([reduced.stiffness, reduced.damping])
    system = np.vstack([np.eye(size, 2 * size, size), rates]), np.vstack([0 * inverse, inverse])
    *_, states = signal.lsim((*system, np.zeros((1, 2 * size)), np.zeros((1, size))), loads, time)
    accelerations = states @ rates.T + loads @ inverse.T
    return time, push - accelerations[:, :6] @ top, states[:, :6], accelerations, loads


def table(time, values, headings):
    return pd.DataFrame(values, pd.Index(time, name="Time (s)"), headings).to_csv().encode()


def test_loads_and_motions_recover_the_same_and_static_force_misses_the_inertia(reduced, run):
    time, loads, motions, *_ = run
    by_force = wb.interface_record(table(time, loads / 1e3, LOADS), point=(0, 0, 10), acts_on="foundation")
    by_motion = wb.interface_record(table(time, motions, MOTIONS), point=(0, 0, 10))
    forced, moved, static = (
        wb.recover(reduced, record, procedure, skip=15)
        for record, procedure in ((by_force, None), (by_motion, None), (by_force, "static_force"))
    )
    exact = moved.section_forces()
    assert ((forced.section_forces() - exact).std() / exact.std()).max() < 0.01
    assert forced.life.damage == pytest.approx(moved.life.damage, rel=0.01)
    assert (static.section_forces() - exact)["fx_n"].std() > 0.03 * exact["fx_n"].std()
    assert exact["fz_n"].mean() == pytest.approx(
        (1025 * np.pi * 9 * 30 - 3e5 - wb.modes(DESIGN).steel_mass) * G, rel=0.01
    )


def test_a_steady_push_gives_the_stress_of_a_cantilever():
    time = np.arange(200) / 10
    record = wb.interface_record(
        table(time, np.tile([1e3, 0, 0, 0, 0, 0], (200, 1)), LOADS), point=(0, 0, 50), acts_on="foundation"
    )
    with pytest.warns(wb.DesignWarning, match="no waves load the foundation"):
        found = wb.recover(DESIGN, record, skip=8)
    assert found.section_forces()["my_nm"].to_numpy() == pytest.approx(1e6 * 80)
    assert found.section_forces(0)["my_nm"].to_numpy() == pytest.approx(1e6 * 50)
    assert found.life.damage < 1e-12 and "tower_base" not in found.life.locations


def warnings_of(*arguments, **options):
    with collecting_warnings() as found:
        wb.recover(*arguments, **options)
    return " ".join(map(str, found))


def test_a_cut_through_a_rigid_transition_piece_carries_the_load():
    design, time = wb.example("oc4-jacket"), np.arange(100) / 10
    top = design.substructure.interface_level
    record = InterfaceRecord(time, "loads", np.tile([1e6, 0, 0, 0, 0, 0], (100, 1)), (0, 0, 90))
    with collecting_warnings():
        found = wb.recover(design.updated({"analysis.gravity_stiffness": False}), record, "static_force")
    for level in (top, top - 1, 0):
        assert found.section_forces(level)[["fx_n", "my_nm"]].mean().to_list() == pytest.approx(
            [1e6, 1e6 * (90 - level)]
        )


def test_fore_aft_is_along_the_wind_of_the_state():
    design = DESIGN.updated({"site.states": [SEA | {"wind_direction_deg": 90}]})
    record = InterfaceRecord(np.arange(600) / 10, "motions", np.zeros((600, 6)), (0, 0, 10))
    mudline = wb.recover(wb.reduce(design, 0, state=0, duration=60), record).life.locations["mudline"]
    assert mudline.del_side_side < 1e-6 * mudline.del_fore_aft


def test_rounded_motions_are_pointed_out_where_they_add_damage(reduced, run):
    fine, coarse = (InterfaceRecord(run[0], "motions", run[2].round(places), (0, 0, 10)) for places in (7, 3))
    assert wb.recover(reduced, coarse, skip=15).life.damage > 1.1 * wb.recover(reduced, fine, skip=15).life.damage
    assert "too few digits" in warnings_of(reduced, coarse, skip=15)
    assert "too few digits" not in warnings_of(reduced, fine, skip=15)


def test_a_long_time_step_keeps_the_peaks_that_it_holds_and_is_pointed_out():
    def record(step):
        time = np.arange(0, 40, step)
        return InterfaceRecord(time, "loads", np.outer(np.cos(7.5 * time), [1e6, 0, 0, 0, 0, 0]), (0, 0, 10))

    with collecting_warnings():
        fine, coarse = (wb.recover(DESIGN, record(step), "static_force", skip=4).life.damage for step in (0.02, 0.25))
    assert coarse == pytest.approx(fine, rel=0.015)
    assert "nothing above 2 Hz" in warnings_of(DESIGN, record(0.25), "static_force")
    assert "nothing above" not in warnings_of(DESIGN, record(0.1), "static_force")
    assert "stops at 10 Hz" in warnings_of(DESIGN.updated({"analysis.max_frequency": 12}), record(0.02), "static_force")


@pytest.mark.parametrize(("factor", "message"), [(1, ""), (-1, "pull the foundation up"), (1e-3, "check its units")])
def test_the_turbines_weight_shows_a_wrong_sign_or_unit(factor, message):
    """Jonkman and others (2009) give 350 t on the tower, and OC3's tower has some 240 t."""
    loads = np.tile([0, 0, -factor * 590e3 * G, 0, 0, 0], (100, 1))
    record = InterfaceRecord(np.arange(100) / 10, "loads", loads, (0, 0, 20), np.zeros(100))
    found = warnings_of(wb.example("nrel5-monopile"), record, "static_force")
    assert "the record's sea is flat" in found
    assert message in found if message else "axes" not in found


def test_loads_from_a_simulation_give_back_its_mudline_loads():
    """On soil and with gravity stiffness, in a wind and in waves that are along neither axis."""
    state = SEA | {"wind_speed": 14, "turbulence": 0.14, "wind_direction_deg": 50, "wave_direction_deg": 30}
    settings = {"duration": 100, "stretching": False, "soil": "linear"}
    design = wb.example("iea15-monopile").updated({"site.states": [state], "analysis.simulation": settings})
    run, level = wb.simulate(design, 0), design.substructure.interface_level
    loads = run.histories(cut_forces(run.system.mesh, run.record.forces, level, run.system.mesh.in_tower)).T
    record = InterfaceRecord(run.time, "loads", loads.astype(float), (0, 0, level), run["surface_m"].to_numpy())
    ours, theirs = wb.recover(design, record, wave_direction_deg=80).section_forces(), run.section_forces(-30)
    for name in ("fz_n", "mx_nm", "my_nm", "mz_nm"):
        wanted = np.interp(ours.index, theirs.index, theirs[name])
        assert np.sqrt(np.mean((ours[name] - wanted) ** 2)) < 0.05 * wanted.std()


def test_frame_point_and_sign_are_undone():
    time, load = np.arange(20.0), np.array([1, 2, 3, 4, 5, 6.0])

    def read(values, headings=LOADS, **frame):
        record = wb.interface_record(table(time, np.tile(values, (20, 1)), headings), **{"point": (0, 0, 0)} | frame)
        return record.at(np.zeros(3))[0]

    assert read(-load, acts_on="turbine") == pytest.approx(1e3 * load)
    assert read([-3, 2, 1, -6, 5, 4], acts_on="foundation", axes="-z y x") == pytest.approx(1e3 * load)
    assert read([2, -1, 3, 5, -4, 6], acts_on="foundation", direction_deg=90) == pytest.approx(1e3 * load)
    assert read([1, 0, 0, 0, 0, 0], acts_on="foundation", point=(0, 0, 7)) == pytest.approx([1e3, 0, 0, 0, 7e3, 0])
    assert read([0.7, 0, 0, 0, 0.1, 0], MOTIONS, point=(0, 0, 7)) == pytest.approx([0, 0, 0, 0, 0.1, 0])


def test_extptfms_loads_act_on_the_turbine():
    names = "Time IntrfFx IntrfFy IntrfFz IntrfMx IntrfMy IntrfMz\n(s) (N) (N) (N) (Nm) (Nm) (Nm)\n"
    text = "Predictions were generated by hand\n" + names + "".join(f"{t} -5 0 9 0 0 0\n" for t in range(20))
    assert wb.interface_record(text.encode(), point=(0, 0, 0)).values[0] == pytest.approx([5, 0, -9, 0, 0, 0])


@pytest.mark.parametrize(
    ("time", "headings", "frame", "message"),
    [
        (np.arange(99.0), LOADS, {}, "state whether"),
        (np.arange(99.0), MOTIONS, {"acts_on": "turbine"}, "motions act on nothing"),
        (np.arange(99.0), [*MOTIONS[:5], "rz"], {}, "states no unit"),
        (np.arange(99.0), [*MOTIONS[:5], "other"], {}, "it needs time, and either"),
        (np.arange(99.0), MOTIONS, {"axes": "x y -z"}, "left-handed"),
        (np.arange(99.0), MOTIONS, {"axes": "x x z"}, "once each"),
        (np.delete(np.arange(100.0), 40), MOTIONS, {}, "changes after 39 s"),
        (np.arange(99.0) * 100, MOTIONS, {}, "the limit is 7200 s"),
    ],
)
def test_a_doubtful_record_is_refused(time, headings, frame, message):
    with pytest.raises(wb.DesignError, match=message):
        wb.interface_record(table(time, np.zeros((99, 6)), headings), point=(0, 0, 0), **frame)


def test_a_record_of_other_waves_is_refused(reduced):
    def record(time, elevation):
        values = np.column_stack([np.zeros((len(time), 6)), elevation])
        return wb.interface_record(table(time, values, [*MOTIONS, "Elevation (m)"]), point=(0, 0, 10))

    own = reduced.wave_loads()["elevation_m"]
    assert wb.recover(reduced, record(own.index, own)).life.damage > 0
    with pytest.raises(wb.DesignError, match="not that of the superelement's waves"):
        wb.recover(reduced, record(own.index, np.roll(own, 40)))
    with pytest.raises(wb.DesignError, match="waves from 0 to 60 s"):
        wb.recover(reduced, record(own.index + 5, own))
    with pytest.raises(wb.DesignError, match="takes dynamic_displacement"):
        wb.recover(reduced, record(own.index, own), "static_force")


def test_the_runs_wave_force_confirms_the_waves(reduced):
    time = reduced.wave_loads().index.to_numpy()
    record = InterfaceRecord(time, "motions", np.zeros((len(time), 6)), (0, 0, 10))
    told = replace(record, wave_force=reduced.wave_loads()[["x", "y"]].to_numpy() + 1e5)
    assert "nothing in the record confirms" in warnings_of(reduced, record)
    assert "confirms" not in warnings_of(wb.reduce(DESIGN, 0, at=(1, 2, 3), state=0, duration=60), told)
    for other in ({"seed": 2, "duration": 60}, {"duration": 61}):
        with pytest.raises(wb.DesignError, match="wave loads are not those of state 0"):
            wb.recover(wb.reduce(DESIGN, 0, state=0, **other), told)
    calm = wb.reduce(DESIGN.updated({"site.states": [SEA | {"hs": 0}]}), 0, state=0)
    with pytest.raises(wb.DesignError, match="not that of the superelement's waves"):
        wb.recover(calm, replace(record, elevation=np.sin(time)))


def test_the_commands_export_and_recover(reduced, run, tmp_path, capsys):
    DESIGN.save(tmp_path / "design.yaml")
    (tmp_path / "run.csv").write_bytes(table(run[0], run[2], MOTIONS))
    common = [str(tmp_path / "design.yaml"), "--state", "0", "--duration", "60", "--damping", "2%"]
    export = ["reduce", *common, "--modes", "5", "--out", str(tmp_path / "out"), "--to", "extptfm4"]
    assert (main(export), main(export)) == (0, 2)
    assert "exists" in capsys.readouterr().err and (tmp_path / "out/ExtPtfm.dat").exists()
    assert main(["recover", *common, str(tmp_path / "run.csv"), "--point", "0,0,10", "--skip", "15", "--json"]) == 0
    wanted = wb.recover(reduced, wb.interface_record(tmp_path / "run.csv", point=(0, 0, 10)), skip=15).life.damage
    assert json.loads(capsys.readouterr().out)["damage"] == pytest.approx(wanted, rel=1e-6)
    assert main(["reduce", common[0], "--seed", "3"]) == 2
