"""The structures of the comparisons, and the files of reference figures."""

from collections.abc import Mapping, Sequence
from importlib.resources import files
from typing import Any

import numpy as np

from workbench.design import yaml_text
from workbench.design.model import Design, changed, validate
from workbench.design.rotor import Rotor
from workbench.design.turbine import Turbine

Changes = Mapping[str, Any] | None

E, DENSITY, G, WATER, AIR = 210e9, 7850, 9.80665, 1025, 1.225
PLAIN = {"beam": "euler_bernoulli", "rotary_inertia": False, "added_mass": False, "gravity_stiffness": False}
SAND = {"model": "api_sand", "bottom": 80, "unit_weight": 10e3, "friction_angle_deg": 35}
CLAY = {"model": "api_clay", "bottom": 80, "unit_weight": 8e3, "shear_strength": 100e3, "strain_50": 0.005}


def data(name: str) -> Any:
    return yaml_text.parse((files(__package__) / "data" / f"{name}.yaml").read_text(encoding="utf-8"))


def tube(diameter: float, wall: float) -> tuple[float, float]:
    """Area and second moment."""
    return np.pi * wall * (diameter - wall), np.pi / 64 * (diameter**4 - (diameter - 2 * wall) ** 4)


def pile(changes: Changes = None) -> Design:
    """De Valk's bare monopile: 30 m of 6 m by 80 mm, clamped, with nothing but its steel."""
    stated = {
        "format": 1,
        "site": {"water_depth": 30},
        "substructure": {
            "type": "monopile",
            "interface_level": 0,
            "flooded": False,
            "sections": [{"diameter": 6, "wall": 0.08}],
        },
        "foundation": {"type": "clamped"},
        "analysis": PLAIN | {"element_length": 3},
    }
    return validate(changed(stated, changes or {}))


def piled(
    layers: Sequence[Mapping[str, Any]],
    embedment: float,
    diameter: float = 6,
    wall: float = 0.08,
    changes: Changes = None,
) -> Design:
    """That monopile in soil."""
    stated = {"site.soil": layers, "foundation": {"type": "piles", "embedment": embedment}}
    return pile({**stated, "substructure.sections.0": {"diameter": diameter, "wall": wall}, **(changes or {})})


def turbine_on_pile() -> Design:
    """That monopile under the NREL 5 MW, as in de Valk's chapter 5."""
    tower = {"sections": [{"length": 87.6, "diameter": {"top": 3.87, "bottom": 6}, "wall": 0.05}]}
    return pile({"turbine": {"preset": "nrel-5mw", "tower": tower}})


def jacket(changes: Changes = None) -> Design:
    """Descourtieux's four-legged jacket of table 11.2, under its turbine."""
    stated = {
        "format": 1,
        "site": {"water_depth": 50},
        "material": {"density": 8500},
        "turbine": {
            "preset": "nrel-5mw",
            "rna": {"mass": 350e3, "centre_of_mass": [0, 0, 0], "inertia": [38791490, 22e6, 24e6]},
            "tower": {
                "sections": [
                    {"length": 70, "diameter": {"top": 4, "bottom": 5.5}, "wall": {"top": 0.02, "bottom": 0.034}}
                ]
            },
        },
        "substructure": {
            "type": "jacket",
            "interface_level": 20,
            "width": {"top": 8, "bottom": 12},
            "bays": 4,
            "top_stub": 2,
            "bottom_stub": 2,
            "leg": {"diameter": {"top": 1.123, "bottom": 1.289}, "wall": {"top": 0.0312, "bottom": 0.0537}},
            "brace": {"horizontals": "bottom", "diameter": 0.732, "wall": 0.02},
        },
        "foundation": {"type": "clamped"},
        "analysis": {"added_mass": False, "gravity_stiffness": False},
    }
    return validate(changed(stated, changes or {}))


def frame(
    joints: Mapping[str, Sequence[float]],
    members: Sequence[str],
    changes: Changes = None,
    *,
    sections: Mapping[str, tuple[float, float]] | None = None,
) -> Design:
    """Dry tubes such as "A B section" between `joints`: the first is clamped, and the last is the interface."""
    sections = sections or {"tube": (1.0, 0.02)}
    tubes = [dict(zip(("start", "end", "section"), [*member.split(), "tube"], strict=False)) for member in members]
    stated = {
        "format": 1,
        "site": {"water_depth": max(-min(z for *_, z in joints.values()), 1)},
        "substructure": {
            "type": "frame",
            "interface_level": max(z for *_, z in joints.values()),
            "supports": list(joints)[:1],
            "interface": list(joints)[-1:],
            "sections": [{"name": name, "diameter": size, "wall": wall} for name, (size, wall) in sections.items()],
            "joints": [{"name": name, "x": x, "y": y, "z": z} for name, (x, y, z) in joints.items()],
            "members": tubes,
        },
        "foundation": {"type": "clamped"},
        "analysis": PLAIN,
    }
    return validate(changed(stated, changes or {}))


def turbine_of(preset: str) -> Turbine:
    turbine = pile({"turbine": {"preset": preset}}).turbine
    assert turbine
    return turbine


def rotor_of(preset: str) -> Rotor:
    rotor = turbine_of(preset).rotor
    assert rotor
    return rotor
