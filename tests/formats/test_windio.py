import json
import warnings
from functools import cache

import numpy as np
import pytest
import yaml
from support import SAND, SHARED, needs_shared, tube

import workbench as wb
from workbench.cli import main
from workbench.design import paths
from workbench.formats import opening
from workbench.studies.verification.groups.turbines import tower_and_pile

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")
V1, V2, LARGE = (
    SHARED / "reference" / name
    for name in (
        "iea15/windio_v1/IEA-15-240-RWT.yaml",
        "iea15/windio_v2/IEA-15-240-RWT.yaml",
        "iea22/windio_v2/IEA-22-280-RWT.yaml",
    )
)
SOIL = {"site.soil": [SAND]}


def along(*values, grid=None):
    return {"grid": grid or np.linspace(0, 1, len(values)).tolist(), "values": list(values)}


def column(levels, diameter, wall):
    return {
        "reference_axis": {"x": along(0, 0), "y": along(0, 0), "z": levels},
        "outer_shape": {"outer_diameter": diameter},
        "structure": {"layers": [{"material": "steel", "thickness": wall}]},
    }


def small(changes=None):
    """A level shaft and straight blades of 200 kg/m, from 2 to 62 m."""
    data = {
        "windIO_version": "2.0",
        "assembly": {"rotor_diameter": 124, "rated_power": 5e6, "hub_height": 92},
        "components": {
            "blade": {
                "reference_axis": {"x": along(0, 0), "z": along(0, 60)},
                "structure": {"elastic_properties": {"inertia_matrix": {"grid": [0, 1], "mass": [200, 200]}}},
            },
            "hub": {"diameter": 4, "elastic_properties": {"mass": 64e3, "inertia": [1e5, 0, 0]}},
            "drivetrain": {
                "outer_shape": {"overhang": 5, "distance_tt_hub": 2},
                "elastic_properties": {"mass": 200e3, "location": [1, 0, 2]},
            },
            "tower": column(along(10, 90), along(6, 4), along(0.03, 0.03)),
            "monopile": column(along(-60, -20, 0, 10), along(6, 6), along(0.08, 0.06, 0.06, grid=[0, 1 / 3, 1])),
        },
        "materials": [{"name": "steel", "rho": 7850, "E": 210e9, "nu": 0.3}],
        "control": {"min_rotor_speed": 7, "rated_rotor_speed": 12},
    }
    for path, value in (changes or {}).items():
        data = paths.replaced(data, path, value)
    return data


def opened(folder, edits=None, changes=None):
    (folder / "turbine.yaml").write_text(yaml.safe_dump(small(edits)))
    return wb.load(folder / "turbine.yaml", changes)


@cache
def published(path, on_soil=False):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return wb.load(path, SOIL if on_soil else None), " ".join(str(item.message) for item in caught)


@needs_shared
@pytest.mark.parametrize(("path", "on_soil"), [(V1, False), (V2, True)], ids=["v1", "v2"])
def test_the_iea_15_mw_has_its_published_rotor_and_levels(path, on_soil):
    design, _ = published(path, on_soil)
    rotor = design.turbine.rotor
    assert (rotor.min_speed * 60, rotor.rated_speed * 60, rotor.blade_lean_deg) == pytest.approx((5, 7.56, 10))
    # The preset's come from ElastoDyn's and AeroDyn's blade files.
    preset = wb.example("iea15-monopile").turbine.rotor
    assert (rotor.chord, rotor.flap_frequency) == pytest.approx((preset.chord, preset.flap_frequency), rel=0.03)
    assert (design.hub_height, design.foundation.embedment) == pytest.approx((150, 45))


@needs_shared
def test_version_1s_soil_has_the_slope_of_the_published_springs():
    design, notes = published(V1, False)
    rows = np.loadtxt(SHARED / "reference/iea15/IEA_15MW_Soil.dat", skiprows=5, max_rows=10)
    assert design.site.soil[0].stiffness.top == pytest.approx(1e3 * np.polyfit(rows[:, 0], rows[:, 2], 1)[0], rel=1e-6)
    assert "assumed, from the iea-15mw preset" in notes and "the design wave" in notes


@needs_shared
def test_the_command_opens_version_2_clamped_and_says_so(capsys):
    assert main(["modes", str(V2), "--set", "site.water_depth=30", "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["frequencies_hz"][0] == pytest.approx(0.17, abs=0.005)
    assert "clamped at the mudline" in printed.err and "airfoils" in printed.err


@needs_shared
def test_the_iea_22_mw_agrees_with_its_report_and_its_example():
    design, notes = published(LARGE, True)
    assert "generator 508 t, but 1269 t" in notes
    example = wb.example("iea22-monopile")
    assert tower_and_pile(example) == pytest.approx(tower_and_pile(design), rel=1e-3)
    assert example.hub_height == pytest.approx(170)
    # The published controller's first gains, in s and without a unit.
    gains = design.turbine.rotor.pitch_tuning
    assert (gains.proportional[0], gains.integral[0]) == pytest.approx((5.1048 / 6, 0.26094 / 6))


def test_the_masses_add_up_as_rigid_bodies(tmp_path):
    turbine = opened(tmp_path).turbine
    about_shaft = 200 * (62**3 - 2**3)
    assert turbine.rotor.inertia == pytest.approx(about_shaft + 1e5, rel=1e-4)
    assert (turbine.rna.mass, *turbine.rna.centre_of_mass) == pytest.approx((300e3, -1, 0, 2))
    across = about_shaft / 2 + 100e3 * 4**2 + 200e3 * 2**2
    assert turbine.rna.inertia == pytest.approx((about_shaft + 1e5, across, across), rel=1e-4)


def test_the_blade_gives_its_chord_and_the_flap_frequency_of_a_turning_cantilever(tmp_path):
    blade = {
        "components.hub.diameter": 0,
        "components.blade.outer_shape.chord": along(5, 1),
        "components.blade.structure.elastic_properties.stiffness_matrix": {
            "grid": [0, 1],
            "K44": [9e9, 9e9],
            "K55": [3e9, 3e9],
        },
    }
    rotor = opened(tmp_path, blade).turbine.rotor
    at_rest = 3.516 / (2 * np.pi) * np.sqrt(3e9 / (200 * 60**4))
    # Southwell's coefficient of a uniform blade is 1.19.
    assert (rotor.chord, rotor.flap_frequency) == pytest.approx((2, np.sqrt(at_rest**2 + 1.19 * 0.2**2)), rel=3e-3)


def test_without_a_depth_or_soil_it_says_what_it_assumes(tmp_path):
    with pytest.warns(wb.DesignWarning) as caught:
        design = opened(tmp_path)
    notes = " ".join(str(item.message) for item in caught)
    buried = 40 * 7850 * tube(6, 0.07)[0] / 1e3
    assert "20 m is assumed" in notes and f"40 m and {buried:.0f}" in notes and design.foundation.type == "clamped"


@pytest.mark.parametrize(
    ("changes", "toe", "wall"),
    [
        ({"site.water_depth": "40 m"}, -40, 0.07),
        ({"site": {"water_depth": 10}}, -10, 0.06),
        (SOIL, -60, 0.08),
        (SOIL | {"foundation": {"type": "piles", "embedment": 10}}, -30, 0.065),
    ],
)
def test_the_pile_is_cut_where_it_ends_and_not_stretched(tmp_path, changes, toe, wall):
    design = opened(tmp_path, changes=changes)
    assert (design.toe_level, design.substructure.sections[-1].wall.bottom) == pytest.approx((toe, wall))


def test_a_step_between_two_close_stations_is_a_step(tmp_path):
    wall = along(0.04, 0.04, 0.02, 0.02, grid=[0, 0.25, 0.25001, 1])
    sections = opened(tmp_path, {"components.tower.structure.layers.0.thickness": wall}).turbine.tower.sections
    assert [(item.length, item.wall.top, item.wall.bottom) for item in sections] == [(60, 0.02, 0.02), (20, 0.04, 0.04)]


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ({"windIO_version": "3.0"}, "reads windIO 1 and 2, not '3.0'"),
        ({"components.monopile": None, "components.jacket": {}}, "its jacket is not read"),
        ({"components.tower.reference_axis.z": along(15, 90)}, "ends at 10 m, but the tower starts at 15 m"),
        ({"components.tower.reference_axis.x": along(0, 2)}, "leaves the vertical axis"),
        ({"components.tower.outer_shape.outer_diameter.values": [6, "x"]}, r"outer_diameter.values.1: expected a"),
        ({"components.tower.outer_shape.outer_diameter.values": [6]}, "expected 2 numbers, not 1"),
        ({"components.tower.outer_shape.outer_diameter.grid": [0, 80]}, "must rise from 0 to 1"),
        ({"materials.0.name": "iron"}, "no material 'steel'"),
        ({"assembly.number_of_blades": 2}, "three blades"),
        ({"assembly.rotor_orientation": "Downwind"}, "upwind"),
        ({"environment.water_depth": 70}, "off the pile"),
        ({"components.monopile.reference_axis.z": along(-50, -30, -10, 10)}, "water_depth: the windIO file has none"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, edits, message):
    with pytest.raises(wb.DesignError, match=message):
        opened(tmp_path, edits)


def test_an_include_is_read_beside_a_file_but_never_for_an_upload(tmp_path):
    data = small()
    (tmp_path / "steel.yaml").write_text(yaml.safe_dump(data.pop("materials")))
    text = yaml.safe_dump(data) + f"airfoils: !include absent.yaml\nmaterials: !include {tmp_path / 'steel.yaml'}\n"
    (tmp_path / "split.yaml").write_text(text)
    assert wb.load(tmp_path / "split.yaml").material.density == 7850
    with pytest.raises(wb.DesignError, match="an upload is one file only"):
        opening.from_bytes(text.encode(), str(tmp_path / "split.yaml"))
    (tmp_path / "steel.yaml").write_text("{'!include': steel.yaml}")
    with pytest.raises(wb.DesignError, match="circle"):
        wb.load(tmp_path / "split.yaml")


def test_other_tags_are_refused():
    with pytest.raises(wb.DesignError, match="not valid YAML"):
        opening.from_bytes((yaml.safe_dump(small()) + "name: !!python/name:math.pi ''\n").encode())


def test_an_upload_in_yaml_or_json_is_a_design_that_saves(tmp_path):
    design = opening.from_bytes(yaml.safe_dump(small()).encode(), "turbine.yaml")
    assert design == opening.from_bytes(json.dumps(small()).encode(), "turbine.json") == opened(tmp_path)
    quoted = yaml.safe_dump(small({"assembly.rated_power": "5e6"})).replace("\n", "\r")
    assert opening.from_bytes(quoted.encode("utf-16"), "turbine.yaml") == design
    assert opening.from_bytes(design.to_yaml().encode()) == design


def test_its_turbine_goes_on_another_design(tmp_path):
    own = opened(tmp_path).turbine
    with pytest.warns(wb.DesignWarning, match="here at 20 m, and in the file at 10 m"):
        jacket = wb.with_turbine(wb.example("four-leg-jacket"), tmp_path / "turbine.yaml")
    assert jacket.turbine == own
