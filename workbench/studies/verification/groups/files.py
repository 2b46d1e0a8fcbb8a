"""Other programs' files as they are read, against what those programs and their authors give for them."""

import re
from functools import partial
from pathlib import Path

import numpy as np

from workbench.assessment.recovered import recover
from workbench.design.files import example
from workbench.design.model import Design, validate
from workbench.dynamics.modes import modes
from workbench.dynamics.reduction.blades import Blade
from workbench.formats import openfast_output, opening
from workbench.formats.blade_table import blade_table
from workbench.formats.interface_records import interface_record
from workbench.formats.turbines import with_uploaded_turbine
from workbench.studies.verification.comparison import Group
from workbench.studies.verification.figures import Figures, curve, figure, figures
from workbench.studies.verification.groups import turbines
from workbench.studies.verification.models import DENSITY, SAND, data, pile, rotor_of
from workbench.studies.verification.subdyn_results import worst_figures

GROUP = Group("files", "Other programs' files, as read")
# By the key of each file: its title, and the case in subdyn.yaml.
SUBDYN = {
    "oc4_subdyn": ("the OC4 jacket", "oc4_jacket"),
    "oc4_subdyn_fast8": ("the OC4 jacket, from FAST 8", "oc4_jacket"),
    "oc4_subdyn_manual": ("the OC4 jacket, from the manual", "oc4_jacket"),
    "oc3_subdyn": ("the OC3 monopile", "oc3_monopile"),
    "oc3_subdyn_fast8": ("the OC3 monopile, from FAST 8", "oc3_monopile"),
    "iea15_subdyn": ("the IEA 15 MW's monopile", "iea15_monopile"),
    "iea22_subdyn": ("the IEA 22 MW's monopile", "iea22_monopile"),
}


def against_subdyn(case: str, file: Path) -> Figures:
    content = file.read_bytes()
    yield from worst_figures(opening.from_bytes(content), case)
    if theirs := data("subdyn").get(f"{case}_euler"):
        design = opening.from_bytes(re.sub(rb"3(?=\s+FEMMod)", b"1", content))
        free, fixed = modes(design, 30).frequencies, modes(design, 8, interface="fixed").frequencies
        yield curve("without shear, worst of 30 free modes", theirs["free_hz"], free[:30], "Hz", 1e-6)
        yield curve("without shear, worst of 8 fixed modes", theirs["fixed_hz"], fixed[:8], "Hz", 1e-6)


for _key, (_title, _case) in SUBDYN.items():
    _register = GROUP.add(f"SubDyn's file of {_title}", "peer", "SubDyn 4.0.0 and 4.2.1", needs=[_key], name=_key)
    _register(partial(against_subdyn, _case))


@GROUP.add(
    "ElastoDyn's files of the NREL 5 MW",
    "peer",
    turbines.FAST_SUMMARY,
    needs=["oc3_elastodyn", "oc3_tower", "nrel5_blade"],
)
def nrel5_elastodyn(*files: Path) -> Figures:
    contents = {file.name: file.read_bytes() for file in files}
    turbine = with_uploaded_turbine(pile({"substructure.interface_level": 10}), contents, 8500 / DENSITY).turbine
    assert turbine and turbine.rotor
    yield figure("top mass", turbines.NREL5_TOP, turbine.rna.mass, "kg", 1e-6)
    yield figure("inertia of rotor and generator", turbines.NREL5_INERTIA, turbine.rotor.inertia, "kg m²", 1e-6)


@GROUP.add(
    "ElastoDyn's file of the NREL 5 MW's blade",
    "publication",
    "Jonkman and others (2009), table 9-1",
    turbines.ASYMMETRIC,
    needs=["nrel5_blade"],
)
def nrel5_blade_file(file: Path) -> Figures:
    return turbines.blade_frequencies(Blade.from_table(blade_table(file, span=(1.5, 63)), rotor_of("nrel-5mw")), 0.03)


def _iea15_masses(design: Design) -> Figures:
    assert design.turbine
    theirs = turbines.IEA15_TOWER, turbines.IEA15_MONOPILE
    yield from figures(["tower", "monopile and transition piece"], theirs, turbines.tower_and_pile(design), "kg", 0.015)
    yield figure("rotor and nacelle", turbines.IEA15_TOP, design.turbine.rna.mass, "kg", 0.005)


@GROUP.add(
    "The IEA 15 MW's file in windIO 1",
    "publication",
    turbines.IEA15_TABLES,
    "This file lacks the mass of rotor and nacelle, so the reader takes the preset's.",
    needs=["iea15_windio_1"],
)
def iea15_windio_1(file: Path) -> Figures:
    return _iea15_masses(opening.load(file))


@GROUP.add("The IEA 15 MW's file in windIO 2", "publication", turbines.IEA15_TABLES, needs=["iea15_windio_2"])
def iea15_windio_2(file: Path) -> Figures:
    return _iea15_masses(opening.load(file, {"site.soil": [SAND]}))  # without soil it would end at the mudline


@GROUP.add(
    "The IEA 22 MW's file in windIO 2",
    "publication",
    "Zahle and others (2024)",
    "The file's masses for the nacelle do not agree with each other, and the reader warns of it.",
    needs=["iea22_windio_2"],
)
def iea22_windio_2(file: Path) -> Figures:
    turbine = opening.load(file).turbine
    assert turbine
    yield figure("rotor and nacelle", turbines.IEA22_TOP, turbine.rna.mass, "kg", 0.04)


def _mudline_moment(design: Design, file: Path, channels: str, level: float, skip: float | None = None) -> Figures:
    record = interface_record(file, point=(0, 0, level), channels=channels)
    ours = recover(design, record, skip=skip).section_forces()["my_nm"]
    output = openfast_output.read(file.read_bytes(), file.name)
    theirs, name = np.interp(ours.index, output.frame.index, output.si("-ReactMYss")), channels.replace("_", " ")
    yield figure(f"from {name}, mean", theirs.mean(), ours.mean(), "N m", 0.02)
    yield figure(f"from {name}, deviation", theirs.std(), ours.std(), "N m", 0.02)
    yield figure(f"from {name}, error of the history", 0, np.std(ours - theirs), "N m", 0.05, theirs.std())


_HISTORY = "The error of the history is the standard deviation of the difference, over that of the moment."


@GROUP.add("The OC4 jacket's mudline moment, recovered from a run", "peer", "FAST 8.17", _HISTORY, needs=["oc4_run"])
def oc4_recovery(file: Path) -> Figures:
    return _mudline_moment(example("oc4-jacket"), file, "platform", 18.15, skip=17)


@GROUP.add(
    "The OC3 monopile's mudline moment, recovered from a run",
    "peer",
    "OpenFAST 4.0.5",
    _HISTORY,
    needs=["oc3_run", "oc3_run_text"],
)
def oc3_recovery(binary: Path, text: Path) -> Figures:
    design = validate(data("openfast-nrel5"))
    yield from _mudline_moment(design, binary, "tower_base", 10)
    yield from _mudline_moment(design, text, "subdyn", 10)
