import pytest

from calcbook.errors import CalculationError
from calcbook.formula import Ref
from calcbook.standards.clauses import Standard

AISC = Standard("AISC", ("360-16", "360-22"))


def test_a_clause_of_any_standard_gives_each_editions_reference():
    clause = AISC.clause("Yielding", "§F2.1", "§F2.1*")
    assert [clause.of(edition) for edition in AISC.editions] == [
        Ref("§F2.1"),
        Ref("§F2.1", False, "AISC 360-22", "Yielding"),
    ]


def test_a_provision_or_an_edition_that_is_not_there_is_refused():
    clause = AISC.clause("A new rule", None, "§1")
    with pytest.raises(CalculationError, match="AISC 360-16 has no provision for: A new rule"):
        clause.of("360-16")
    with pytest.raises(CalculationError, match="AISC has no edition 7-16"):
        clause.of("7-16")


def test_a_clause_or_a_table_that_leaves_out_an_edition_fails_as_it_is_made():
    with pytest.raises(LookupError, match="360-16, 360-22"):
        AISC.clause("Yielding", "§F2.1")
    with pytest.raises(LookupError, match="360-22"):
        AISC.table({"360-16": 0.9})
