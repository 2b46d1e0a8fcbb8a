import json
import re

import numpy as np
import pytest
from scipy import linalg
from support import DENSITY, SHARED, E, needs_shared, reference, tube

import workbench as wb
from workbench import cli
from workbench.design import files
from workbench.design.errors import collecting_warnings
from workbench.formats import opening
from workbench.studies.verification.groups.files import against_subdyn

SHEAR, LENGTH, MASS = 80e9, 40, 5e4
AREA, SECOND_MOMENT = tube(0.5, 0.01)
STEEL = f"{E:g} {SHEAR:g} {DENSITY}"
FEATHER = f"{E:g} {SHEAR:g} 1"  # so light that only the concentrated mass counts
FREE = '30 0 0 0 0 0 0 "soil.txt"'
SOIL = {"Kxx": 2e4, "Kyy": 9e4, "Kzz": 1e9, "Ktxtx": 9e7, "Ktyty": 3e7, "Ktztz": 1e9, "Kxty": -4e5, "Kytx": 4e5}


def pole(version=5, *, model=1, divisions=8, damping="1.5", guyan=0, position="0 0 0 0 0 0", **rows):
    """A slender upright tube in the layout of an OpenFAST version. Keywords replace the rows of its tables."""
    typed, beam = (" 1 0 0 0 0", {2: " 1", 3: " 1 -1"}.get(version, " 1c 0")) if version > 1 else ("", "")
    piece = version > 4
    tables = [
        ("joints", "NJoints", 1, "JointID", [f"7 0 0 10{typed}", f"30 0 0 -30{typed}", f"12 0 0 -10{typed}"]),
        ("reactions", "NReact", 1, "RJointID", ["30 1 1 1 1 1 1"]),
        ("interface", "NInterf", 1, "IJointID" + " TPID" * piece, ["7" + " 1" * (6 + piece)]),
        ("members", "NMembers", 1, "MemberID" + " MType" * (version > 1), [f"22 30 12 4 4{beam}", f"5 12 7 4 4{beam}"]),
        ("sections", "NPropSetsCyl" if piece else "NPropSets", 1, "PropSetID XsecD", [f"4 {STEEL} 0.5 0.01"]),
        ("boxes", "NPropSetsRec" if piece else "NPropSets", 4, "PropSetID XsecSa", []),
        ("arbitrary", "NXPropSets", 1, "PropSetID XsecA", []),
        ("cables", "NCablePropSets", 2, "PropSetID EA", []),
        ("links", "NRigidPropSets", 2, "PropSetID MatDens", []),
        ("springs", "NSpringPropSets", 4, "PropSetID k11", []),
        ("cosines", "NCOSMs", 1, "COSMID COSM11", []),
        ("masses", "NCmass", 1, "CMJointID JMass", []),
    ]
    lines = ["--- SubDyn Input File ---", "A pole", "--- settings ---", "False Echo - unused"]
    lines += [f"{model} FEMMod - beam theory", f"{divisions} NDiv - per member", f"{damping} JDampings - per cent"]
    if version > 1:
        lines += [f"{guyan} GuyanDampMod - kind", "0, 0.01 RayleighDamp - factors", "6 GuyanDampSize - rows"]
        lines += ["0 0 0 0 0 0"] * 6
    if piece:
        lines += ["--- start ---", "RBSurge RBSway RBHeave RBRoll RBPitch RBYaw", "(m) (m) (m)", position]
    for name, key, since, headings, default in tables:
        if version >= since:
            stated = rows.pop(name, default)
            lines += [f"--- {name} ---", f"{len(stated)} {key} - how many", headings, "(-) (-)", *stated]
    assert not rows
    lines += ["--- output ---", "True SumPrint - unused", "1 NMOutputs - unused", "MemberID", "(-)", "22 1 1", "END"]
    return "\n".join(lines) + "\n"


def opened(text):
    """The design in an upload, and the reader's warnings."""
    with collecting_warnings() as warnings:
        design = opening.from_bytes(text.encode() if isinstance(text, str) else text, "pole.dat")
    return design, "\n".join(map(str, warnings))


def refusal(text):
    with pytest.raises(wb.DesignError) as caught:
        opened(text)
    return str(caught.value)


def line_of(text, start):
    return next(number for number, line in enumerate(text.split("\n"), start=1) if line.startswith(start))


@pytest.fixture
def on_soil(tmp_path):
    """Loads a pole with an SSI file beside it."""

    def load(soil, reactions=(FREE,), **rows):
        text = soil if isinstance(soil, str) else "".join(f"{value:E}\t{label}\n" for label, value in soil.items())
        (tmp_path / "soil.txt").write_text("! At the pile head\n" + text)
        (tmp_path / "pole.dat").write_text(pole(reactions=reactions, **rows))
        with collecting_warnings() as warnings:
            return wb.load(tmp_path / "pole.dat"), "\n".join(map(str, warnings))

    return load


def hertz(stiffness, mass):
    return np.sqrt(stiffness / mass) / (2 * np.pi)


def test_the_file_becomes_a_dry_frame_with_its_own_ids():
    design, warnings = opened(pole())
    frame, analysis = design.substructure, design.analysis
    assert (design.name, design.site.water_depth, design.foundation.type, warnings) == ("A pole", 30, "clamped", "")
    assert (frame.supports, frame.interface, frame.interface_level, frame.divisions) == (("30",), ("7",), 10, 8)
    assert [(tube.name, tube.start, tube.end) for tube in frame.members] == [
        ("member 22", "30", "12"),
        ("member 5", "12", "7"),
    ]
    assert (analysis.beam, analysis.damping.structure) == ("euler_bernoulli", 0.015)
    assert not any([analysis.added_mass, analysis.gravity_stiffness, design.turbine, frame.transition_piece])
    assert not any(tube.flooded for tube in frame.members)
    assert opened(pole(model=3))[0].analysis.beam == "subdyn"


@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_every_layout_gives_the_same_design(version):
    assert opened(pole(version)) == opened(pole())


def test_the_sixth_member_column_of_the_oldest_layout_is_no_type():
    assert opened(pole(1, members=["22 30 12 4 4 2", "5 12 7 4 4 3"])) == opened(pole())


def test_rows_with_only_an_id_are_locked():
    assert opened(pole(2, reactions=["30"], interface=["7"])) == opened(pole())


@pytest.mark.parametrize(("interface", "root"), [("free", 1.875104), ("fixed", 4.730041)])
def test_a_pole_has_the_frequency_of_a_beam(interface, root):
    modes = wb.modes(opened(pole())[0], 2, interface=interface)
    assert modes.frequencies[0] == pytest.approx(root**2 * hertz(E * SECOND_MOMENT, DENSITY * AREA * LENGTH**4), 2e-4)
    assert modes.steel_mass == pytest.approx(DENSITY * AREA * LENGTH)


def test_a_taper_a_solid_bar_and_another_density_have_their_mass():
    sections = [f"1 {STEEL} 2 0.01", f"2 {STEEL} 1 0.01", "3 70e9 26e9 2700 0.4 0"]
    design, _ = opened(pole(sections=sections, members=["1 30 12 1 2 1c 0", "2 12 7 3 3 1c 0"]))
    assert design.substructure.members[0].end_section == "2"
    expected = 20 * (DENSITY * tube(1.5, 0.01)[0] + 2700 * np.pi * 0.2**2)
    assert wb.modes(design, 1).steel_mass == pytest.approx(expected)


def test_a_concentrated_mass_acts_with_its_offset_and_whole_tensor():
    xx, yy, zz, xy, xz, yz, x, y, z = 4e5, 5e5, 6e5, 1e5, -2e5, 5e4, 1, -2, 3
    row = " ".join(map(str, [7, MASS, xx, yy, zz, xy, xz, yz, x, y, z]))
    design, _ = opened(pole(sections=[f"4 {FEATHER} 0.5 0.01"], masses=[row]))
    bending = E * SECOND_MOMENT / LENGTH**3
    axial, twist = E * AREA / LENGTH, SHEAR * 2 * SECOND_MOMENT / LENGTH
    stiffness = np.diag([12 * bending] * 2 + [axial] + [4 * bending * LENGTH**2] * 2 + [twist])
    stiffness[[0, 4], [4, 0]], stiffness[[1, 3], [3, 1]] = -6 * bending * LENGTH, 6 * bending * LENGTH
    centre = np.hstack([np.eye(3), [[0, z, -y], [-z, 0, x], [y, -x, 0]]])
    mass = MASS * centre.T @ centre + linalg.block_diag(np.zeros((3, 3)), [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
    assert wb.modes(design, 6).frequencies == pytest.approx(hertz(linalg.eigvalsh(stiffness, mass), 1), 1e-4)


def test_masses_may_have_five_columns_and_share_a_joint():
    design, _ = opened(pole(1, masses=["7 100 1 2 3", "7 50 0 0 0"]))
    assert [(point.mass, point.inertia) for point in design.substructure.point_masses] == [
        (100, (1, 2, 3)),
        (50, (0, 0, 0)),
    ]


def test_an_ssi_file_gives_the_flexibility_of_its_matrix(on_soil):
    design, warnings = on_soil(SOIL, sections=[f"4 {FEATHER} 0.5 0.01"], masses=[f"7 {MASS} 0 0 0"])
    expected = []
    for push, tilt, cross, arm in (("Kxx", "Ktyty", "Kxty", LENGTH), ("Kyy", "Ktxtx", "Kytx", -LENGTH)):
        load, matrix = np.array([1, arm]), [[SOIL[push], SOIL[cross]], [SOIL[cross], SOIL[tilt]]]
        expected.append(hertz(1 / (load @ np.linalg.solve(matrix, load) + LENGTH**3 / (3 * E * SECOND_MOMENT)), MASS))
    assert wb.modes(design, 2).frequencies == pytest.approx(expected, 1e-4)
    assert not warnings


def test_locked_flags_overrule_the_ssi_file(on_soil):
    design, warnings = on_soil(SOIL | {"Mxx": 5e3}, ["30 1 1 1 0 0 1 .\\soil.txt"])
    assert design.foundation.held == ("x", "y", "z", "rz")
    assert np.array_equal(design.foundation.stiffness(), np.diag([0, 0, 0, 9e7, 3e7, 0]))
    assert "on locked degrees of freedom have no effect" in warnings


def test_an_ssi_file_may_put_labels_first_and_is_told_what_it_lacks(on_soil):
    design, warnings = on_soil("KTXTX 9D7\ndefault Ktyty\n3 Kyx\n", ["30 1 1 1 0 0 1 soil.txt"])
    assert [(term.row, term.stiffness) for term in design.foundation.terms] == [("rx", 9e7)]
    assert "line 4 (soil.txt): left out" in warnings
    assert "no stiffness in ry" in warnings


@pytest.mark.parametrize(
    ("soil", "message"),
    [
        (SOIL | {"Mxx": 5e3}, "the masses in the SSI file 'soil.txt' are not supported"),
        ("NaN Kxx", r"line 2 \(soil.txt\): expected a number for Kxx"),
        ("1 Kxx\n2 kxx", r"line 3 \(soil.txt\): Kxx is stated twice"),
        ("Kxx", "Kxx has no value"),
        ("@more.txt", "a file within an SSI file"),
        ("", "holds no term"),
    ],
)
def test_a_faulty_ssi_file_is_refused(on_soil, soil, message):
    with pytest.raises(wb.DesignError, match=message):
        on_soil(soil)


@pytest.mark.parametrize("name", ["absent.txt", ".", "x" * 5000])
def test_a_missing_ssi_file_is_named(on_soil, name):
    with pytest.raises(wb.DesignError, match=r"reaction joints 30 \(line \d+\): the SSI file .* there is no file"):
        on_soil(SOIL, [FREE.replace("soil.txt", name)])


def test_an_upload_reads_no_file(on_soil, tmp_path, monkeypatch):
    on_soil(SOIL)
    monkeypatch.chdir(tmp_path)
    for name in ("soil.txt", str(tmp_path / "soil.txt")):
        assert "an upload is one file only" in refusal(pole(reactions=[FREE.replace("soil.txt", name)]))


def test_a_free_flag_without_a_file_is_a_hinge():
    design, _ = opened(pole(reactions=["30 1 1 1 0 0 1"]))
    assert (design.foundation.held, design.foundation.terms) == (("x", "y", "z", "rz"), ())
    with pytest.raises(wb.DesignError, match=r"nothing holds the structure in r[xy] at joint 30"):
        wb.modes(design)


def test_all_that_is_not_supported_is_named_at_once():
    text = pole(
        model=4,
        guyan=1,
        joints=["7 0 0 10 1 0 0 0 0", "30 0 0 -30 1 0 0 0 0", "12 0 0 -10 3 0 1 0 0", "8 5 0 10 4 0 0 0 0"],
        reactions=["30 1 1 1 1 1 1", "12 1 1 1 0 0 0"],
        interface=["7 1 1 1 1 1 1 1", "8 2 1 1 1 0 0 0"],
        members=[f"4{index} 30 7 9 9 {kind} 0" for index, kind in enumerate(["1r", 2, 3, 4, 5, 6, 2])],
        cables=["9 1e9 10 1e5 0"],
    ).replace("--- output", "2 NDampers - how many\n--- output")
    message = refusal(text)
    for start, expected in {
        "4 FEMMod": "line {} (FEMMod): element model 4 is not supported",
        "12 0 0": "joints 12 (line {}): revolute joints",
        "8 5 0": "joints 8 (line {}): spherical joints",
        "12 1 1": "reaction joints 12 (line {}): supports that differ from that of joint 30",
        "8 2 1": "interface joints 8 (line {}): interface joints that are only partly locked",
        "7 1 1": "interface joints 7 (line {}), 8",
        "40 30": "members 40 (line {}): rectangular beams",
        "41 30": "members 41 (line {}), 46",
        "42 30": "members 42 (line {}): rigid links",
        "43 30": "members 43 (line {}): beams of arbitrary section",
        "44 30": "members 44 (line {}): springs",
        "45 30": "members 45 (line {}): such members (MType 6)",
        "2 NDampers": "line {} (NDampers): a table of this kind is unknown",
        "1 Guyan": "line {} (GuyanDampMod): Rayleigh damping",
    }.items():
        assert expected.format(line_of(text, start)) in message
    assert "several transition pieces (TPID 1, 2)" in message
    assert "cables (MType 2)" in message
    assert "cable properties" not in message


@pytest.mark.parametrize(
    ("changes", "start", "expected"),
    [
        ({"guyan": 2}, "2 Guyan", "a damping matrix at the interface"),
        ({"damping": "1.5, 2, 3"}, "1.5, 2", "all modes get the first, 1.5 %"),
        ({"position": "0 0 1.5 0 0 0"}, "0 0 1.5", "initial rigid-body position"),
        ({"reactions": ["30 1 1 1 1 1 1 '1 #2.txt'"]}, "30 1", "'1 #2.txt' has no effect with all flags locked"),
        ({"cables": ["9 1e9 10 1e5"]}, "9 1e9", "cable properties 9"),
        ({"boxes": [f"9 {STEEL} 1 2 0.1"]}, "9 2.1", "rectangular sections 9"),
        ({"cosines": ["9 1 0 0 0 1 0 0 0 1"]}, "9 1 0", "cosine matrices 9"),
        ({"sections": [f"4 {STEEL} 0.5 0.01", "9 1 1 0 1 1"]}, "9 1 1", "circular sections 9"),
        ({"members": ["22 30 12 4 4 1c 0 1.25", "5 12 7 4 4 1c 45"]}, "22 30", "MDivSize"),
    ],
)
def test_what_leaves_the_modes_alone_is_a_warning(changes, start, expected):
    text = pole(**changes)
    design, warnings = opened(text)
    assert design == opened(pole())[0]
    assert expected in warnings
    assert re.search(rf"line {line_of(text, start)}\b", warnings)


def test_damping_and_depth_are_brought_within_the_limits():
    design, warnings = opened(pole(1, damping="0", joints=["7 0 0 40", "30 0 0 0", "12 0 0 20"]))
    assert (design.analysis.damping.structure, design.site.water_depth) == (1e-4, 1)
    assert "it gets 0.01 %" in warnings
    assert "it is set to 1 m" in warnings
    assert opened(pole(damping="1.5 1.5"))[1] == ""


def rows_changed(change):
    return lambda text: re.sub(r"(?m)^\d+ [-\d].*", lambda row: change(row[0]), text)


HABITS = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "commas": rows_changed(lambda row: row.replace(" ", ",")),
    "commas and blanks": rows_changed(lambda row: row.replace(" ", ", ")),
    "fortran": lambda text: text.replace("2.1e+11", "2.1D+11").replace("8e+10", "8.+10"),
    "comments": rows_changed(lambda row: f"! 1 2 3\n\n  # 4 NJoints - old\n{row} ! leg 1\n%5"),
    "rules in tables": rows_changed(lambda row: f"------\n{row}"),
    "bare remarks": lambda text: text.replace("1c 0", "1c 0 leg 1").replace("0.5 0.01", "0.5 0.01 - 20 in"),
    "lower case": lambda text: text.lower().replace("a pole", "A pole"),
    "upper case": lambda text: text.upper().replace("A POLE", "A pole"),
    "quotes": lambda text: text.replace("1c", '"1c"').replace("30 1 1 1 1 1 1", '30 1 1 1 1 1 1 ""'),
    "no descriptions": lambda text: re.sub(" - .*", "", text),
    "blank lines first": lambda text: "\n\n" + text,
    "ids with points": lambda text: text.replace("22 30 12", "22.0 30. 012"),
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("version", [1, 5])
def test_the_way_of_typing_does_not_matter(habit, version):
    assert opened(HABITS[habit](pole(version))) == opened(pole())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1"])
def test_the_encoding_does_not_matter(encoding):
    text = pole().replace("A pole", "Søren's pole")
    assert opened(text.encode(encoding))[0] == opened(pole())[0].updated({"name": "Søren's pole"})


def test_the_title_is_only_a_title():
    title = "3 NDiv - was too few. " + "So it was raised. " * 5
    design, _ = opened(pole().replace("A pole", title))
    assert (design.description, design.substructure.divisions) == (title.strip(), 8)
    assert len(design.name) <= 80
    assert opened(pole().replace("A pole", ""))[0].name == "pole"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("3 NJoints", "4 NJoints", "announces 4 rows of joints, but the table has 3"),
        ("2 NMembers", "1 NMembers", "announces 1 rows of members, but the table has 2"),
        ("0 NCmass", "1 NCmass", "the table has none"),
        ("3 NJoints", "three NJoints", "expected a number, not 'three'"),
        ("8 NDiv", "2.5 NDiv", "expected a whole number"),
        ("8 NDiv", "500 NDiv", "outside 1 to 100"),
        ("1.5 JDampings", "1,5 JDampings", "write decimals with a point"),
        ("6 GuyanDampSize", "6 NDiv", "already stated in line 6"),
        ("12 0 0 -10", "12 0 0 -1O", "expected a number for JointZss, not '-1O'"),
        ("12 0 0 -10", "12 0 NaN -10", "for JointYss, not 'NaN'"),
        ("12 0 0 -10", "12 0 0 1e999", "for JointZss"),
        ("12 0 0 -10", "12 x 0 -10", "for JointXss, not 'x'"),
        ("12 0 0 -10", "l2 0 0 -10", "not 'l2'"),
        ("12 0 0 -10", "12 0 0 -10,5", "write decimals with a point"),
        ("12 0 0 -10", "12 0 -10", "10 values, not 8"),
        ("12 0 0 -10 1 0 0 0 0", "12 0 0 -10", "expected 9 or 10 values, not 4"),
        ("12 0 0 -10", "7 0 0 -11", "the same id is stated more than once"),
        ("5 12 7", "22 12 7", "the same id is stated more than once"),
        ("5 12 7", "5 12 99", "there is no joint 99"),
        ("5 12 7 4 4", "5 12 7 4 3", "there is no circular section 3"),
        ("5 12 7 4 4 1c", "5 12 7 4 4 1x", "for MType"),
        ("30 1 1 1 1 1 1", "31 1 1 1 1 1 1", "there is no joint 31"),
        ("30 1 1 1 1 1 1", "30 1 1 2 1 1 1", "a flag is 1 for locked or 0 for free, not 2"),
        ("30 1 1 1 1 1 1", "30 1 1 1 1 1", "expected 1 or 7 values, not 6"),
        (f"4 {STEEL} 0.5 0.01", f"4 {STEEL} 0.5 0.3", "thicker than the radius"),
    ],
)
def test_a_fault_is_told_with_its_line(old, new, cause):
    message = refusal(pole().replace("\n" + old, "\n" + new))
    assert cause in message
    assert re.search(rf"line {line_of(pole(), old)}\b", message)


def test_a_word_among_a_masses_numbers_is_no_remark():
    assert "for JMXY, not 'x'" in refusal(pole(masses=["7 100 1 1 1 x 0 0 0 0 3"]))


def test_a_file_that_is_cut_off_anywhere_is_refused():
    text = pole(masses=["7 100 1 1 12345 0 0 0 0 0 2.5"])
    for end in range(text.index("\n--- output") + 1):
        refusal(text[:end])
    assert "may be cut off" in refusal(text[: text.index("--- members")])
    assert "cut off in this row" in refusal(text[: text.index("345")])


def test_frame_faults_name_the_joints_by_their_ids():
    joints = ["7 0 0 10", "30 0 0 -30", "12 0 0 -10", "81 5 0 0", "82 5 0 5"]
    text = pole(1, joints=joints, members=["1 30 12 4 4", "2 12 7 4 4", "3 81 82 4 4"])
    assert "joints 81 and 82 are not connected" in refusal(text)
    assert "its lowest level has joint 30" in refusal(pole(reactions=[]))
    assert "its highest level has joint 7" in refusal(pole(interface=[]))
    refusal(pole(joints=[], members=[], sections=[], reactions=[], interface=[]))


def test_a_read_design_survives_saving(on_soil, tmp_path):
    design, _ = on_soil(SOIL, masses=["7 100.1 4 5 6 1 0 0 0 0 0.3"])
    design.save(tmp_path / "saved.yaml")
    assert wb.load(tmp_path / "saved.yaml") == design


def test_the_content_tells_the_kind_and_not_the_name(tmp_path):
    design = wb.example("oc4-jacket").updated({"description": pole()})
    quoting = design.updated({"description": ""}).to_yaml().replace("description: ''", "description: |\n  3 FEMMod")
    assert opened(quoting)[0].description == "3 FEMMod\n"
    design.save(tmp_path / "design.dat")
    (tmp_path / "pole.yaml").write_text(pole())
    assert wb.load(tmp_path / "design.dat") == design
    assert wb.load(tmp_path / "pole.yaml").name == "A pole"


def test_the_command_reads_it_warns_and_takes_changes(tmp_path, capsys):
    (tmp_path / "pole.dat").write_text(pole(guyan=1, divisions=500))
    assert cli.main(["modes", str(tmp_path / "pole.dat"), "--json", "--set", "substructure.divisions=4"]) == 0
    output = capsys.readouterr()
    assert json.loads(output.out)["steel_mass_kg"] == pytest.approx(DENSITY * AREA * LENGTH)
    assert "warning: line 8 (GuyanDampMod)" in output.err


JACKETS = {
    "oc4_jacket/NRELOffshrBsline5MW_OC4Jacket_SubDyn.dat": "oc4_jacket",
    "oc4_jacket/fast8/NRELOffshrBsline5MW_OC4Jacket_SubDyn.dat": "oc4_jacket",
    "oc4_jacket/docs_v5/OC4_Jacket_SD_Input.dat": "oc4_jacket_docs",
    "oc4_jacket/converted_v5/OC4_Jacket_SD_Input_v5.dat": "oc4_jacket_v5",
}
MONOPILES = {
    "oc3_monopile/NRELOffshrBsline5MW_OC3Monopile_SubDyn.dat": "oc3_monopile",
    "oc3_monopile/fast8/NRELOffshrBsline5MW_OC3Monopile_SubDyn.dat": "oc3_monopile",
    "oc3_monopile/linear/NRELOffshrBsline5MW_OC3Monopile_SubDyn.dat": "oc3_monopile",
    "iea15/IEA-15-240-RWT-Monopile_SubDyn.dat": "iea15",
    "iea22/IEA-22-280-RWT_SubDyn.dat": "iea22",
}


@needs_shared
@pytest.mark.parametrize(("path", "case"), (JACKETS | MONOPILES).items())
def test_a_reference_file_has_subdyns_nodes_and_survives_saving(path, case):
    with collecting_warnings():
        design = wb.load(SHARED / "reference" / path)
    assert len(wb.modes(design, 2).mesh.nodes) == reference("peers/subdyn_summaries.json")["cases"][case]["nodes"]
    assert files.from_bytes(design.to_yaml().encode()) == design


@needs_shared
def test_the_layout_of_version_5_gives_subdyns_results():
    """No public file has this layout, so `workbench verify` cannot ask for one."""
    with collecting_warnings():
        found = list(against_subdyn("oc4_jacket", SHARED / "reference" / list(JACKETS)[-1]))
    assert found and all(each.holds for each in found), found


@needs_shared
def test_subdyns_own_ssi_file_softens_the_jacket(tmp_path):
    source = SHARED / "reference" / next(path for path in JACKETS if "docs" in path)
    soil = str(source.with_name("OC4_Jacket_SD_SSI.txt"))
    text = re.sub(r'(\s+1){6}\s+"OC4.*"', lambda _: f' 0 0 0 0 0 0 "{soil}"', source.read_text())
    (tmp_path / "jacket.dat").write_text(text)
    design = wb.load(tmp_path / "jacket.dat")
    assert design.foundation.stiffness()[[0, 1], [4, 3]].tolist() == [-1.98e9, 1.99e9]
    assert 1.5 < wb.modes(design, 1).frequencies[0] < 2.7
