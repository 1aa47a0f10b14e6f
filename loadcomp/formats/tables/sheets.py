"""A file of any format, as sheets of lines of cells."""

import io
import math
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass

from loadcomp.errors import InputError
from loadcomp.formats.csv_table import MAX_ROWS, csv_rows
from loadcomp.formats.tables.cells import DASHES, DIRECTIONS, Cell, is_number, shown, tidy
from loadcomp.formats.text import MAX_FILE_BYTES, decode

Span = tuple[int, int]

MAX_COLUMNS = 500
_MAX_CELLS = 10_000_000
_MAX_UNPACKED_BYTES = 400_000_000
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+")
_RULE = re.compile(r"[\s\-=_+|*:~.\u2500-\u257f]*")
_RULE_IN_A_HEADER = re.compile(r"(?<=[A-Za-z).])-{2,}|(?<!-)-{2,}(?=[A-Za-z])")
_BARS = str.maketrans(dict.fromkeys("│┃║¦", "|"))
_LONE_NUMBER = re.compile(
    r"[+-]?(\d+(\.\d*|,\d+)?|\.\d+|\d{1,3}(,\d{3})+\.\d*|\d{1,3}(\.\d{3})+,\d+)[a-zA-Z]?"
)


@dataclass(slots=True)
class Line:
    number: int
    cells: list[Cell]
    #: Where each cell stands, and the whole line, in a report whose columns are split by spaces.
    spans: list[Span] | None = None
    raw: str = ""

    @property
    def text(self) -> str:
        return (self.raw.strip() or "  ".join(shown(cell) for cell in self.cells if cell != ""))[:2000]


@dataclass(frozen=True)
class Sheet:
    #: Blank for a text file.
    name: str
    lines: list[Line]
    separator: str = ""
    hidden: bool = False

    def place(self, line: int) -> str:
        return f'sheet "{self.name}", row {line}' if self.name else f"line {line}"


def sheets_in(data: bytes) -> list[Sheet]:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    if data.startswith(b"%PDF"):
        raise InputError("is a PDF; save its tables as text or as a workbook")
    sheets = _workbook(data) if data.startswith((_ZIP, _OLD_EXCEL)) else [_text_sheet(decode(data))]
    if any(len(line.cells) > MAX_COLUMNS for sheet in sheets for line in sheet.lines):
        raise InputError(f"has more than the limit of {MAX_COLUMNS} columns")
    return sheets


def _workbook(data: bytes) -> list[Sheet]:
    try:
        return list(_worksheets(data))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the library's Rust is no Exception
        raise InputError("is not a workbook that can be opened; it may be damaged or locked") from error


def _worksheets(data: bytes) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if data.startswith(_ZIP):
        with zipfile.ZipFile(io.BytesIO(data)) as packed:
            if sum(member.file_size for member in packed.infolist()) > _MAX_UNPACKED_BYTES:
                raise InputError(f"unpacks to more than the limit of {_MAX_UNPACKED_BYTES // 10**6} MB")
    book, cell_count = CalamineWorkbook.from_filelike(io.BytesIO(data)), 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        cell_count += (last_row + 1) * (last_column + 1)
        if last_row > MAX_ROWS or cell_count > _MAX_CELLS:
            raise InputError(f"has more than the limit of {MAX_ROWS} rows or {_MAX_CELLS} cells")
        grid = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
        for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
            if left == right and bottom < len(grid) and left < len(grid[top]) and is_number(grid[top][left]):
                for row in grid[top + 1 : bottom + 1]:
                    row[left] = grid[top][left]
        lines = [line for number, row in enumerate(grid, start=1) if (line := _line(number, row))]
        yield Sheet(about.name, lines, hidden=about.visible != SheetVisibleEnum.Visible)


def _cell(value: object) -> Cell:
    if isinstance(value, float | int) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    return tidy(str(value))


def _line(number: int, cells: list[Cell]) -> Line | None:
    while cells and cells[-1] == "":
        cells.pop()
    is_rule = all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in cells)
    return None if is_rule else Line(number, cells)


def _text_sheet(text: str) -> Sheet:
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"has more than the limit of {MAX_ROWS} rows")
    text = text.replace("\f", "") if text.isascii() else text.replace("\f", "").translate(DASHES | _BARS)
    lines = text.split("\n")
    separator = _separator(lines)
    if separator == " ":
        spaced = [_spaced(number, raw) for number, raw in enumerate(lines, 1) if not _RULE.fullmatch(raw)]
        return Sheet("", spaced, separator)
    found = (_line(number, [tidy(cell) for cell in cells]) for number, cells in csv_rows(text, separator))
    return Sheet("", list(filter(None, found)), separator)


def _separator(lines: list[str]) -> str:
    """The one that parts the most lines of figures. Commas come last, since they may be decimal marks."""
    votes = dict.fromkeys("\t;| ,", 0)
    for line in lines[:: max(1, len(lines) // 500)]:
        for separator in votes:
            cells = [cell.strip().strip('"') for cell in line[:2000].split(separator.strip(" ") or None)]
            if separator == " ":
                parts_it = sum(bool(_LONE_NUMBER.fullmatch(cell)) for cell in cells) > max(1, len(cells) / 4)
            else:
                parts_it = sum(map(bool, cells)) > 1 and any(is_number(tidy(cell)) for cell in cells)
            if parts_it:
                votes[separator] += 1
                break
    return max(votes, key=lambda separator: (votes[separator], separator == ","))


def _spaced(number: int, raw: str) -> Line:
    raw = _RULE_IN_A_HEADER.sub(lambda rule: " " * len(rule[0]), raw.expandtabs()[:5000])
    phrases = list(_PHRASE.finditer(raw))
    spans: list[Span] = []
    for phrase in phrases:
        if " " not in phrase[0] or (len(phrases) > 1 and is_number(phrase[0])):
            spans.append(phrase.span())
        else:
            spans += _cells_in_phrase(raw, phrase.span(), alone=len(phrases) == 1)
    return Line(number, [tidy(raw[start:end]) for start, end in spans], spans, raw)


def _cells_in_phrase(raw: str, phrase: Span, alone: bool) -> list[Span]:
    """Numbers may be one space apart; so may the words of a name."""
    spans: list[Span] = []
    was_number = False
    for word in _WORD.finditer(raw, *phrase):
        numeric = is_number(word[0])
        if spans and not numeric and (not was_number or word[0].lower() in DIRECTIONS):
            spans[-1] = (spans[-1][0], word.end())
        else:
            spans.append(word.span())
            was_number = numeric
    numbers = sum(is_number(raw[start:end]) for start, end in spans)
    return spans if numbers == len(spans) or (alone and numbers > len(spans) / 2) else [phrase]
