import json

import numpy as np
import pytest
from scipy import linalg
from support import DENSITY, SHARED, E, needs_shared, pile, tube

import workbench as wb
from workbench.cli import main
from workbench.formats import opening
from workbench.formats.elastodyn_text import Deck
from workbench.formats.turbines import with_uploaded_turbine

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")
REFERENCE = SHARED / "reference"
OC3, OC4 = "oc3_monopile/NRELOffshrBsline5MW_OC3Monopile", "oc4_jacket/NRELOffshrBsline5MW_OC4Jacket"
BLADE = REFERENCE / "nrel5mw/NRELOffshrBsline5MW_Blade.dat"
POWERS = np.arange(2, 7)


def oc3_files():
    paths = REFERENCE / f"{OC3}_ElastoDyn.dat", REFERENCE / f"{OC3}_ElastoDyn_Tower.dat", BLADE
    return {path.name: path.read_bytes() for path in paths}


def tower_file(design):
    return wb.export_files(design, "elastodyn")["ElastoDyn_Tower.dat"]


def coefficients(content, mode):
    deck = Deck.of(content, "tower")
    return np.array([deck.number(f"Tw{mode}Sh({power})") for power in POWERS])


def on_rock(changes=None):
    """80 m of 5 m by 30 mm on a base that hardly moves."""
    turbine = {"rna": {"mass": 300e3}, "tower": {"sections": [{"length": 80, "diameter": 5, "wall": 0.03}]}}
    rock = {"site.water_depth": 1, "substructure.sections": [{"diameter": 20, "wall": 0.5}], "turbine": turbine}
    return pile(rock | (changes or {}))


@needs_shared
def test_the_nrel_5_mw_has_its_published_geometry():
    design = with_uploaded_turbine(pile({"substructure.interface_level": 10}), oc3_files(), 8500 / DENSITY)
    turbine, tower = design.turbine, design.turbine.tower.sections
    assert turbine.rna.centre_of_mass == pytest.approx((-0.4052, 0, 1.9662), abs=1e-4)
    assert (design.hub_height, turbine.rotor.overhang) == pytest.approx((90, 5), abs=1e-3)
    sizes = tower[0].diameter.top, tower[0].wall.top, tower[-1].diameter.bottom, tower[-1].wall.bottom
    assert sizes == pytest.approx((3.87, 0.019, 6, 0.027), rel=1e-3)


@needs_shared
@pytest.mark.parametrize(("folder", "preset"), [("iea15", "iea-15mw"), ("iea22", "iea-22mw")])
def test_the_iea_decks_give_their_presets(folder, preset):
    stated = pile({"turbine": {"preset": preset}, "substructure.interface_level": 15})
    stated = stated.updated({"material": wb.example(f"{folder}-monopile").material})
    files = [*(REFERENCE / folder).glob("*ElastoDyn*"), *(REFERENCE / folder).glob("*Cp_Ct_Cq*")]
    read = wb.with_turbine(stated, *files, outfitting_factor=stated.turbine.tower.outfitting_factor)
    assert read.turbine.rna.inertia == pytest.approx(stated.turbine.rna.inertia, rel=0.005)
    assert wb.modes(read, 4).frequencies == pytest.approx(wb.modes(stated, 4).frequencies, rel=0.01)
    assert read.turbine.rotor.performance and read.turbine.rotor.rated_power == stated.turbine.rotor.rated_power


@needs_shared
def test_a_whole_model_opens_from_its_fst_file_with_the_transition_piece(tmp_path):
    for path, folder in [(BLADE, "5MW_Baseline"), *((path, "jacket") for path in REFERENCE.glob(f"{OC4}_*"))]:
        (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / folder / path.name).write_bytes(path.read_bytes())
    stem = OC4.replace("oc4_jacket/", "jacket\\")
    text = f'1 CompSub - x\n50 WtrDpth - x\n"{stem}_ElastoDyn.dat" EDFile - x\n"{stem}_SubDyn.dat" SubFile - x\n'
    (tmp_path / "model.fst").write_text(text)
    design = wb.load(tmp_path / "model.fst")
    assert design.substructure.point_masses[-1].mass == 666e3 and design.top_level == pytest.approx(88.15)
    assert wb.modes(design, 2).frequencies == pytest.approx(wb.modes(wb.example("oc4-jacket"), 2).frequencies, rel=0.03)
    with pytest.raises(wb.DesignError, match="an upload is one file only"):
        opening.from_bytes(text.encode(), str(tmp_path / "model.fst"))


@needs_shared
def test_the_command_puts_the_turbine_on_before_it_changes_it(capsys):
    files = ["--turbine", str(REFERENCE / f"{OC3}_ElastoDyn.dat"), "--turbine", str(BLADE)]
    found = []
    for changes in ([], ["--set", "turbine.tower.outfitting_factor=1.08"], ["--set", "turbine.rna.mass=500 t"]):
        assert main(["modes", str(REFERENCE / f"{OC3}_SubDyn.dat"), "--json", *files, *changes]) == 0
        found.append(json.loads(capsys.readouterr().out))
    assert [item["steel_mass_kg"] for item in found] == pytest.approx([285514 + 237098] * 3, rel=1e-3)
    assert found[2]["frequencies_hz"][0] < 0.9 * found[0]["frequencies_hz"][0]


@needs_shared
def test_an_upload_never_finds_the_files_on_disk():
    path = REFERENCE / f"{OC3}_ElastoDyn.dat"
    with pytest.raises(wb.DesignError, match=r"TwrFile .* not among the files given"):
        with_uploaded_turbine(pile(), {str(path): path.read_bytes(), BLADE.name: BLADE.read_bytes()})
    with pytest.raises(wb.DesignError, match="main file has no substructure"):
        opening.from_bytes(path.read_bytes())


@needs_shared
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"3   NumBl", b"2   NumBl", "three blades"),
        (b"-5.0191", b"5.0191", "upwind"),
        (b"87.6   TowerHt", b"87,6   TowerHt", "has a comma"),
        (b"NacMass", b"NacMas", "no line with NacMass"),
        (b"11   NTwInpSt", b"12   NTwInpSt", "announces 12 stations, but the table has 11"),
        (b"4.0304400E+03", b"-4.0304400E+03", "must be above 0"),
        (b"4.0304400E+03", b"4.0304400E+06", "more mass at HtFract 0.1 than a solid"),
    ],
)
def test_a_damaged_deck_is_refused(old, new, message):
    with pytest.raises(wb.DesignError, match=message):
        with_uploaded_turbine(pile(), {name: content.replace(old, new) for name, content in oc3_files().items()})


def test_a_tower_comes_back_from_its_file_with_its_steps():
    design = wb.example("iea15-monopile")
    back = with_uploaded_turbine(design, {"tower.dat": tower_file(design)}, 1.07)
    assert wb.modes(back).frequencies == pytest.approx(wb.modes(design).frequencies, rel=5e-4)
    assert {item.wall.top for item in back.turbine.tower.sections} == {
        item.wall.top for item in design.turbine.tower.sections
    }


def test_the_shapes_give_a_cantilevers_frequencies_and_the_designs_damping():
    design, x = on_rock(), (np.arange(1000) + 0.5) / 1000
    content, (area, second_moment) = tower_file(design), tube(5, 0.03)
    shapes = np.column_stack([coefficients(content, mode) for mode in ("FAM1", "FAM2")])
    assert shapes.sum(axis=0) == pytest.approx(1, abs=1e-12)
    sway, curvature = x[:, None] ** POWERS @ shapes, POWERS * (POWERS - 1) * x[:, None] ** (POWERS - 2) @ shapes
    stiffness = E * second_moment / 80**3 * curvature.T @ curvature / len(x)
    mass = DENSITY * area * 80 * sway.T @ sway / len(x)
    omega = np.sqrt(linalg.eigh(stiffness, mass + 300e3)[0])
    # The roots of 1 + cos λ cosh λ + μ λ (cos λ sinh λ − sin λ cosh λ), for a top mass μ times the beam's.
    root, ratio = np.linspace(1, 5, 40_001), 300e3 / (DENSITY * area * 80)
    sin, cos, sinh, cosh = np.sin(root), np.cos(root), np.sinh(root), np.cosh(root)
    roots = root[:-1][np.diff(np.sign(1 + cos * cosh + ratio * root * (cos * sinh - sin * cosh))) != 0]
    assert omega == pytest.approx(roots**2 * np.sqrt(E * second_moment / (DENSITY * area * 80**4)), rel=1e-3)
    dashpot = 2 * Deck.of(content, "").number("TwrFADmp(1)") / 100 * np.sqrt(stiffness[0, 0] * mass[0, 0])
    assert dashpot / (2 * omega[0] * (mass[0, 0] + 300e3)) == pytest.approx(0.005, rel=1e-3)


def test_what_is_not_used_is_said():
    design = on_rock({"substructure.point_masses": [{"z": 40, "mass": 5e3}]})
    with pytest.warns(wb.DesignWarning, match="no place for those on the tower"):
        content = tower_file(design)
    with pytest.warns(wb.DesignWarning) as caught:
        with_uploaded_turbine(design, {"a": content.replace(b"1                      AdjSS", b"2 AdjSS"), "b": b"?"})
    notes = " ".join(str(item.message) for item in caught)
    assert "TwSSStif differs" in notes and "b was not used" in notes and "stays 80 m" in notes
    with pytest.raises(wb.DesignError, match="no tower to write"):
        tower_file(pile())
