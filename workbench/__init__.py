"""Dynamics and fatigue of offshore wind support structures.

>>> import workbench as wb
>>> design = wb.example("iea15-monopile").updated({"site.water_depth": 38})
>>> modes, life = wb.modes(design), wb.fatigue(design)
"""

import importlib
from typing import TYPE_CHECKING, Any

from workbench.assessment.checks import checks
from workbench.assessment.counted import fatigue_from
from workbench.assessment.fatigue import fatigue
from workbench.assessment.frequency_window import frequency_window
from workbench.assessment.methods import fatigue_methods
from workbench.assessment.quantities import quantities
from workbench.assessment.rainflow import rainflow
from workbench.assessment.recovered import recover
from workbench.assessment.stress_spectra import stress_spectra
from workbench.design.errors import DesignError, DesignWarning
from workbench.design.files import EXAMPLES, example
from workbench.design.model import Design
from workbench.dynamics.attachment import attachment_modes
from workbench.dynamics.energy import energy
from workbench.dynamics.frf import frf
from workbench.dynamics.member_response import member_response, members
from workbench.dynamics.modes import damping, modes
from workbench.dynamics.oscillator.methods import Oscillator
from workbench.dynamics.piles.curve import soil_curve
from workbench.dynamics.piles.embedment import critical_embedment
from workbench.dynamics.piles.heads import pile_heads
from workbench.dynamics.piles.lateral import pile, pushover
from workbench.dynamics.reduction.superelement import reduce
from workbench.dynamics.softening.methods import equivalent_linear, soil_methods
from workbench.dynamics.stick import stick_model
from workbench.dynamics.transient.simulate import simulate
from workbench.formats.blade_table import blade_table
from workbench.formats.bladed import bladed_tables
from workbench.formats.exports import export_files
from workbench.formats.interface_records import interface_record
from workbench.formats.layout import read_layout
from workbench.formats.opening import load
from workbench.formats.result_tables import result_tables
from workbench.formats.rotor_table import rotor_table
from workbench.formats.site_data.document import read_table
from workbench.formats.superelements import superelement_files
from workbench.formats.tables import save_tables
from workbench.formats.turbines import with_turbine
from workbench.loads.regular import regular_wave
from workbench.reports import report
from workbench.soil.bouc_wen import BoucWen
from workbench.soil.masing import Masing
from workbench.studies.farm.clusters import clusters
from workbench.studies.farm.corrections import correction_factors
from workbench.studies.farm.layout import Layout
from workbench.studies.farm.run import farm
from workbench.studies.ice_sweep import ice_sweep
from workbench.studies.lumping import lump_states
from workbench.studies.pool import Pool
from workbench.studies.procedures import procedures
from workbench.studies.sensitivity import sensitivity
from workbench.studies.sizing.limits import Limits
from workbench.studies.sizing.tailoring import tailor
from workbench.studies.sweep import solve_frequency, sweep
from workbench.studies.verification import verify

if TYPE_CHECKING:
    from workbench import plots as plots

__all__ = [
    "EXAMPLES",
    "BoucWen",
    "Design",
    "DesignError",
    "DesignWarning",
    "Layout",
    "Limits",
    "Masing",
    "Oscillator",
    "Pool",
    "attachment_modes",
    "blade_table",
    "bladed_tables",
    "checks",
    "clusters",
    "correction_factors",
    "critical_embedment",
    "damping",
    "energy",
    "equivalent_linear",
    "example",
    "export_files",
    "farm",
    "fatigue",
    "fatigue_from",
    "fatigue_methods",
    "frequency_window",
    "frf",
    "ice_sweep",
    "interface_record",
    "load",
    "lump_states",
    "member_response",
    "members",
    "modes",
    "pile",
    "pile_heads",
    "procedures",
    "pushover",
    "quantities",
    "rainflow",
    "read_layout",
    "read_table",
    "recover",
    "reduce",
    "regular_wave",
    "report",
    "result_tables",
    "rotor_table",
    "save_tables",
    "sensitivity",
    "simulate",
    "soil_curve",
    "soil_methods",
    "solve_frequency",
    "stick_model",
    "stress_spectra",
    "superelement_files",
    "sweep",
    "tailor",
    "verify",
    "with_turbine",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that computing never waits for plotly.
    if name == "plots":
        return importlib.import_module("workbench.plots")
    raise AttributeError(f"module 'workbench' has no attribute {name!r}")
