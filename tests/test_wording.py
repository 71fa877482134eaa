"""Every sentence that a calculation can hand to the book, whether or not an example prints it."""

import ast
import re
from functools import cache

import pytest

from calcbook.model.notes import Notes
from calcbook.reading.book_findings import FINDINGS
from calcbook.storage.resources import PACKAGE
from house_style import ADVICE, FOREIGN, TYPED, slips

CALCULATIONS = re.compile(r"(standards|mechanics|model|steps/\w+/(calc|records)|reading/criteria)[/.]")
# Calls, arguments and variables whose text goes only to the console.
REFUSALS = re.compile(r"refus|require|Problem|Mistake|Error|_error|Limit$")
FOR_THE_TYPIST = re.compile(r"remedy|message|key|way_on|wanted", re.IGNORECASE)
PATTERN = re.compile(r"\(\?|\)\?|s\?$|\]\*|\\d")  # a regular expression, and no sentence


def last_name(node):
    """`warn` of `notes.warn`."""
    return getattr(node, "attr", None) or getattr(node, "id", "")


def is_for_the_typist(node, parent):
    match node:
        case ast.Raise(exc=ast.Call(func=ast.Name(id="NotCovered"))):  # it becomes a verdict's reason
            return False
        case ast.Raise() | ast.Assert() | ast.Expr(value=ast.Constant()):
            return True
        case ast.Call(func=called) if REFUSALS.search(last_name(called)):
            return True
        case ast.keyword(arg=str(name)):
            return bool(FOR_THE_TYPIST.search(name))
        case ast.Assign(targets=[name]) | ast.AugAssign(target=name):
            return bool(FOR_THE_TYPIST.search(last_name(name)))
    is_warning = isinstance(parent, ast.Call) and last_name(parent.func) == "warn"
    return is_warning and node in parent.args[2:]


def prose(node, parent=None):
    if isinstance(node, ast.JoinedStr):
        yield node.lineno, "".join(part.value if isinstance(part, ast.Constant) else "X" for part in node.values)
    elif isinstance(node, ast.Constant):
        yield from [(node.lineno, node.value)] if isinstance(node.value, str) else []
    else:
        for child in ast.iter_child_nodes(node):
            yield from () if is_for_the_typist(child, node) else prose(child, node)


@cache
def printable():
    found = [(f"the reader's {name}", finding) for name, finding in FINDINGS.items()]
    for path in sorted(PACKAGE.rglob("*.py")):
        if CALCULATIONS.match(name := path.relative_to(PACKAGE).as_posix()):
            found += [(f"{name}:{line}", text) for line, text in prose(ast.parse(path.read_bytes()))]
    return [(place, text) for place, text in found if text.count(" ") > 1 and not PATTERN.search(text)]


def test_the_search_finds_warnings_assumptions_reasons_and_titles():
    texts = " ".join(text for _, text in printable())
    assert len(printable()) > 1500
    for known in ("its gable or rake has no weight", "unbraced cantilevers", "Nothing loads it", "Flat roof snow load"):
        assert known in texts
    assert "Give flood.depth" not in texts


@pytest.mark.parametrize("pattern", [FOREIGN, TYPED], ids=["US words", "no file or key"])
def test_what_the_book_can_print_is_in_the_engineers_words(pattern):
    assert [(place, slip) for place, text in printable() for slip in slips(pattern, text)] == []


def test_no_sentence_of_the_book_tells_the_typist_what_to_do():
    sentences = [(place, text) for place, text in printable() if text.rstrip().endswith((".", "?"))]
    assert [(place, text) for place, text in sentences if ADVICE.search(text) or text.endswith("?")] == []


@pytest.mark.parametrize(
    ("pattern", "text"),
    [
        (FOREIGN, "Seismic storey shear"),
        (FOREIGN, "The least steel"),
        (TYPED, "It is weighed in loads.csv too."),
        (TYPED, "Components other than [[equipment]]."),
        (TYPED, "This load has no roof_live."),
        (TYPED, "beam 2/B1 (row 12)"),
        (ADVICE, "It takes no wind. Give its height."),
        (ADVICE, "If it is sheltered, give it a roof."),
    ],
)
def test_the_patterns_catch_what_they_are_for(pattern, text):
    assert pattern.search(text)


def test_each_of_the_readers_warnings_has_a_finding_for_the_book():
    source = "".join(path.read_text(encoding="utf-8") for path in (PACKAGE / "reading").rglob("*.py"))
    assert set(re.findall(r'\.warn(?:_past_limit)?\(\s*"([^"]+)"', source)) == set(FINDINGS)


def test_a_remedy_is_kept_from_the_book_but_not_from_the_user():
    notes = Notes()
    notes.warn("a-name", "It takes no wind.", "Give its height.")
    notes.assume("It is enclosed.", remedy="Give enclosure.")
    notes = Notes().include(notes)
    assert (notes.findings, notes.warning_texts) == (("It takes no wind.",), ("It takes no wind. Give its height.",))
    assert (notes.assumptions, notes.remedies) == (["It is enclosed."], {"It is enclosed.": "Give enclosure."})
