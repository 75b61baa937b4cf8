"""OpenDocument workbooks, read here because other parsers lay out every sheet's empty space on opening."""

import datetime as dt
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

from .cells import NO_STORED_VALUE
from .limits import check_extent
from .sheet import Merged, Sheet, cell_text, check_span, error_text
from .text import Row

_SPACE = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
_TABLE, _OFFICE, _TEXT, _STYLE = (_SPACE % name for name in ("table", "office", "text", "style"))
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")


@dataclass
class _Runs:
    """A sheet as it is stored: (first line, repeats, cells), with cells as (first place, repeats, text)."""

    rows: list[tuple[int, int, list[tuple[int, int, str]]]] = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)
    hidden: list[range] = field(default_factory=list)
    next_line: int = 1

    def add(self, row: ElementTree.Element) -> None:
        line, repeats = self.next_line, int(row.get(f"{_TABLE}number-rows-repeated", 1))
        place, cells = 0, []
        for cell in (each for each in row if each.tag in _CELLS):
            across = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if text := _text(cell):
                cells.append((place, across, text))
                tall, wide = (
                    int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns")
                )
                if tall > 1 or wide > 1:
                    self.merged.append(Merged(line, line + tall - 1, place, place + wide - 1))
            place += across
        if cells:
            self.rows.append((line, repeats, cells))
            if row.get(f"{_TABLE}visibility", "visible") != "visible":
                self.hidden.append(range(line, line + repeats))
        self.next_line += repeats

    def written_out(self) -> Iterator[Row]:
        for line, repeats, cells in self.rows:
            texts: list[str] = []
            for place, across, text in cells:
                texts += [""] * (place - len(texts)) + [text] * across
            yield from ((each, texts) for each in range(line, line + repeats))


class OpenDocument:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._sheets: dict[str, _Runs] = {}
        self.visible: list[str] = []
        runs, hidden_styles = _Runs(), set()
        for _, element in ElementTree.iterparse(archive.open("content.xml")):
            if element.tag == f"{_TABLE}table-row":
                runs.add(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                name = element.get(f"{_TABLE}name", "")
                self._sheets[name], runs = runs, _Runs()
                if element.get(f"{_TABLE}style-name") not in hidden_styles:
                    self.visible.append(name)
            elif element.tag == f"{_STYLE}style" and any(
                each.get(f"{_TABLE}display") == "false" for each in element
            ):
                hidden_styles.add(element.get(f"{_STYLE}name"))
        self.names = list(self._sheets)

    def sheet(self, name: str) -> Sheet:
        runs = self._sheets[name]
        height = sum(repeats for _, repeats, _ in runs.rows)
        width = max((cells[-1][0] + cells[-1][1] for *_, cells in runs.rows), default=0)
        check_span(height, width, sum(len(cells) for *_, cells in runs.rows))
        check_extent(height)
        return Sheet(runs.written_out, runs.merged, runs.hidden)


def _text(cell: ElementTree.Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    paragraphs = cell.findall(f"{_TEXT}p")
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " "
    shown = "\n".join("".join(each.itertext()) for each in paragraphs).strip()
    is_formula = cell.get(f"{_TABLE}formula") is not None
    if is_formula and re.fullmatch(r"#[A-Z/0]+[!?]?|Err:\d+", shown):
        return error_text(shown)
    if is_formula and kind is None and not paragraphs:
        return NO_STORED_VALUE
    if kind in ("float", "percentage", "currency"):
        return cell_text(float(cell.get(f"{_OFFICE}value", "nan")))
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", "").replace("T", " ")
    if kind == "time" and (parts := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
        length = dt.timedelta(hours=int(parts[1]), minutes=int(parts[2]), seconds=float(parts[3]))
        return cell_text(length if length.days else (dt.datetime.min + length).time())
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", "").title()
    return shown or cell.get(f"{_OFFICE}string-value", "").strip()
