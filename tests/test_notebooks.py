import re

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT

from workbench.ui.toolbar import PAGES

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
# Run after a notebook's last cell.
EXPECTED = {
    "superelements.ipynb": """
cards = [grades, spots, frequencies, energy, errors, handed, residual, export]
for card in cards:
    card.on_visibility(True)
session.wait()
assert not session.problems and not session.warnings and all(card.content and not card.stale for card in cards)
heavy = bar.study(session.design)
assert grades.data().set_index("procedure")["full"]["static_force"] < -0.25
light = bar.study(session.design.updated({"substructure.transition_piece.mass": 66.6e3}))
assert light.free_interface_hz[0] > 1.4 * heavy.free_interface_hz[0]
assert light.damage_error["full"]["static_force"] > -0.1
in_states = wb.procedures(session.design, loads="states")
assert abs(heavy.damage_error["full"]["static_displacement"]) < 0.02
assert in_states.damage_error["full"]["static_displacement"] > 1
""",
    "verification.ipynb": """
verifier.choose(["buckling", "jackets"])
found = verifier.finish()
assert found.holds and not session.problems and not session.warnings
assert all(view.content and not view.stale for cards in views.values() for view in cards)
assert len(worst.data()) == len(found.outcomes) and len(every.data()) == len(found.to_frame())
worst.on_choose("Agreement", 2)
session.wait()
assert set(worst.data()["agreement"]) == {"poor"} and set(every.data()["kind"]) == {"peer"}
""",
    "data.ipynb": """
import warnings

warnings.simplefilter("ignore", wb.DesignWarning)
assert not session.problems and not session.warnings and understood.placeholder and states.content
text = b"Hs (m) / Tp (s), 4-6, 6-8, 8-10\\n0-1, 14, 12, 4\\n1-2, 10, 24, 9\\n2-3, 1, 11, 8\\n3-4, 0, 2, 5"
table.on_upload(text, "pasted")
table.on_apply()
session.wait()
whole, longer = (wb.read_table(each).applied_to(session.design) for each in (text, text.replace(b"Tp", b"Tz")))
life = wb.fatigue(whole).life_years
assert abs(wb.fatigue(session.design).life_years / life - 1) < 0.03 and wb.fatigue(longer).life_years > life
""",
    "design.ipynb": """
assert not session.problems and not session.warnings
assert sizes.stale and views.pop("Sizing")
assert all((view.content or view is joints) and not view.stale for cards in views.values() for view in cards)
assert 0.202 < modes.data()["frequency_hz"][0] < 0.345
assert 60e6 < loads.data()["del_fore_aft_nm"][0] < 140e6
verdict.wait()
assert verdict.line["verdict"] == "passes" and len(checks.data()) == 11

# The things to try.
start = session.design
wider = start.updated({"substructure.sections.0.diameter": 6.8, "substructure.transition_piece.diameter": 7.1})
thicker = start.updated({"substructure.sections.0.wall": 0.09})
assert all(abs(wb.modes(each).steel_mass - wb.modes(start).steel_mass - 120e3) < 5e3 for each in (wider, thicker))
assert 1.9 < wb.fatigue(start).damage / wb.fatigue(wider).damage < 2.1
assert wb.fatigue(thicker).damage > wb.fatigue(wider).damage and wb.fatigue(start).states["damage_share"].idxmax() == 7
turned = wb.fatigue(start.updated({"site.states.7.wave_direction_deg": 90}))
assert turned.damage * turned.states["damage_share"][7] > wb.fatigue(start).damage
""",
    "farm.ipynb": """
lives = farms.finish().to_frame()["life_years"]
assert not session.problems and not session.warnings
assert all(view.content and not view.stale and len(view.data()) == 5 for view in (chart, depths, table))
assert 0.4 < lives["3"] / lives["Reference"] < 0.6
studies.start()
swings = studies.finish().swings()
assert swings["high"]["Wave period"] < 0 and swings.index[-1] == "Soil weight" and tornado.content and lines.content
""",
    "soil.ipynb": """
assert not session.problems and not session.warnings
assert all(view.content and not view.stale for cards in views.values() for view in cards)
methods = table.data().set_index("method")
# The orders of magnitude of Huigen (2021): a shift of 2 %, and 0.64 to 0.80 % damping.
assert abs(methods["frequency_hz"]["Linear"] / 0.156 - 1) < 0.02
assert -0.04 < methods["shift"]["EQLa"] < -0.005 and 0.004 < methods["soil_damping"]["EQLb"] < 0.016
table.on_choose("Load", 1)
cycles.on_input("Depth", "9")
session.wait()
assert spectra.menus[0]["index"] == 1 and "p-y at 9 m" in loops.content

# The things to try.
start = session.design
assert wb.fatigue(start).governing.component == "tower"
moments = wb.soil_methods(start, 5).to_frame()["moment_std_nm"]
assert moments.max() < 1.01 * moments.min()
sand = {"model": "api_sand", "friction_angle_deg": 35}
layers = [sand | {"bottom": layer.bottom, "unit_weight": layer.unit_weight} for layer in start.site.soil]
api = wb.soil_methods(start.updated({"site.soil": layers}), 12).to_frame()
assert round(api["frequency_hz"]["Linear"] / methods["frequency_hz"]["Linear"], 2) == 0.96
assert api["shift"].min() > -1e-3
short = start.updated({"foundation.embedment": 25})
assert wb.modes(short).frequencies[0] > 0.99 * wb.modes(start).frequencies[0]
assert 0.62 < push(short).capacity[0] / push(start).capacity[0] < 0.7
""",
    "simulation.ipynb": """
run = runs.finish()
assert not session.problems and not session.warnings
assert all(view.content and not view.stale for view in [*views["Motion"], *views["Forces"], *views["Waves"], damage])
assert crushing.placeholder and sweep.stale and lifetime.stale
assert 0.25 < statistics.data().set_index("channel")["mean"]["top_x_m"] < 0.35
assert all(len(view.data()) for view in (playback, history, spectrum, orbit, envelope, cut, theories, profile, cycles))


def after(changes):
    return wb.simulate(session.design.updated(changes))


# The things to try, out of sight.
for view in [*views["Motion"], *views["Forces"], *views["Waves"], damage, cycles]:
    view.visible = False
along, across = (wb.fatigue_from(after({"load_case.waves.direction_deg": angle})).damage for angle in (0, 90))
assert across > 4 * along
locked, fast = (after({"load_case": {"ice": {"thickness": 0.4, "speed": speed}}}) for speed in (0.1, 0.25))
assert locked.ice_regime.name == "frequency lock-in" and locked.ice_regime.peak_load < 1.25 * fast.ice_regime.peak_load
assert wb.fatigue_from(locked).damage > 10 * wb.fatigue_from(fast).damage
peaks = []
for theory in ("airy", "stream"):
    session.update({"load_case": {"waves": {"type": "regular", "theory": theory, "height": 14, "period": 12}}})
    peaks.append(runs.finish().statistics()["max"])
growth = peaks[1] / peaks[0]
assert 1.15 < growth["water_force_x_n"] < 1.34 and 1.9 < growth["mudline_moment_y_nm"] < 2.6

state = session.design.site.states[7].model_dump() | {"probability": 1}
session.update({"site.states": [state], "analysis.simulation.seeds": 1})
lifetimes.start()
assert abs(lifetimes.finish()["del_fore_aft_nm"].pct_change()["time"]) < 0.15 and not lifetime.stale
""",
    "fatigue.ipynb": """
import warnings

warnings.filterwarnings("ignore", ".*simplified.amplify")
assert not session.problems and not session.warnings
assert all(view.content and not view.stale and len(view.data()) for cards in views.values() for view in cards)
assert list(lives.data()["method"]) == ["simplified", "spectral"] and len(winds.data()) == 8


def after(*changes):
    return session.design.updated({path: value for change in changes for path, value in change.items()})


def ratios(design):
    table = fast(design).loads_frame()["del_fore_aft_nm"].unstack()
    return table["simplified"] / table["spectral"]


# The things to try.
idling = {"turbine.availability": 0}
whole = ratios(after(idling, {"analysis.fatigue.simplified.amplify": "whole_moment"}))
assert (abs(ratios(after(idling)) - 1) < 0.03).all() and whole["mudline"] > 4 / 3 and whole["tower_base"] < 0.1
running = wb.stress_spectra(after(), 14, records=6).counts_frame()["damage_per_year"]
parked = wb.stress_spectra(after({"site.states.14.parked": True}), 14).counts_frame()["damage_per_year"]
assert running["rayleigh"] > 1.2 * running["dirlik"] and running["rainflow"] < running[["dirlik", "rayleigh"]].mean()
assert 1 < parked["rayleigh"] / parked["dirlik"] < 1.1
welds = {"analysis.fatigue.girth_welds": {}}
step = {"substructure.sections": [{"length": 40, "diameter": 6.2, "wall": 0.08}, {"diameter": 6.2, "wall": 0.1}]}
centred = {"analysis.fatigue.girth_welds": {"centred": True}}
plain, stepped, mended = (wb.fatigue(after(*each)).life_years for each in ([welds], [welds, step], [centred, step]))
assert stepped < plain / 2 and mended > plain

state = session.design.site.states[7].model_dump() | {"probability": 1}
session.update({"site.states": [state], "analysis.simulation.seeds": 1})
runs.start()
runs.finish()
session.update({"analysis.fatigue.simplified.secondary_steel": 1})
session.wait()
assert len(lives.data()) == 3 and abs(factors.data()["spectral"][0] - 1) < 0.15
""",
    "jacket.ipynb": """
assert not page.messages.lines
assert all((view.content or view.placeholder) and not view.stale for cards in views.values() for view in cards)
table = figures.data().set_index("figure")
assert abs(table.loc["First frequency (Hz)"] / [0.304, 0.258] - 1).max() < 0.005
assert abs(table.loc["Surface (m²)"] / [3757.22, 3071.47] - 1).max() < 1e-5
sweeps[1].on_press("Solve")
concepts.wait()
assert abs(concepts.b.design.substructure.width.bottom / 18.5 - 1) < 0.03 and concepts.a.design == four

# The things to try, with the values that the controls start from.
import numpy as np
from workbench.ui.edits import Editor


def ticked(draft, *parts):
    for part in parts:
        draft = Editor().include(draft, part, True)
    return wb.Design.from_dict(draft)


canned = ticked(four.to_dict(), "substructure.leg.can", "substructure.brace.can", "substructure.brace.stub")
assert [round(wb.fatigue(each).life_years) for each in (four, canned)] == [9, 27]
assert round((wb.quantities(canned).steel_mass - wb.quantities(four).steel_mass) / 1e3) == 81
for design, turned in ((four, 3.0), (three, 9.6)):
    piled = ticked(Editor().switch(design.to_dict(), "foundation", "piles"), "foundation.load")
    heads = (wb.pile_heads(piled.updated({"foundation.load.direction_deg": angle})) for angle in (0, 180))
    assert abs([-each.to_frame()["compression_n"].min() / 1e6 for each in heads] - np.array([3, turned])).max() < 0.1
""",
}
EVERY_MENU_HAS_HELP = """
assert all(menu["help"] for cards in views.values() for view in cards for menu in getattr(view, "menus", []))
"""


@pytest.mark.parametrize(("index", "name"), list(enumerate(PAGES)))
def test_the_notebooks_are_one_course_in_the_order_of_the_bar(index, name):
    files = list(PAGES.values())
    assert sorted(files) == [path.name for path in NOTEBOOKS]
    notebook = nbformat.read(ROOT / "notebooks" / files[index], as_version=4)
    first, last = notebook.cells[0].source, notebook.cells[-1].source
    assert notebook.metadata["title"] == f"{name} · Support-structure workbench"
    assert first.startswith(f"# {index + 1}. ") and any("$$" in cell.source for cell in notebook.cells)
    assert last.startswith("## Things to try") and len(re.findall(r"^\d\. ", last, re.MULTILINE)) >= 2
    assert re.findall(r"\*\*Next:\*\* \[.+\]\((.+?)\)", last) == files[index + 1 : index + 2]
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    assert max(source.count("\n") for source in code) < 25
    assert all(len(re.findall(r"ui\.(?:Number|Menu|SharedMenu)\(", source)) == source.count("help=") for source in code)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.name)
def test_a_notebook_is_kept_clean_and_runs(path, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "1")
    notebook = nbformat.read(path, as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    notebook.cells.append(nbformat.v4.new_code_cell(EXPECTED[path.name] + EVERY_MENU_HAS_HELP))
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(tmp_path)}}).execute()
    assert not [
        output for cell in notebook.cells for output in cell.get("outputs", []) if output.get("name") == "stderr"
    ]
