"""From a schedule's file to its rows of data. Every other row and column is accounted for in a warning."""

import re
from pathlib import Path

from calcbook.errors import Place
from calcbook.parsing.hints import Mistake, listed, nearest, quoted, refuse_spreadsheet_error, suggestion
from calcbook.parsing.limits import NAME_LENGTH, VALUE_LENGTH
from calcbook.parsing.names import cell_text, squeezed
from calcbook.parsing.numerals import decimal_mark, grouped_number
from calcbook.parsing.unit_names import is_unit, units_differ
from calcbook.reading import limits
from calcbook.reading.cells import EMPTY, NOT_GIVEN, Cells, split_text, unclosed_quote
from calcbook.reading.common_headings import as_meant, how_it_is_read, is_something_else, needs_more_columns
from calcbook.reading.files import decode, read_bytes
from calcbook.reading.findings import Findings, brief, refusal
from calcbook.reading.headers import Heading, Headings, unit_in
from calcbook.reading.layouts import DESIGN_COLUMNS, DESIGNED_MEMBERS, EFFECTS, LENGTHS, MEMBERS, PLACES, Layout
from calcbook.reading.rows import Row, Source
from calcbook.reading.settings.schedules import ScheduleTable
from calcbook.reading.split_numbers import SplitNumbers
from calcbook.reading.unread_columns import check_inches, check_unread, check_unread_design, words_of
from calcbook.reading.unseen_warnings import warn_of_unseen
from calcbook.reading.workbook import StoredNumber, Uncalculated, read_workbook

_TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?\b.*|sum|.*\btotals?:?|.+: ?\d+", re.IGNORECASE)
_NAMES = ("mark", "id", "member", "bears_on", "effect")  # always text, even if it starts like a formula
_SERVES_AS = {"id": "mark", "location": "member"}
_QUOTED_ROWS = 25
_CASE_HEADING = re.compile(r"(?:output|load)? ?case(?:/combo)?", re.IGNORECASE)
_BARE = re.compile(r"[-+−]?[\d .,]+")
_GUARDED = re.compile(r'="([^"]*)"')  # how some programs keep Excel from changing text


def read_schedule(
    path: Path, layout: Layout, table: ScheduleTable, ignored: list[str], findings: Findings
) -> list[Row]:
    for column in sorted({*table.headings, *table.units} - layout.columns.keys()):
        place = findings.key("columns", layout.stem, column)
        remedy = suggestion(column, [*layout.columns, *ScheduleTable.model_fields])
        raise refusal(place, f"{path.name} has no column of this meaning", remedy)
    headings = Headings(layout, table.headings, ignored)
    data = read_bytes(path, limits.SCHEDULE_BYTES)
    if path.suffix.lower() == ".xlsx" or data.startswith(b"PK\x03\x04"):
        cells = read_workbook(data, path.name, headings.score, findings, table.sheet)
    elif table.sheet:
        raise refusal(findings.key("columns", layout.stem, "sheet"), f"{path.name} has no sheets", "Take this out.")
    else:
        cells = split_text(decode(data, path.name), path.name, headings.score)
    if not any(cell.strip() for row in cells.rows for cell in row):
        findings.warn("empty-schedule", Place(path.name), "This file is empty.")
        return []
    return _Reader(Source(path.name, findings), cells, headings, table).rows()


class _Reader:
    def __init__(self, source: Source, cells: Cells, headings: Headings, table: ScheduleTable) -> None:
        source.cells, source.length_unit, self.table = cells, table.length_unit or "", table
        self.source, self.cells, self.layout = source, cells, headings.layout
        self.findings, self.headings = source.findings, headings
        self.header_index, self.header = headings.find(cells.rows)
        while self.header and not self.header[-1].strip():
            self.header.pop()
        found, below = headings.of(self.header), cells.rows[self.header_index + 1 :]
        found = [as_meant(each, found, below) for each in found]
        self.exported = {each.position: each for each in headings.exported(self.header)}
        if self.layout.stem == MEMBERS.stem and needs_more_columns(found, below):
            found += self.exported.values()
        self.unfit = {each.position: each.column for each in found if is_something_else(each, found, below)}
        self.used = self._choose([each for each in found if each.position not in self.unfit], table.headings)
        self.unnamed: set[int] = set()
        self.units: list[str] = []  # from a row of units, if there is one

    def rows(self) -> list[Row]:
        rows: list[Row] = []
        skipped: list[str] = []
        self._take_stated_units()
        for index, cells in enumerate(self.cells.rows):
            if index == self.header_index or not (filled := [cell for cell in cells if cell and not cell.isspace()]):
                continue
            self._check_quotes(index + 1, filled)
            if index > self.header_index and not rows and self._take_units(index + 1, cells):
                continue
            row = self._row(index + 1, cells)
            if len(filled) == 1 and self._is_unsplit(filled[0]):
                remedy = "Separate its cells as the header's are, with no quotes around the whole row."
                self.findings.refuse(row.place(), "This row is all in one cell", remedy, filled[0])
            elif index < self.header_index and self._is_data(row):
                row.refuse("", "This row is above the header", f"Move it below row {self.header_index + 1}.")
            elif index < self.header_index or self._is_heading_or_total(row, filled):
                shown = f' ("{brief(" ".join(filled), 50)}")' if len(skipped) < _QUOTED_ROWS else ""
                skipped.append(f"row {row.number}{shown}")
            elif self._is_sound(row, cells):
                rows.append(row)
        place = Place(self.source.name)
        if skipped:
            self.findings.warn("skipped-rows", place, f"Skipped as a title, heading or total: {listed(skipped, 1000)}.")
        if not rows:
            self.findings.warn("empty-schedule", place, "This file has no rows of data.")
        self._list_ignored(rows)
        self._find_decimal_mark(rows)
        self._check_remarks(rows)
        if self.cells.separator == ",":
            SplitNumbers(self.cells, self.header_index, self.header, rows).check(self.used, self.layout)
        warn_of_unseen(self.source, self.used, rows)
        return rows

    def _take_stated_units(self) -> None:
        """Those of project.toml. A column's own must not say otherwise."""
        for column in self.table.units.keys() - (self.layout.measures.keys() & self.source.headings.keys()):
            place = self.findings.key("columns", self.layout.stem, column)
            raise refusal(
                place, f"{self.source.name} has no such column of numbers", "Give its heading, or take this out."
            )
        for index, heading in enumerate(self.used):
            unit = self.table.units.get(heading.column, "")
            if unit and is_unit(heading.unit) and units_differ(unit, heading.unit):
                place = self.findings.key("columns", self.layout.stem, heading.column)
                message = f'This disagrees with {heading.unit}, the unit of the column "{heading.typed}"'
                raise refusal(place, message, "Give the unit in one place, or make them agree.")
            if heading.column in LENGTHS and not heading.unit:
                unit = unit or self.source.length_unit
            if unit:
                self.used[index] = heading._replace(unit=unit)

    def _check_remarks(self, rows: list[Row]) -> None:
        """Words in brackets, such as "uplift", are never looked at where the unit comes from elsewhere."""
        for column, heading in self.source.headings.items():
            remark = heading.unit
            if column not in self.layout.measures or column in PLACES or not remark or is_unit(remark):
                continue
            filled = [row for row in rows if column in row]
            if self.headings.is_mapped(heading.typed) or all(_needs_as_unit(row, heading) for row in filled):
                continue
            entry = f"[columns.{self.layout.stem}] {column} = {quoted(heading.typed)}"
            self.findings.refuse(
                Place(self.source.name, self.header_index + 1, heading.typed),
                f'"{brief(remark)}" is not a unit, and the column would be read as if it were not there',
                f'Make the values what "{column}" means by itself, and take the words out. '
                f"If they change nothing, say so in project.toml: {entry}",
            )

    def _find_decimal_mark(self, rows: list[Row]) -> None:
        texts = _numeric_text(rows, self.layout)
        decimal = self.source.decimal = decimal_mark(texts, self.cells.separator == ";")
        if number := grouped_number(texts, decimal):
            self.findings.warn(
                "thousands-separator",
                Place(self.source.name),
                f"Other numbers here have a decimal {decimal}, so {number} is read as {re.sub('[.,]', '', number)}.",
            )

    def _is_unsplit(self, cell: str) -> bool:
        parts = re.split(r"[,;\t|]", cell[: limits.CELL_LENGTH])
        looks_like_data = any(self.layout.is_telltale(part.strip()) for part in parts[1:])
        return len(parts) >= max(3, len(self.header) - 1) and looks_like_data and not cell.startswith("#")

    def _choose(self, found: list[Heading], mapped: dict[str, str]) -> list[Heading]:
        """The headings to read, the best claim first."""
        name, layout = self.source.name, self.layout
        place = Place(name, self.header_index + 1)
        used: list[Heading] = []
        for heading in sorted(found, key=lambda heading: heading.rank):
            if any(heading[2:4] == other[2:4] for other in used):
                where = Place(name, place.row, heading.typed)
                raise refusal(where, "Two columns have this heading", "Take one out or rename it.")
            best = self.source.headings.setdefault(heading.column, heading)
            if best is heading or (heading.column in layout.merged and best.rank >= 0):
                used.append(heading)
        for column, typed in mapped.items():
            if not any(heading.column == column and heading.rank < 0 for heading in used):
                remedy = suggestion(typed, filter(None, self.header))
                raise refusal(self.findings.key("columns", layout.stem, column), f'{name} has no "{typed}"', remedy)
        present = {*self.source.headings, *(_SERVES_AS.get(column) for column in self.source.headings)}
        if missing := [column for column in layout.required if column not in present]:
            raise refusal(place, *self._lacking(missing, used))
        return used

    def _lacking(self, missing: list[str], used: list[Heading]) -> tuple[str, str]:
        """The message and the remedy."""
        layout, read = self.layout, {heading.position for heading in used}
        unread = [brief(typed.strip(), 40) for at, typed in enumerate(self.header) if typed.strip() and at not in read]
        if layout is EFFECTS and (cases := next(filter(_CASE_HEADING.fullmatch, unread), None)):
            return (
                f'This table has a row for each load case, under "{cases}", but each case needs its own column',
                "Head the columns mark, effect, unit, D, L, W and so on, with a row for each effect of a member.",
            )
        close = nearest(missing[0], unread)
        names = listed(f'"{typed}"' for typed in unread)
        return (
            f"The header has no column for: {listed(missing)}" if len(used) > 1 else "No header row was found",
            (f'Did you mean "{missing[0]}" for "{close}"? ' if close else "")
            + (f"These headings are not read: {names}. " if unread and len(used) > 1 else "")
            + f"Head the columns {listed(layout.columns, 8)}; or give your own headings in project.toml, "
            f'like [columns.{layout.stem}] {missing[0]} = "your heading".',
        )

    def _check_quotes(self, number: int, filled: list[str]) -> None:
        if separator := self.cells.separator:
            for cell in filled:
                if "\n" in cell and cell.count(separator) >= max(2, len(self.header) - 2):
                    raise unclosed_quote(Place(self.source.name, number))

    def _take_units(self, number: int, cells: list[str]) -> bool:
        """Whether this is a row of units; if so they replace the header's."""
        units = [unit_in(cell) for cell in cells] + [""] * len(self.header)
        ours = [heading for heading in self.used if units[heading.position]]
        if not any(map(is_unit, units)) or not all(
            heading.column in self.layout.measures and is_unit(units[heading.position]) for heading in ours
        ):
            return False
        self.units = units
        for heading in ours:
            unit = units[heading.position]
            if heading.unit and heading.unit != unit and heading.column not in self.table.units:
                place = Place(self.source.name, number, heading.typed)
                self.findings.warn(
                    "units-row-differs",
                    place,
                    f"The row of units gives {unit}, which is used in place of {heading.unit}.",
                )
            self.used[self.used.index(heading)] = heading._replace(unit=unit)
        self._take_stated_units()
        self.findings.warn("units-row", Place(self.source.name, number), "Read as the units of the columns.")
        return True

    def _row(self, number: int, cells: list[str]) -> Row:
        filled: dict[str, tuple[str, Heading]] = {}
        for heading in self.used:
            if heading.position < len(cells) and (text := cells[heading.position]):
                if not isinstance(text, StoredNumber | Uncalculated):
                    text = cell_text(text)
                    if text[:1] == "=" and (guarded := _GUARDED.fullmatch(text)):
                        text = guarded[1]
                if text in NOT_GIVEN:
                    self.findings.warn(
                        "not-applicable-cell",
                        Place(self.source.name, number, heading.typed),
                        "N/A is read as an empty cell.",
                    )
                elif text not in EMPTY:
                    filled.setdefault(heading.column, (text, heading))
        row = Row(self.source, number, filled)
        self.findings.row_marks[self.source.name, number] = row.text("mark") or row.text("id") or row.text("member")
        return row

    def _is_data(self, row: Row) -> bool:
        return len(row.cells) > 1 and bool(self.layout.is_telltale(row.text(self.layout.telltale)))

    def _is_heading_or_total(self, row: Row, filled: list[str]) -> bool:
        first = filled[0].strip()
        if first.startswith("# "):
            return True
        if self._is_data(row):
            return False
        if all(squeezed(text) == squeezed(heading.typed) for text, heading in row.cells.values()):
            return True  # the header again, or nothing in a column that is read
        if len(filled) == 1:
            return first[0] != "#" or first[1:2].islower()  # a spreadsheet's error is not a heading
        others = [text for column, (text, _) in row.cells.items() if column in self.layout.texts and text != first]
        counts = "total" in first.lower() and all(map(str.isdigit, others))
        return (not others or counts) and bool(_TOTAL.fullmatch(first[:200]))

    def _is_sound(self, row: Row, cells: list[str]) -> bool:
        for position, cell in enumerate(cells):
            if cell and (position >= len(self.header) or not self.header[position]) and not cell.isspace():
                self.unnamed.add(position)
                if position >= len(self.header) and self.cells.ragged:
                    self.findings.refuse(
                        row.place(),
                        "This row has more cells than the header",
                        f'Put quotes around a value that has "{self.cells.separator}" in it, or head the column.',
                        cell,
                    )
                    return False
        for column, (text, _) in list(row.cells.items()):
            if column in ("model_id", "placeholder"):  # an import's, and any text
                continue
            if len(text) > limits.CELL_LENGTH:
                row.refuse(column, f"This is longer than the limit of {limits.CELL_LENGTH:,} characters", "Shorten it.")
                del row.cells[column]
            elif text[0] == "=" and column in _NAMES and not isinstance(text, Uncalculated):
                continue
            elif text[0] in "#=E" and column != "note":
                try:
                    refuse_spreadsheet_error(text)
                except Mistake as mistake:
                    row.refuse(column, mistake.message, mistake.remedy)
        return True

    def _list_ignored(self, rows: list[Row]) -> None:
        read = {heading.position for heading in self.source.headings.values()}
        read |= {row.cells[column][1].position for column in self.layout.merged for row in rows if column in row}
        absent = [column for column in self.layout.columns if column not in self.source.headings]
        ignored = []
        for position, typed in enumerate(self.header):
            if position in read or not typed.strip():
                continue
            name = re.sub(r"[(\[].*", "", typed[:NAME_LENGTH])
            if not self.headings.is_ignored(typed):
                self._check_unread(position, cell_text(typed[:NAME_LENGTH]), rows)
                self.source.unread.append(self._unread(position))
            close = nearest(name.replace(" ", "_"), absent, 0.8)
            remark = f' (did you mean "{close}"?)' if close else ""
            if (exported := self.exported.get(position)) and exported.column in absent:
                remark = f" (to read it: [columns.members] {exported.column} = {quoted(exported.typed)})"
            if self.layout is MEMBERS and name.strip().lower().replace(" ", "_") in DESIGN_COLUMNS:
                remark = " (which is read only with [steel], [wood] or [footings])"
            if position in self.unfit:
                remark = f" (which is read only {how_it_is_read(self.unfit[position])})"
            ignored.append(f'"{brief(typed.strip(), 40)}"{remark}')
        for position in sorted(self.unnamed):
            self._check_unread(position, "", rows)
        ignored += [f"column {position + 1}, which has no heading" for position in sorted(self.unnamed)]
        if ignored:
            self.findings.warn(
                "ignored-columns", Place(self.source.name), f"These columns are ignored: {listed(ignored, 200)}."
            )

    def _unread(self, position: int) -> Heading:
        """Its `column` is its words, in lower case and without the unit."""
        typed = cell_text(self.header[position][:NAME_LENGTH])
        name, unit = typed, "".join(self.units[position : position + 1])
        if (parts := re.fullmatch(r"(.+?) ?(?:[(\[](.*)[)\]]|[ _,](mm|cm|m|ft|in))", typed)) and parts.lastindex:
            name, unit = parts[1], unit or unit_in(parts[parts.lastindex])
        return Heading(position, typed, words_of(name), 0, unit if is_unit(unit) else "")

    def _check_unread(self, position: int, heading: str, rows: list[Row]) -> None:
        lines = (self.cells.rows[row.number - 1] for row in rows)
        cells = {line[position][:VALUE_LENGTH].strip() for line in lines if position < len(line)}
        stem = self.layout.stem
        try:
            filled = cells - EMPTY - NOT_GIVEN
            unit = "".join(self.units[position : position + 1])
            check_unread(stem, f"{heading} ({unit})" if unit else heading, filled, self.source.headings)
            if self.layout is DESIGNED_MEMBERS:
                check_unread_design(heading, filled, DESIGN_COLUMNS - self.source.headings.keys())
            for before in self.used:
                if before.position == position - 1 and before.column in self.layout.measures:
                    check_inches(heading, unit, filled, before)
        except Mistake as mistake:
            entry = f"[columns.ignore] {stem} = [{quoted(heading)}]"
            otherwise = f"If it does not matter, say so in project.toml: {entry}" if heading else "Or clear it."
            place = Place(self.source.name, self.header_index + 1, brief(heading) or str(position + 1))
            self.findings.refuse(place, mistake.message, f"{mistake.remedy} {otherwise}")


def _needs_as_unit(row: Row, heading: Heading) -> bool:
    """Whether the cell will take the heading's words for its unit, and so be refused by itself."""
    if own := unit_in(row.text("unit")):
        return units_differ(own, heading.unit)
    bare = _BARE.fullmatch(row.text(heading.column))
    return bool(bare) and row.unit(heading.column) == heading.unit and heading.column != "impact"


def _numeric_text(rows: list[Row], layout: Layout) -> set[str]:
    """The text whose numbers can show the decimal mark: not names, such as the grid 2.5, nor stored numbers."""
    texts: set[str] = set()
    for row in rows:
        for column, (text, _) in row.cells.items():
            if column not in layout.measures or isinstance(text, StoredNumber):
                continue
            if column in ("start", "end", "until", "location", "end_location"):
                inside = re.findall(r"\(([^()]*)\)", text) if "(" in text else ()
                texts.update(part for part in inside if text[0] != "(" or re.search(r";|\D,|,\D", part))
            elif column not in ("base", "bears_on"):
                texts.add(text)
    return texts
