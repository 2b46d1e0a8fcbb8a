import numpy as np
import pytest
from scipy import integrate
from support import E, G, pile, tube

import workbench as wb
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.transient.kernels.motion import advance
from workbench.dynamics.transient.recorder import Recorder
from workbench.dynamics.transient.solvers import ModalSolver, NewmarkSolver

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

TURBINE = wb.example("nrel5-monopile").updated({"analysis.simulation": {"duration": 60, "settling": 20}})
WAVES = {"type": "irregular", "hs": 3, "tp": 7}
WIND = {"speed": 14, "turbulence": 0.14}


def run(design, case, **settings):
    changes = {f"analysis.simulation.{key}": value for key, value in settings.items()}
    return wb.simulate(design.updated({"load_case": case} | changes))


def misfit(found, expected):
    return np.std(np.subtract(found, expected)) / np.std(expected)


@pytest.mark.parametrize("kind", [ModalSolver, NewmarkSolver])
def test_free_vibration_conserves_energy(kind):
    basis = Conditions.of(TURBINE).basis
    solver, system = kind(basis, np.zeros(len(basis))), basis.system
    to_full = basis.shapes if kind is ModalSolver else np.eye(solver.size)
    state = np.random.default_rng(0).standard_normal((2, solver.size))

    def energy():
        moved, moving = state @ to_full.T
        return moved @ system.stiffness @ moved + moving @ system.mass @ moving

    start, step, nothing = energy(), solver.step(0.05), np.zeros(solver.size)
    for _ in range(2000):
        advance(solver.equations, step, state.copy(), nothing, nothing, state)
    assert energy() == pytest.approx(start, rel=1e-8)


def test_a_modal_step_is_exact_for_a_ramp():
    basis = Conditions.of(TURBINE).basis
    solver, after = ModalSolver(basis, np.full(len(basis), 0.07)), np.zeros((2, len(basis)))
    ones, omega = np.ones(len(basis)), basis.omega[4]
    advance(solver.equations, solver.step(0.3), np.outer([0.2, -1], ones), 3 * ones, -5 * ones, after)

    def rates(time, y):
        return y[1], 3 - 8 * time / 0.3 - omega**2 * y[0] - 0.14 * omega * y[1]

    expected = integrate.solve_ivp(rates, (0, 0.3), [0.2, -1], rtol=1e-11, atol=1e-13).y[:, -1]
    assert after[:, 4] == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("solver", ["modal", "newmark"])
def test_a_run_starts_in_static_equilibrium_with_what_two_modes_leave_out(solver):
    design = pile({"analysis.modes": 2, "analysis.max_frequency": 0.5})
    found = run(design, {"pull": {"force": 1e6}}, solver=solver, duration=1)
    area, second_moment = tube(6, 0.08)
    assert found["top_x_m"][0] == pytest.approx(1e6 * 30**3 / (3 * E * second_moment), rel=1e-3)
    weight = (7850 * area - 1025 * np.pi * 9) * 20 * G
    assert found.section_forces(-20).iloc[0].tolist() == pytest.approx([1e6, 0, -weight, 0, 20e6, 0], rel=2e-3, abs=1)


def test_steady_loads_leave_the_structure_at_rest():
    top = run(TURBINE, {"wind": {"speed": 40}, "current": {"speed": 1.5}}, settling=0)["top_x_m"]
    assert top.mean() > 0.01
    assert top.std() < 1e-6 * top.mean()


def test_the_solvers_agree_in_wind_and_waves():
    modal, full = (run(TURBINE, {"waves": WAVES, "wind": WIND}, solver=s, time_step=0.01) for s in ("modal", "newmark"))
    for channel in ("top_x_m", "top_y_m", "mudline_x_m", "mudline_moment_y_nm", "top_acceleration_x_m_s2"):
        assert misfit(modal[channel], full[channel]) < 0.02
    assert misfit(modal.section_forces(-35)["my_nm"], full.section_forces(-35)["my_nm"]) < 0.01


def test_the_usual_step_is_converged():
    usual, fine = (run(TURBINE, {"waves": WAVES, "wind": WIND}, time_step=step) for step in (None, 0.01))
    for channel in ("mudline_moment_y_nm", "tower_base_moment_y_nm"):
        assert misfit(usual[channel], fine[channel].to_numpy()[::5]) < 0.03


@pytest.mark.parametrize("settings", [{}, {"soil": "masing", "duration": 20}], ids=["linear", "masing"])
def test_turning_all_loads_only_turns_the_response(settings):
    def turned(angle):
        case = {
            "wind": WIND | {"direction_deg": angle},
            "waves": {"type": "regular", "theory": "stokes", "height": 5, "period": 8, "direction_deg": angle + 30},
            "current": {"speed": 1, "direction_deg": angle - 70},
        }
        return run(TURBINE, case, **settings)

    before, after = turned(0), turned(115)
    for name in ("top_{}_m", "mudline_{}_m", "mudline_moment_{}_nm", "water_force_{}_n"):
        old, new = (item[name.format("x")] + 1j * item[name.format("y")] for item in (before, after))
        assert misfit(new.to_numpy(), old.to_numpy() * np.exp(1j * np.radians(115))) < 2e-3


def test_a_seed_picks_the_record():
    design = TURBINE.updated({"load_case": {"waves": WAVES, "wind": WIND, "ice": {"thickness": 0.3, "speed": 0.2}}})
    design = design.updated({"analysis.simulation": {"duration": 10, "settling": 0}})
    first, again, other = (wb.simulate(design, seed=seed).to_frame() for seed in (3, 3, 4))
    assert first.equals(again)
    assert wb.simulate(design.updated({"analysis.simulation.seed": 3})).to_frame().equals(first)
    for channel in ("wind_m_s", "surface_m", "ice_load_n"):
        assert not np.allclose(other[channel], first[channel], rtol=0.01)


def test_a_long_record_does_not_repeat():
    found = run(TURBINE, {"waves": WAVES, "wind": WIND}, duration=2500)
    for channel in ("surface_m", "wind_m_s"):
        rates = np.diff(found[channel].to_numpy()[::10])
        likeness = np.correlate(rates, rates[:400], "valid") / (rates[:400] @ rates[:400])
        assert likeness[100:].max() < 0.8


def test_progress_rises_to_one_and_can_cancel():
    shares = []
    design = TURBINE.updated({"load_case.waves": WAVES, "analysis.simulation.duration": 600})
    wb.simulate(design, progress=shares.append)
    assert shares == sorted(shares) and len(shares) > 2 and shares[-1] == 1

    def cancel(share):
        raise KeyboardInterrupt

    for work in (lambda: wb.simulate(design, progress=cancel), lambda: wb.fatigue(design, "time", progress=cancel)):
        with pytest.raises(KeyboardInterrupt):
            work()


def test_the_recorder_keeps_a_late_pattern_and_a_large_mean():
    random = np.random.default_rng(1)
    shapes = random.standard_normal((91, 300))
    blocks = [1e3 + random.standard_normal((500, rank)) @ shapes[:rank] for rank in (5, 90, 91)]
    recorder = Recorder(300)
    for block in blocks:
        recorder.add(block)
    patterns = recorder.patterns
    assert patterns.shape[1] < 100
    for block in blocks:
        assert misfit((patterns @ recorder.take(patterns.shape[1])).T, block) < 1e-3


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({}, "load_case"),
        ({"load_case": {}, "analysis.simulation": {"soil": "masing", "solver": "modal"}}, "analysis.simulation.solver"),
        ({"load_case": {}, "analysis.simulation.duration": 1e6}, "analysis.simulation.duration"),
        ({"load_case.pull": {"force": 5e7}, "analysis.simulation.soil": "elastic"}, "foundation.embedment"),
        (
            {"load_case.waves": {"type": "regular", "theory": "stream", "height": 25, "period": 8}},
            "load_case.waves.height",
        ),
    ],
)
def test_a_refusal_names_its_field(changes, path):
    with pytest.raises(wb.DesignError) as error:
        wb.simulate(TURBINE.updated(changes))
    assert error.value.problems[0].path == path


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"load_case.waves": WAVES}, "analysis.simulation.settling"),
        ({"load_case": {}, "analysis.simulation.time_step": 0.1}, "analysis.simulation.time_step"),
        ({"load_case.waves": WAVES | {"tp": 3}}, "load_case.waves.tp"),
        ({"load_case.waves": {"type": "regular", "height": 10, "period": 10}}, "load_case.waves.theory"),
        ({"load_case.wind": WIND, "turbine.rna.inertia": [0, 0, 0]}, "turbine.rna.inertia"),
    ],
)
def test_a_doubt_names_its_field(changes, path):
    with pytest.warns(wb.DesignWarning, match=f"^{path}:"):
        wb.simulate(TURBINE.updated(changes))


def test_a_run_describes_itself():
    found = run(TURBINE, {"waves": WAVES}, duration=600)
    spectrum, envelope = found.spectrum("top_x_m"), found.envelope(5)
    surface = run(TURBINE, {"waves": {"type": "regular", "height": 2, "period": 3}}).spectrum("surface_m")
    assert surface.sum() * surface.index[1] == pytest.approx(0.5, rel=0.01)
    assert spectrum.idxmax() == pytest.approx(wb.modes(TURBINE).frequencies[0], abs=0.006)
    assert envelope["max_moment_nm"].iloc[-1] < 1e-3 * envelope["max_moment_nm"].max()
    top = found.displacements(slice(7, None, 1001))[found.system.mesh.top_nodes[0], 0]
    assert top == pytest.approx(found["top_x_m"].to_numpy()[7::1001])
    assert found.statistics().loc["top_x_m", "max"] == found.to_frame()["top_x_m"].max()
    with pytest.raises(wb.DesignError, match="did you mean 'top_x_m'"):
        found["top_x"]
    with pytest.raises(ValueError, match="off the structure"):
        found.section_forces(500)
