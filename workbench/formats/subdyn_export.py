"""The dry substructure as SubDyn's primary input file, in the layout of OpenFAST 5."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

import numpy as np

from workbench.arrays import Flags, Floats
from workbench.design.errors import Problem, warn
from workbench.design.foundation import FREEDOMS, Clamped, Piles
from workbench.design.lattice import Lattice
from workbench.design.model import Design
from workbench.dynamics.basis import modal_basis
from workbench.dynamics.building import system_of
from workbench.dynamics.piles.heads import head_stiffness
from workbench.dynamics.system import System
from workbench.formats.openfast_lines import row, rule, setting, table, title
from workbench.formats.subdyn import ELEMENT_REMARKS
from workbench.formats.subdyn_supports import SSI_TERMS

_RETAINED_HZ, _MOST_RETAINED = 10.0, 30
# A tie is a solid bar of this E, G and density, and not a rigid link, so that the file opens here again.
_TIE = (1e15, 4e14, 1.0)
_FLAGS = ("TDXss", "TDYss", "TDZss", "RDXss", "RDYss", "RDZss")
_STEEL = "PropSetID YoungE:N/m2 ShearG:N/m2 MatDens:kg/m3"
_UNUSED_TABLES = (
    ("RECTANGULAR BEAM CROSS-SECTION PROPERTIES", "NPropSets", f"{_STEEL} XsecSa:m XsecSb:m XsecT:m"),
    (
        "ARBITRARY BEAM CROSS-SECTION PROPERTIES",
        "NXPropSets",
        f"{_STEEL} XsecA:m2 XsecAsx:m2 XsecAsy:m2 XsecJxx:m4 XsecJyy:m4 XsecJ0:m4 XsecJt:m4",
    ),
    ("CABLE PROPERTIES", "NCablePropSets", "PropSetID EA:N MatDens:kg/m T0:N CtrlChannel"),
    ("RIGID LINK PROPERTIES", "NRigidPropSets", "PropSetID MatDens:kg/m"),
    (
        "SPRING ELEMENT PROPERTIES",
        "NSpringPropSets",
        " ".join(["PropSetID", *(f"k{i}{j}" for i, j in combinations_with_replacement("123456", 2))]),
    ),
    ("MEMBER COSINE MATRICES", "NCOSMs", " ".join(["COSMID", *(f"COSM{i}{j}" for i in "123" for j in "123")])),
)
_Rows = list[list[object]]


def subdyn_files(design: Design, *, on_soil: bool) -> dict[str, str]:
    """Each element of the mesh is a member. With `on_soil`, the foundation goes into SSI files."""
    bare = _bare(design)
    system, held, springs = system_of(bare), np.ones(6, dtype=bool), list[str]()
    if on_soil and not isinstance(design.foundation, Clamped):
        held, springs = _foundation(design, len(system.mesh.foot_nodes))
    numbers = {text: number for number, text in enumerate(dict.fromkeys(springs), start=1)}
    names = [f"SubDyn_SSI_{numbers[text]}.txt" for text in springs]
    lines = [
        "------- SubDyn MultiMember Support Structure Input File -------",
        title(design.name, "Substructure of"),
        *_settings(bare),
        *_structure(system, held, names),
        *_outputs(),
    ]
    warn(_left_out(design, bare, on_soil))
    return {"SubDyn.dat": "\n".join(lines) + "\n", **dict(zip(names, springs, strict=True))}


def _bare(design: Design) -> Design:
    """Clamped, and without the turbine or what sits on its tower or its piles."""
    structure = design.substructure
    if not isinstance(structure, Lattice):
        levels = -design.site.water_depth - 1e-6, structure.interface_level + 1e-6
        masses = tuple(point for point in structure.point_masses if levels[0] < point.z < levels[1])
        structure = structure.model_copy(update={"point_masses": masses})
    analysis = design.analysis.model_copy(update={"gravity_stiffness": False})
    clamped = Clamped(type="clamped")
    return design.model_copy(
        update={"turbine": None, "foundation": clamped, "substructure": structure, "analysis": analysis}
    )


def _left_out(design: Design, bare: Design, on_soil: bool) -> Iterator[Problem]:
    if not on_soil and not isinstance(design.foundation, Clamped):
        yield Problem("foundation", "SubDyn's file is clamped, and so too stiff; subdyn-soil keeps the foundation")
    if len(bare.substructure.point_masses) < len(design.substructure.point_masses):
        yield Problem("substructure.point_masses", "SubDyn's file lacks those on the tower and below the mudline")
    wet = ["flooded members"] * bool(system_of(bare).masses.others["flooding_water"])
    wet += ["marine growth"] * bool(design.site.growth_bands)
    if wet:
        yield Problem("", f"SubDyn's file is dry: state {' and '.join(wet)} in HydroDyn's")


def _foundation(design: Design, count: int) -> tuple[Flags, list[str]]:
    """What is held at every support, and the text of each one's SSI file."""
    foundation = design.foundation
    assert not isinstance(foundation, Clamped)
    if isinstance(foundation, Piles):
        held, matrices = np.zeros(6, dtype=bool), list(head_stiffness(system_of(design)))
    else:
        held, matrices = np.isin(FREEDOMS, foundation.held), [foundation.stiffness()] * count
    alike = (next(other for other in matrices if np.allclose(matrix, other, rtol=1e-6)) for matrix in matrices)
    return held, [] if held.all() else [_ssi_text(matrix * np.outer(~held, ~held)) for matrix in alike]


def _ssi_text(matrix: Floats) -> str:
    terms = (
        row([matrix[FREEDOMS.index(load), FREEDOMS.index(motion)], f"K{label}"])
        for label, (load, motion) in SSI_TERMS.items()
    )
    return "\n".join(["! Stiffness at a support, in global axes and SI units", *terms, ""])


def _settings(bare: Design) -> list[str]:
    analysis = bare.analysis
    remarks = [
        f" [workbench: {remark}]"
        for remark, (_, key, value) in ELEMENT_REMARKS.items()
        if getattr(analysis, key) == value
    ]
    model = 1 if analysis.beam == "euler_bernoulli" else 3
    return [
        rule("SIMULATION CONTROL"),
        setting(False, "Echo", "Whether to echo this file"),
        setting('"DEFAULT"', "SDdeltaT", "The time step of the glue code"),
        setting(3, "IntMethod", "1: RK4, 2: AB4, 3: ABM4, 4: AM2"),
        setting(True, "SttcSolve", "Whether to add the static response of the modes left out"),
        rule("FEA and CRAIG-BAMPTON PARAMETERS"),
        setting(model, "FEMMod", "1: Euler-Bernoulli, 3: Timoshenko" + "".join(remarks)),
        setting(1, "NDiv", "Elements in each member"),
        setting(_retained_modes(bare), "Nmodes", f"Modes with a held interface, up to {_RETAINED_HZ:g} Hz"),
        setting(100 * analysis.damping.structure, "JDampings", "Their damping, in per cent of critical"),
        setting(0, "GuyanDampMod", "Damping of the interface's motion. 0: none, 1: Rayleigh, 2: the matrix"),
        setting("0.0, 0.0", "RayleighDamp", "Factors on mass and stiffness"),
        setting(6, "GuyanDampSize", "Rows of the matrix"),
        *[row([0.0] * 6)] * 6,
        rule("INITIAL RIGID-BODY POSITION"),
        *table("RBSurge:m RBSway:m RBHeave:m RBRoll:deg RBPitch:deg RBYaw:deg", [[0.0] * 6]),
    ]


def _retained_modes(bare: Design) -> int:
    mesh = system_of(bare).mesh
    tied = {node for tie in system_of(bare).assembly.ties for node in tie}
    if len({*mesh.foot_nodes, *mesh.interface_nodes, *tied}) == len(mesh.nodes):
        return 0
    return int((modal_basis(system_of(bare, hold_interface=True), _MOST_RETAINED).frequencies < _RETAINED_HZ).sum())


def _structure(system: System, held: Flags, ssi_names: Sequence[str]) -> Iterator[str]:
    mesh = system.mesh
    order = np.lexsort(mesh.nodes.T)
    number = np.argsort(order) + 1
    members, sections = _members(system, number)
    names = ssi_names or [""] * len(mesh.foot_nodes)
    yield from _counted(
        "STRUCTURE JOINTS",
        "NJoints",
        "JointID JointXss:m JointYss:m JointZss:m JointType JointDirX JointDirY JointDirZ JointStiff:Nm/rad",
        [[number[node], *mesh.nodes[node].round(9), 1, 0.0, 0.0, 0.0, 0.0] for node in order],
    )
    yield from _counted(
        "BASE REACTION JOINTS",
        "NReact",
        " ".join(["RJointID", *(f"Rct{flag}:flag" for flag in _FLAGS), "SSIfile:string"]),
        [[number[node], *held.astype(int), f'"{name}"'] for node, name in zip(mesh.foot_nodes, names, strict=True)],
    )
    yield from _counted(
        "INTERFACE JOINTS",
        "NInterf",
        " ".join(["IJointID TPID", *(f"Itf{flag}:flag" for flag in _FLAGS)]),
        [[number[node], *[1] * 7] for node in mesh.interface_nodes],
    )
    columns = "MemberID MJointID1 MJointID2 MPropSetID1 MPropSetID2 MType MSpin:deg"
    yield from _counted("MEMBERS", "NMembers", columns, members)
    yield from _counted("CIRCULAR BEAM CROSS-SECTION PROPERTIES", "NPropSets", f"{_STEEL} XsecD:m XsecT:m", sections)
    for unused in _UNUSED_TABLES:
        yield from _counted(*unused, [])
    inertias = " ".join(f"JM{axes}:kg*m^2" for axes in ("XX", "YY", "ZZ", "XY", "XZ", "YZ"))
    columns = f"CMJointID JMass:kg {inertias} MCGX:m MCGY:m MCGZ:m"
    yield from _counted("JOINT ADDITIONAL CONCENTRATED MASSES", "NCmass", columns, list(_masses(system, number)))


def _counted(heading: str, key: str, columns: str, rows: _Rows) -> list[str]:
    return [rule(heading), setting(len(rows), key, "Rows of the table"), *table(columns, rows)]


def _members(system: System, number: np.ndarray) -> tuple[_Rows, _Rows]:
    """Members and their property sets. Outfitting is in the density, and corrosion is off the wall."""
    mesh, beams = system.mesh, system.beams
    materials = np.column_stack([*beams.moduli, beams.density])
    tubes = [
        (ends, [(*material, *size) for size in zip(diameters, walls, strict=True)])
        for ends, material, diameters, walls in zip(mesh.ends, materials, beams.diameter, beams.wall, strict=True)
    ]
    for tie in system.assembly.ties:
        diameter = beams.diameter[mesh.ends == tie[0]].max()
        tubes.append((np.array(tie), [(*_TIE, diameter, diameter / 2)] * 2))
    sets: dict[str, int] = {}
    members: _Rows = [
        [index, *number[ends], *(sets.setdefault(row(end), len(sets) + 1) for end in sections), "1c", 0]
        for index, (ends, sections) in enumerate(tubes, start=1)
    ]
    return members, [[index, *text.split()] for text, index in sets.items()]


def _masses(system: System, number: np.ndarray) -> Iterator[list[object]]:
    mesh = system.mesh
    for body in mesh.frame.masses:
        tensor = np.asarray(body.inertia, dtype=float) if np.ndim(body.inertia) == 2 else np.diag(body.inertia)
        if body.mass or tensor.any():
            node, inertias = mesh.node_at(body.anchor), tensor[[0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]]
            yield [number[node], body.mass, *inertias, *(body.centre - mesh.nodes[node]).round(9)]
    anodes = np.bincount(mesh.ends.ravel(), np.repeat(system.masses.anodes / 2, 2))
    yield from ([number[node], anodes[node], *[0.0] * 9] for node in np.flatnonzero(anodes))


def _outputs() -> list[str]:
    return [
        rule("OUTPUT: SUMMARY & OUTFILE"),
        setting(True, "SumPrint", "Whether to write the summary"),
        setting(0, "OutCBModes", "1 writes the reduced modes"),
        setting(0, "OutFEMModes", "1 writes the full modes"),
        setting(False, "OutCOSM", "Whether to write the members' axes"),
        setting(False, "OutAll", "Whether to write all end forces"),
        setting(2, "OutSwtch", "Channels go to 1: SubDyn's file, 2: OpenFAST's, 3: both"),
        setting(True, "TabDelim", "Whether tabs part the columns"),
        setting(1, "OutDec", "Time steps for each row"),
        setting('"ES15.7e2"', "OutFmt", "Format of numbers"),
        setting('"A15"', "OutSFmt", "Format of names"),
        *_counted("MEMBER OUTPUT LIST", "NMOutputs", "MemberID NOutCnt NodeCnt", []),
        rule("SDOutList"),
        '"ReactFXss, ReactFYss, ReactFZss, ReactMXss, ReactMYss, ReactMZss"',
        '"IntfFXss, IntfFYss, IntfFZss, IntfMXss, IntfMYss, IntfMZss"',
        "END",
    ]
