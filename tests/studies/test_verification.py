"""Every comparison keeps to its limit, and the verdict cannot be fooled."""

import json
import math

import numpy as np
import pytest
from support import SHARED, needs_shared, reference

import workbench as wb
from workbench.cli import main
from workbench.design.model import validate
from workbench.formats.elastodyn_text import Deck
from workbench.studies.verification import GROUPS, chosen_groups, run
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import curve, figure, figures, words
from workbench.studies.verification.groups.openfast import runs
from workbench.studies.verification.models import data
from workbench.studies.verification.results import per_cent
from workbench.studies.verification.subdyn_results import guyan_matrix


def assert_holds(found):
    assert found.holds, found.where().table(every=True)
    assert all(each["figures"] for each in json.loads(json.dumps([each.to_dict() for each in found], allow_nan=False)))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("group", [name for name in GROUPS if not name.startswith(("openfast", "files"))])
def test_a_group_keeps_to_its_limits(group):
    assert_holds(wb.verify(group))


def test_the_loads_are_as_near_openfasts_as_the_manual_says():
    assert_holds(found := wb.verify("openfast"))
    errors = [each.difference for each in found["fore_aft_spectral"].figures]
    assert len(errors) == 18 and np.abs(errors).mean() <= 0.1 and min(errors) >= -0.15
    assert found["fore_aft_spectral"] in found.poor


@needs_shared
def test_the_references_and_models_are_those_of_the_openfast_runs():
    theirs = []
    for case, name in (("nrel5", "nrel5mw_oc3_monopile"), ("iea15", "iea15mw_monopile")):
        assert validate(data(f"openfast-{case}")) == wb.load(SHARED / "cases" / f"openfast_{case}.yaml")
        theirs += reference(f"openfast_fatigue/{name}.json")["conditions"]
    keys = [f"{place}_{way}" for way in ("fore_aft", "side_side") for place in ("mudline", "tower_base")]
    for ours, condition in zip(runs(), theirs, strict=True):
        assert list(ours.loads) == [condition["moments_MNm"][key]["del_m4"] for key in keys][: len(ours.loads)]
        assert ours.design.site.states[0].hs == condition["Hs_m"]


@needs_shared
def test_the_references_are_those_of_subdyns_summaries_and_the_tower_files():
    cases = reference("peers/subdyn_summaries.json")["cases"]
    for name, ours in data("subdyn").items():
        theirs = cases.get(name) or cases[name.removesuffix("_monopile")]
        assert (ours["free_hz"], ours.get("fixed_hz", [])) == (theirs["full_hz_first_30"], theirs["craig_bampton_hz"])
        for key, matrix in (("guyan_stiffness", theirs["KBBt"]), ("guyan_mass", theirs["MBBt"])) * ("mass" in ours):
            scale = np.sqrt(np.outer(np.diag(matrix), np.diag(matrix)))
            assert (guyan_matrix(ours[key]) - matrix) / scale == pytest.approx(0, abs=1e-9)
    for ours, folder in zip(
        data("tower-shapes").values(), ("oc3_monopile", "oc4_jacket", "iea15", "iea22"), strict=True
    ):
        [path] = (SHARED / "reference" / folder).glob("*_[Tt]ower.dat")
        deck = Deck.of(path.read_bytes(), folder)
        for mode, factors in ours.items():
            assert factors == pytest.approx([deck.number(f"Tw{mode}Sh({power})") for power in range(2, 7)], abs=1e-5)


def test_names_and_titles_tell_the_comparisons_apart():
    comparisons = [each for group in GROUPS.values() for each in group.comparisons]
    assert len({each.name for each in comparisons}) == len({each.title for each in comparisons}) == len(comparisons)


def test_the_limit_has_no_part_in_the_agreement():
    found = [figure("", 100, result, "", 0.5) for result in (100.9, 96, 106, 151)]
    assert [each.difference for each in found] == pytest.approx([0.009, -0.04, 0.06, 0.51])
    assert [each.agreement for each in found] == ["close", "fair", "poor", "poor"]
    assert [each.holds for each in found] == [True, True, True, False]
    assert figure("", 100, 900, "", None).holds and not figure("", 100, 100.1, "", 1e-4).holds


def test_a_wrong_sign_or_phase_is_a_difference():
    assert figure("", -2, 2, "", None).size == 2 and figure("", -2, -2.2, "", None).difference == pytest.approx(0.1)
    assert figure("", 1, 1j, "", None)[1:5] == (1, 1, "", pytest.approx(math.sqrt(2)))


def test_a_curve_shows_its_worst_point():
    assert curve("", [0, 5, 10], [0.3, 5.1, 10], "", 0.01, scale=10)[1:5] == (0, 0.3, "", pytest.approx(0.03))


@pytest.mark.parametrize(
    ("fraction", "text"), [(0, "0 %"), (-0.257, "-26 %"), (0.01, "+1.0 %"), (3.3e-4, "+0.033 %"), (2e-8, "+2e-06 %")]
)
def test_a_difference_is_shown_to_two_digits(fraction, text):
    assert per_cent(fraction, "+") == text


@pytest.fixture
def trial(monkeypatch):
    """An empty group in place of the buckling checks."""
    group = Group("buckling", "Trial")
    monkeypatch.setattr(run, "ALL", (group,))
    return group


def add(group, name, compute):
    compute.__name__ = name
    group.add(name.title(), "peer", "A source", "A cause.")(compute)


@pytest.mark.parametrize(
    "compute",
    [
        lambda: [figure("x", 1, 1.5, "m", None), figure("y", 1, 1.002, "m", 0.001)],
        lambda: [figure("x", 1, math.nan, "m", None)],
        lambda: [curve("x", [1, 1], [1, math.nan], "m", 1)],
        lambda: figures(["x", "y"], [1, 2], [1], "m", None),
        lambda: [words("x", "creep", "lock-in", is_held=True)],
        lambda: [1 / 0],
        lambda: [],
    ],
    ids=["beyond", "nan", "nan in a curve", "too few", "other words", "broken", "empty"],
)
def test_a_failure_gives_exit_code_1_and_spares_the_rest(trial, compute, capsys):
    add(trial, "faulty", compute)
    add(trial, "sound", lambda: [figure("z", 1, 1, "m", 0)])
    assert main(["verify", "buckling"]) == 1 and "FAILED: Faulty." in capsys.readouterr().out
    assert main(["verify", "buckling", "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert found["failed"] == ["faulty"] and [each["holds"] for each in found["comparisons"]] == [False, True]
    assert wb.verify("buckling").to_frame(worst=True)["holds"].tolist() == [False, True]


def test_a_poor_comparison_is_shown_as_poor_with_exit_code_0(trial, capsys):
    add(trial, "far", lambda: [figure("near", 2, 2.01, "m", 0.3), figure("off", 4, 3, "m", 0.3)])
    assert main(["verify"]) == 0
    out, progress = capsys.readouterr()
    assert "off 4 3 m -25 % 30 % poor" in " ".join(out.split()) and "near" not in out
    assert all(text in out for text in ("[A source]", "-25 % to +0.5 %", "A cause.", "1 poor"))
    assert progress == "1/1 Trial\n"
    assert main(["verify", "--figures"]) == 0 and "near" in capsys.readouterr().out


def test_shared_work_is_done_once_a_run_even_after_a_cancel(trial):
    calls, shares = [], []
    work = trial.shares(lambda: calls.append(1) or 1)
    for name in ("first", "second"):
        add(trial, name, lambda: [figure("x", 1, work(), "", 0)])
    with pytest.raises(ZeroDivisionError):
        wb.verify(progress=lambda share: 1 / 0)
    assert wb.verify(progress=shares.append).holds and len(calls) == 2 and shares == [0, 0.5, 1]


def test_the_slow_groups_run_only_on_request():
    def names(groups):
        return [group.name for group in chosen_groups(groups)]

    assert names("all") == [*names(None), "simulation", "openfast-time"] == [name for name in GROUPS if name != "files"]
    assert names(["farm", "beams", "farm"]) == ["beams", "farm"]


def test_an_unknown_group_is_refused(capsys):
    assert main(["verify", "beams", "soil"]) == 2 and "no group 'soil'; choose from beams" in capsys.readouterr().err
    with pytest.raises(wb.DesignError, match="no group is named"):
        wb.verify([])


def test_the_charts_have_a_point_for_each_number(trial):
    add(
        trial, "far", lambda: [*figures("abc", [1, 1, 1], [1, 0.97, 1.2], "", 0.1), words("d", "x", "y", is_held=False)]
    )
    add(trial, "near", lambda: [figure("e", 1, 1.001, "", None)])
    sizes, sides = (plot(wb.verify()) for plot in (wb.plots.agreement, wb.plots.differences))
    for chart, close, fair in ((sizes, [1e-5, 0.1], [3]), (sides, [0], [-3])):
        points = {trace.name: list(trace.x) for trace in type(chart)(json.loads(chart.to_json())).data}
        expected = {"close": close, "fair": fair, "beyond its limit": [20]}
        assert points == {name: pytest.approx(values) for name, values in expected.items()}
