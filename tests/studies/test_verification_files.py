"""The comparisons that read the user's copies of other programs' files judge the right files, and name the rest."""

import hashlib
import json

import pytest
from support import SHARED, needs_shared

import workbench as wb
from workbench import ui
from workbench.cli import main
from workbench.studies.verification import GROUPS, copies, run
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import figure


@needs_shared
@pytest.mark.filterwarnings("error")
def test_the_reference_files_are_all_recognised_and_keep_to_their_limits():
    found = wb.verify("files", files=SHARED)
    assert found.holds and not found.left_out, found.where().table(every=True)
    assert len(found.outcomes) == len(GROUPS["files"].comparisons)


def test_the_help_lists_just_the_files_that_are_needed(capsys):
    originals = copies.originals()
    assert {key for each in GROUPS["files"].comparisons for key in each.needs} == set(originals)
    assert len({each.sha256 for each in originals.values()}) == len(originals)
    with pytest.raises(SystemExit):
        main(["verify", "--help"])
    printed = capsys.readouterr().out
    assert all(each.name in printed and each.origin in printed for each in originals.values())


@pytest.fixture
def folder(monkeypatch, tmp_path):
    """An empty folder, for a group whose two files have one name and hold the numbers 1 and 2."""
    plain, reading = Group("buckling", "Plain"), Group("files", "Read")
    plain.add("Sound", "peer", "A source", name="sound")(lambda: [figure("x", 1, 1, "", 0)])
    known = {}
    for number in (1, 2):
        key = f"file_{number}"
        known[key] = copies.Original("Pile.dat", f"a/b at {number}", hashlib.sha256(b"%d\n" % number).hexdigest())
        register = reading.add(f"File {number}", "peer", "A source", needs=[key], name=key)
        register(lambda path, number=number: [figure("x", number, float(path.read_text()), "", 0)])
    monkeypatch.setattr(run, "ALL", (plain, reading))
    monkeypatch.setattr(copies, "originals", lambda: known)
    return tmp_path


def put(folder, name, content):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(content)


def as_json(capsys, *words):
    assert main(["verify", "--json", *map(str, words)]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("groups", [[], ["all"]])
def test_without_a_folder_the_group_is_named_as_left_out(folder, groups, capsys):
    found = as_json(capsys, *groups)
    assert "files" in found["groups_left_out"] and [each["name"] for each in found["left_out"]] == ["files"]
    assert main(["verify", *groups]) == 0
    assert "Read: its 2 comparisons need your own copies: workbench verify files --files" in capsys.readouterr().out
    assert main(["verify", "files"]) == 2 and "give --files FOLDER" in capsys.readouterr().err


def test_files_are_told_apart_by_content_at_any_depth_and_with_either_line_end(folder, capsys):
    put(folder, "a/b/pile.DAT", b"2\r\n")
    put(folder, "z/Pile.dat", b"1\n")
    put(folder, "Pile.dat", b"3\n")
    found = as_json(capsys, "buckling", "--files", folder)
    assert [each["name"] for each in found["comparisons"]] == ["sound", "file_1", "file_2"]
    assert found["holds"] and not found["left_out"] and "files" not in found["groups_left_out"]


def test_another_version_is_named_and_not_judged(folder):
    put(folder, "old/Pile.dat", b"1\n")
    assert wb.verify("files", files=folder).left_out == (("file_2", "File 2", "it needs Pile.dat (a/b at 2)"),)
    put(folder, "new/Pile.dat", b"2.1\n")
    found = wb.verify("files", files=folder)
    assert found.holds and len(found.outcomes) == 1 and "1 left out" in found.summary
    assert f"{folder / 'new/Pile.dat'} is another version" in " ".join(found.table().split())


def test_a_folder_without_a_known_file_is_refused_before_any_work(folder, capsys):
    def refusal(path):
        assert main(["verify", "--files", str(path)]) == 2
        printed = capsys.readouterr()
        assert not printed.out and "1/2" not in printed.err
        return printed.err

    assert "does not hold the files of any comparison" in refusal(folder)
    put(folder, "Pile.dat", b"3\n")
    assert "Pile.dat is another version" in refusal(folder)
    assert all(
        "there is no folder" in refusal(path) for path in (folder / "absent", folder / "Pile.dat", "", "x" * 5000)
    )


def page(**options):
    session = ui.Session(wb.example("nrel5-monopile"))
    verifier = ui.Verifier(session, wb.verify, "buckling", **options)
    groups, table = ui.GroupList(verifier), ui.FiguresView(verifier, "Figures", lambda found: found.where("close"))
    verifier.finish()
    return session, groups, table


def row(groups):
    return next(group for group in groups.groups if group["name"] == "files")


def test_the_page_names_what_is_left_out(folder):
    _, groups, table = page()
    assert row(groups)["barred"] and "left out" in row(groups)["text"] and "--files FOLDER" in table.left_out[0][1]
    put(folder, "Pile.dat", b"1\n")
    _, groups, table = page(files=folder)
    assert not row(groups)["barred"] and [text for _, text in row(groups)["marks"]] == ["1 close", "1 left out"]
    assert table.left_out == [["File 2", "it needs Pile.dat (a/b at 2)"]]
    groups.on_tick("files", False)
    assert not row(groups)["chosen"]


def test_the_page_says_that_its_folder_is_missing(folder):
    session, *_ = page(files=folder / "absent")
    assert session.refusals[0].message.startswith("there is no folder")
