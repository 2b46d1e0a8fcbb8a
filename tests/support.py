"""Designs and reference data that several tests use."""

import json
from pathlib import Path

import pytest

from workbench.studies.verification.models import CLAY as CLAY
from workbench.studies.verification.models import DENSITY as DENSITY
from workbench.studies.verification.models import PLAIN as PLAIN
from workbench.studies.verification.models import SAND as SAND
from workbench.studies.verification.models import E as E
from workbench.studies.verification.models import G as G
from workbench.studies.verification.models import frame as frame
from workbench.studies.verification.models import jacket as jacket
from workbench.studies.verification.models import pile as pile
from workbench.studies.verification.models import tube as tube

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the reference data in ../shared is absent")

SEA = {"wind_speed": 0, "turbulence": 0, "hs": 2, "tp": 6, "probability": 1}


def reference(name):
    return json.loads((SHARED / "reference" / name).read_text())
