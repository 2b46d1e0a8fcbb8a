"""ElastoDyn's tower file, with the shapes that the tower takes in the whole structure's modes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from workbench.arrays import Floats
from workbench.design.errors import DesignError, NothingToCompute, Problem, warn
from workbench.design.model import Design
from workbench.dynamics.basis import ModalBasis, modal_basis
from workbench.dynamics.building import system_of
from workbench.dynamics.system import System
from workbench.formats.openfast_lines import rule, setting, table, title
from workbench.structure import tubes

_POWERS = np.arange(2, 7)
_SHARES = (np.arange(400) + 0.5) / 400
_STEP = 1e-3  # m between the two stations of a step, since their levels must rise
# By ElastoDyn's name: the modes' label, the translation, and the rotation with the sign that makes it the slope.
_DIRECTIONS = {"FA": ("fore-aft", 0, 4, 1), "SS": ("side-side", 1, 3, -1)}


class _Mode(NamedTuple):
    coefficients: Floats
    damping: float


def elastodyn_files(design: Design) -> dict[str, str]:
    """The shapes are those without shear deformation, which ElastoDyn's tower lacks."""
    if not design.turbine:
        raise NothingToCompute("turbine", "missing, so there is no tower to write")
    analysis = design.analysis.model_copy(update={"beam": "euler_bernoulli"})
    system = system_of(design.model_copy(update={"analysis": analysis}))
    stations = _stations(system)
    modes = {
        (way, order): _mode(system, stations, way, ordinal, design.analysis.damping.structure)
        for way in _DIRECTIONS
        for order, ordinal in ((1, "1st"), (2, "2nd"))
    }
    if any(body.on_tower for body in system.mesh.frame.masses[:-1]):
        warn([Problem("substructure.point_masses", "ElastoDyn's tower file has no place for those on the tower")])
    levels = f"TowerBsHt {design.substructure.interface_level:g} m and TowerHt {design.top_level:g} m"
    return {"ElastoDyn_Tower.dat": "\n".join(_lines(title(design.name, f"For {levels}:"), stations, modes)) + "\n"}


def _stations(system: System) -> Floats:
    """Rows of the share of the height, the mass per metre and the bending stiffness."""
    mesh, beams = system.mesh, system.beams
    elements = np.flatnonzero(mesh.in_tower)
    elements = elements[np.argsort(mesh.levels[elements, 0])]
    size = beams.diameter[elements], beams.wall[elements]
    mass = beams.density[elements, None] * tubes.area(*size)
    stiffness = beams.moduli[0][elements, None] * tubes.second_moment(*size)
    ends = np.stack([mesh.levels[elements], mass, stiffness], axis=-1).reshape(-1, 3)
    repeats = np.r_[False, np.isclose(ends[1:], ends[:-1], rtol=1e-6).all(axis=1)]
    ends[2::2, 0] += _STEP
    levels, mass, stiffness = ends[~repeats].T
    return np.column_stack([(levels - levels[0]) / np.ptp(levels), mass, stiffness])


def _mode(system: System, stations: Floats, way: str, ordinal: str, ratio: float) -> _Mode:
    """ElastoDyn moves the base by itself, so the shape is what remains without the base's shift and tilt.

    Its ratio ζ gives the damping ζ K / (π f), where f is the shape's frequency without the top's mass.
    """
    kind, translation, rotation, sign = _DIRECTIONS[way]
    basis, index = _find(system, f"{ordinal} {kind}")
    mesh = system.mesh
    nodes = np.unique(mesh.ends[mesh.in_tower])
    nodes = nodes[np.argsort(mesh.nodes[nodes, 2])]
    heights, motion = mesh.nodes[nodes, 2] - mesh.nodes[nodes[0], 2], basis.at_nodes[nodes, :, index]
    sway, slope, length = motion[:, translation], sign * motion[:, rotation], heights[-1]
    bent = CubicHermiteSpline(heights, sway - sway[0] - slope[0] * heights, slope - slope[0])
    terms = _SHARES[:, None] ** _POWERS
    # With the last coefficient taken out, the fit is exactly 1 at the top.
    shape = bent(_SHARES * length) / bent(length)
    free = np.linalg.lstsq(terms[:, :-1] - terms[:, -1:], shape - terms[:, -1])[0].round(6)
    coefficients = np.append(free, 1 - free.sum())
    mass, stiffness = (np.interp(_SHARES, stations[:, 0], column) for column in stations.T[1:])
    curvature = _POWERS * (_POWERS - 1) * _SHARES[:, None] ** (_POWERS - 2) @ coefficients / length**2
    alone = np.sqrt(stiffness @ curvature**2 / (mass @ (terms @ coefficients) ** 2))
    return _Mode(coefficients, min(ratio * alone / basis.omega[index], 1.0))


def _find(system: System, label: str) -> tuple[ModalBasis, int]:
    for count in (12, 60):
        if label in (basis := modal_basis(system, count)).labels:
            return basis, basis.labels.index(label)
    raise DesignError("", f"none of the lowest {len(basis)} modes is the {label}, which ElastoDyn's tower needs")


def _lines(heading: str, stations: Floats, modes: dict[tuple[str, int], _Mode]) -> Iterator[str]:
    yield from ("------- ELASTODYN V1.00.* TOWER INPUT FILE -------", heading, rule("TOWER PARAMETERS"))
    yield setting(len(stations), "NTwInpSt", "Rows of the table")
    for (way, order), mode in modes.items():
        remark = "In per cent of critical, for the tower without the mass on its top"
        yield setting(round(100 * mode.damping, 4), f"Twr{way}Dmp({order})", remark)
    yield rule("TOWER ADJUSTMENT FACTORS")
    yield from (setting(1.0, f"{way}StTunr({order})", "On the mode's stiffness") for way, order in modes)
    yield setting(1.0, "AdjTwMa", "On the mass")
    yield from (setting(1.0, f"Adj{way}St", "On the stiffness") for way in _DIRECTIONS)
    yield rule("DISTRIBUTED TOWER PROPERTIES")
    yield from table("HtFract TMassDen:kg/m TwFAStif:Nm^2 TwSSStif:Nm^2", stations[:, [0, 1, 2, 2]])
    for (way, order), mode in modes.items():
        if order == 1:
            yield rule(f"TOWER {_DIRECTIONS[way][0].upper()} MODE SHAPES")
        for power, coefficient in zip(_POWERS, mode.coefficients, strict=True):
            yield setting(f"{coefficient:.6f}", f"Tw{way}M{order}Sh({power})", f"Factor on x^{power}")
