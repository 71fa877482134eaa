import pytest

from calcbook.standards.asce7 import seismic_irregularity as rules


@pytest.mark.parametrize(("edition", "strict"), [("7-10", True), ("7-16", True), ("7-22", False)])
def test_7_22_eases_the_limits_on_torsion_but_brings_in_both_axes(edition, strict):
    facts = rules.ProcedureFacts(stories=3, height=36, period_over_plateau=1, light_frame=False)
    bar = rules.procedure_bar(edition, facts, category="D", risk="II", irregularities=[rules.TORSIONAL])
    assert bool(bar) == strict
    assert rules.is_prohibited(edition, "E", rules.EXTREME_TORSIONAL) == strict
    assert rules.forbids_low_redundancy(edition, "D", extreme_axes=1) == strict
    assert rules.forbids_low_redundancy(edition, "D", extreme_axes=2)
    assert rules.needs_both_axes(edition, "D", [rules.TORSIONAL]) != strict


def test_a_ratio_must_be_over_its_limit():
    found = [rules.torsional_irregularity(ratio) for ratio in (1.2, 1.21, 1.4, 1.41)]
    assert found == ["", rules.TORSIONAL, rules.TORSIONAL, rules.EXTREME_TORSIONAL]
