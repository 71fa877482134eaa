"""Sheets that are built only when their data has changed."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace

from msgspec import structs

from calcbook.document import LazySheet, Piece, Section, Sheet
from calcbook.errors import CalculationError
from calcbook.storage import encode


def lazy_sheet(
    ids: Sequence[str],
    section: Section,
    title: str,
    build: Callable[..., Sequence[Piece]],
    *data: object,
    series: str = "",
    whole_page: bool = False,
) -> LazySheet:
    """`build` sees nothing but `data`, so the digest of that is the digest of the sheet."""
    digest = hashlib.sha256(encode((ids, title, build.__name__, data))).hexdigest()

    def sheet() -> Sheet:
        try:
            return Sheet(ids[0], section, title, tuple(build(*data)), tuple(ids[1:]))
        except CalculationError as error:
            raise CalculationError(f"{title}: {error}") from error

    return LazySheet(
        ids[0],
        section=section,
        title=title,
        aliases=tuple(ids[1:]),
        digest=digest,
        build=sheet,
        series=series,
        whole_page=whole_page,
    )


def followed_by(sheet: LazySheet, build: Callable[[], Sequence[Piece]], covers: object) -> LazySheet:
    """With more pieces at its foot. `covers` must change whenever they would."""

    def whole() -> Sheet:
        first = sheet.build()
        try:
            return structs.replace(first, pieces=(*first.pieces, *build()))
        except CalculationError as error:
            raise CalculationError(f"{sheet.title}: {error}") from error

    return replace(sheet, digest=hashlib.sha256(encode([sheet.digest, covers])).hexdigest(), build=whole)
