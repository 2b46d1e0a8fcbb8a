import numpy as np
import pytest
from support import SEA, jacket, pile

import workbench as wb
from workbench.assessment.girth_welds import cone_factor, step_factor

pytestmark = pytest.mark.filterwarnings("ignore::workbench.DesignWarning")

SHORT = {"duration": 60, "seeds": 1}


def welded(sections, **welds):
    fatigue = {"girth_welds": {"misalignment": 0} | welds, "submerged_environment": "free_corrosion"}
    return pile({"site.states": [SEA], "substructure.sections": sections, "analysis.fatigue": fatigue})


def factors(design, level, method="spectral"):
    """From the section below the weld and from that above it."""
    table = wb.fatigue(design, method).to_frame()
    return sorted(table.scf[np.isclose(table.z_m, level, rtol=0, atol=1e-6)])


STEP = [{"length": 15, "diameter": 6, "wall": 0.06}, {"diameter": 6, "wall": 0.08}]


def test_a_misalignment_that_the_curves_already_hold_adds_nothing():
    assert step_factor(6, 0.08, 0.08, 0.003, 0) == 1


def test_both_sides_of_a_cone_have_the_bending_stress_of_the_standard():
    tube, cone, root = 0.05, 0.07, 0.6 * 0.05 * np.sqrt(6 * 0.12) * np.tan(0.06)
    assert cone_factor(6, tube, cone, 0.06) - 1 == pytest.approx(root / tube**2)
    assert (cone_factor(6, cone, tube, 0.06) - 1) * tube / cone == pytest.approx(root / cone**2)


def test_only_the_thin_side_of_a_step_has_its_factor():
    table = wb.fatigue(welded(STEP)).to_frame()
    (row,) = table[table.scf > 1].itertuples()
    assert (row.z_m, row.scf) == pytest.approx((-15, step_factor(6, 0.06, 0.08, 0.01, 0.08)))


def test_the_offset_follows_the_diameters_unless_the_plates_are_centred():
    flush_inside, in_line = ([STEP[0] | {"diameter": diameter}, STEP[1]] for diameter in (5.96, 5.98))
    assert factors(welded(flush_inside), -15) == pytest.approx(factors(welded(STEP), -15), rel=1e-3)
    assert factors(welded(in_line), -15) == factors(welded(STEP, centred=True), -15) == [1, 1]


def test_a_cone_has_factors_at_its_ends_only():
    cone = {"length": 10, "diameter": {"top": 5, "bottom": 6}, "wall": 0.06}
    design = welded([{"length": 10, "diameter": 5, "wall": 0.06}, cone, {"diameter": 6, "wall": 0.06}])
    table = wb.fatigue(design).to_frame()
    assert set(table.z_m[table.scf > 1 + 1e-9]) == {-10, -20}
    assert factors(design, -20) == pytest.approx([1 + 0.6 * np.sqrt(6 * 0.12) / 0.06 * 0.05] * 2)


@pytest.mark.parametrize("method", ["simplified", "spectral", "time"])
def test_the_factor_multiplies_the_stated_one_and_the_stress(method):
    design = welded(STEP, misalignment=0.006).updated({"analysis.fatigue.scf": 1.2, "analysis.simulation": SHORT})
    plain = design.updated({"analysis.fatigue.girth_welds": None})
    with_welds, without = (wb.fatigue(item, method).to_frame() for item in (design, plain))
    assert (without.scf == 1.2).all()
    assert with_welds.scf.min() == pytest.approx(1.2 * (1 + 3 * (0.006 - 0.004) / 0.08))
    wet = without.z_m < -10
    assert with_welds.damage[wet].to_numpy() == pytest.approx((without.damage * (with_welds.scf / 1.2) ** 3)[wet], 1e-4)


def test_a_jump_in_diameter_and_a_steep_step_are_flagged():
    with pytest.warns(wb.DesignWarning, match="at -15.0 m the diameter jumps"):
        assert factors(welded([STEP[0] | {"diameter": 5}, STEP[1]]), -15) == [1, 1]
    with pytest.warns(wb.DesignWarning, match="at -15.0 m the wall more than doubles"):
        wb.fatigue(welded([STEP[0] | {"wall": 0.03}, STEP[1]]))


def test_braces_and_sleeves_are_no_steps():
    settings = {"site.states": [SEA], "analysis.fatigue": {"girth_welds": {"misalignment": 0}}}
    table = wb.fatigue(jacket(settings)).to_frame()
    assert table.scf.to_numpy() == pytest.approx(1)
    table = wb.fatigue(wb.example("nrel5-monopile").updated(settings)).to_frame()
    assert table.scf.to_numpy() == pytest.approx(1)
