"""Typed results, and results.json from them.

A result is a field of a record, in internal units, marked with its label and its kind:

    class RainFigures(Frozen, frozen=True):
        R: Annotated[float, Result("load R", Kind.PRESSURE)]

The field's name, or its `msgspec.field(name=...)`, is its key. A field that holds None is left out.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin, get_type_hints

import msgspec
from msgspec import Struct

from calcbook.errors import CalculationError
from calcbook.model.basis import Basis
from calcbook.model.load_cases import CASES
from calcbook.model.notes import Notes
from calcbook.storage import encode
from calcbook.units import Kind, System, display_size

FORMAT = 1

# Keys of ours that a label spells out.
_WORDS = {"lrfd": "LRFD", "asd": "ASD", "max": "maximum", "min": "minimum"} | {
    str(case): row.words for case, row in CASES.items()
}


@dataclass(frozen=True, eq=False)
class Result:
    """`label` has a `{}` for each key or index of the field's dicts and lists. On a record, it names their subject.

    `kind` also serves every number beneath the field that has no kind of its own.
    """

    label: str = ""
    kind: Kind | None = None
    inline: bool = False  # its keys stand beside the field's neighbors, and its own name is no key
    null: bool = False  # None is written, not left out
    series: bool = False  # a long list, scaled by one factor
    words: Mapping[str, str] | None = None  # how the label spells the keys of a dict with Literal keys


UNLISTED = Result("a field that the results leave out")
KIND_OF_REST = Result("an unlisted field that holds the Kind of its record's numbers")


_Path = tuple[object, ...]


class _Field(NamedTuple):
    name: str
    key: str
    type: Any
    mark: Result


@cache
def _fields(record: type[Struct]) -> tuple[_Field, ...]:
    hints, found = get_type_hints(record, include_extras=True), []
    for name, key in zip(record.__struct_fields__, record.__struct_encode_fields__, strict=True):
        marks = [mark for mark in getattr(hints[name], "__metadata__", ()) if isinstance(mark, Result)]
        if not marks:
            raise TypeError(f"{record.__name__}.{name} is among the results, so it needs a Result or UNLISTED.")
        if marks[-1] is not UNLISTED:
            found.append(_Field(name, key, hints[name], marks[-1]))
    return tuple(sorted(found, key=lambda field: field.mark is not KIND_OF_REST))


def in_units(results: Struct, system: System) -> dict[str, Any]:
    """A record as its part of results.json."""
    return _record(results, None, {kind: display_size(kind, system) for kind in Kind}, ())


# Every number of every member passes through these three, so the usual cases come first and make no call.


def _record(record: Struct, outer: Kind | None, sizes: dict[Kind, float], path: _Path) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, key, _, mark in _fields(type(record)):
        value, kind = getattr(record, name), mark.kind or outer
        if value is None:
            if mark.null:
                found[key] = None
        elif type(value) is float and kind and -math.inf < value < math.inf:
            found[key] = value / sizes[kind] + 0.0
        elif type(value) is str:
            found[key] = value
        elif mark is KIND_OF_REST:
            outer = value
        elif mark.inline:
            found |= _value(value, kind, sizes, path)
        else:
            found[key] = (_series if mark.series else _value)(value, kind, sizes, (*path, key))
    return found


def _value(value: Any, kind: Kind | None, sizes: dict[Kind, float], path: _Path) -> Any:
    if isinstance(value, Struct):
        return _record(value, kind, sizes, path)
    if isinstance(value, dict):
        return {key: _value(item, kind, sizes, (*path, key)) for key, item in value.items()}
    if isinstance(value, (tuple, list)):
        return [_value(item, kind, sizes, (*path, index)) for index, item in enumerate(value)]
    if value is None or isinstance(value, (str, bool)):
        return value
    if kind is None:
        raise TypeError(f"The result {_dotted(path)} is a number with no kind.")
    if not math.isfinite(value):
        raise CalculationError(f"The result {_dotted(path)} is {value}, which is not a finite number.")
    return float(value) / sizes[kind] + 0.0  # adding zero clears a negative zero


def _series(values: Sequence[float], kind: Kind | None, sizes: dict[Kind, float], path: _Path) -> Any:
    if kind is None or not math.isfinite(sum(values)):
        return _value(values, kind, sizes, path)
    factor = 1 / sizes[kind]
    return [value * factor + 0.0 for value in values]


def _dotted(path: Iterable[object]) -> str:
    return ".".join(map(str, path))


class Description(NamedTuple):
    """`kind` is None for text, and where the record itself states the kind."""

    label: str
    kind: Kind | None


def describe(results: type[Struct], key: Sequence[str]) -> Description | None:
    """The value at this path of results.json, in an engineer's words; None if the record has no such value."""
    found = _find(results, tuple(key), None, [], lambda parts: parts)
    if found is None:
        return None
    *subjects, last = [label for label in found[0] if label] or [""]
    return Description(f"{', '.join(subjects)}: {last}" if subjects else last, found[1])


_Found = tuple[list[str], Kind | None]


def _find(
    holder: Any,
    key: tuple[str, ...],
    kind: Kind | None,
    names: list[str],
    label: Callable[[list[str]], list[str]],
    words: Mapping[str, str] = _WORDS,
) -> _Found | None:
    """`names` are the keys met since the last field, which `label` turns into that field's words."""
    origin, arguments = get_origin(holder), get_args(holder)
    if origin is Annotated:
        return _find(arguments[0], key, kind, names, label, words)
    if origin in (Union, UnionType):
        each = (_find(one, key, kind, names, label, words) for one in arguments if one is not NoneType)
        return next(filter(None, each), None)
    is_record = isinstance(holder, type) and issubclass(holder, Struct)
    if not key:
        holds_more = is_record or origin in (dict, tuple, list)
        return None if holds_more else (label(names), kind if holder in (float, int) else None)
    if origin is dict:
        choices = get_args(arguments[0])
        if choices and key[0] not in choices:
            return None
        name = words.get(key[0], key[0]) if choices else key[0]
        return _find(arguments[1], key[1:], kind, [*names, name], label, words)
    if origin in (tuple, list) and key[0].isdecimal():
        return _find(arguments[0], key[1:], kind, [*names, str(int(key[0]) + 1)], label, words)
    return _find_field(holder, key, kind, label(names)) if is_record else None


def _find_field(record: type[Struct], key: tuple[str, ...], kind: Kind | None, labels: list[str]) -> _Found | None:
    # A named field comes before an inline one, whose keys may be anything.
    for field in sorted(_fields(record), key=lambda field: field.mark.inline):
        mark = field.mark
        if mark is KIND_OF_REST or not (mark.inline or field.key == key[0]):
            continue

        def label(names: list[str], text: str = mark.label) -> list[str]:
            return [*labels, text.format(*names)]

        rest = key if mark.inline else key[1:]
        if found := _find(field.type, rest, mark.kind or kind, [], label, {**_WORDS, **(mark.words or {})}):
            return found
    return None


def merged_results(basis: Basis, parts: Iterable[Mapping[str, Any]], notes: Iterable[Notes]) -> dict[str, Any]:
    """All of results.json, from each step's part of it."""
    results: dict[str, Any] = {"format": FORMAT, "units": basis.units, "code": f"ASCE {basis.edition}"}
    for part in parts:
        results = _merged(results, part, ())
    return results | {"warnings": list(Notes().include(*notes).warning_texts)}


def _merged(first: Mapping[str, Any], second: Mapping[str, Any], path: tuple[str, ...]) -> dict[str, Any]:
    both = dict(first)
    for key, value in second.items():
        if isinstance(value, dict) and isinstance(both.get(key), dict):
            both[key] = _merged(both[key], value, (*path, key))
        elif both.setdefault(key, value) != value:
            raise CalculationError(f"Two steps give different values for the result {_dotted((*path, key))}.")
    return both


def results_json(results: Mapping[str, Any]) -> bytes:
    return msgspec.json.format(encode(results), indent=1) + b"\n"
