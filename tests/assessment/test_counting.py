from typing import get_args

import pytest

from workbench.assessment.sn_curves import sn_curve
from workbench.design.analysis import DnvCurve


@pytest.mark.parametrize("name", get_args(DnvCurve))
def test_every_curve_bends_where_the_standard_says(name):
    assert sn_curve(name, "air").knee_cycles == pytest.approx(1e7, rel=0.02)
    assert sn_curve(name, "cathodic_protection").knee_cycles == pytest.approx(1.8e6 if name == "T" else 1e6, rel=0.02)
