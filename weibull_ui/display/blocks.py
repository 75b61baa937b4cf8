"""The pieces that a result is told in. Pages, the report and the command all show the same ones."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from .charts import Chart


@dataclass(frozen=True)
class Text:
    text: str
    tone: str = "plain"  # or "answer", "note", "warning"
    caveat: str = ""  # A serious warning, which stands before an answer and colours it.
    offer: str = ""  # What a page can offer under it: "both" families, or to "go on" despite a warning.

    @property
    def whole(self) -> str:
        return f"{self.caveat} {self.text}".strip()

    @property
    def look(self) -> str:
        return "warning" if self.caveat else self.tone


class Figure(NamedTuple):
    label: str
    value: str
    range: str = ""


@dataclass(frozen=True)
class Figures:
    items: Sequence[Figure]
    ranges: str = ""  # What the ranges under them are, as in "95% bounds".
    name: str = ""  # By which a slider's frames know them.

    @property
    def key(self) -> str:
        has_ranges = any(re.search(r" to |^at (least|most) ", item.range) for item in self.items)
        return f"In grey: {self.ranges}" if self.ranges and has_ranges else ""


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def html(self) -> str:
        def pieces(cell: str) -> str:
            """A narrow column then breaks before a range, and not within it."""
            return " ".join(f"<span>{escape(part)}</span>" for part in re.split(r" (?=\()", cell))

        def row(cells: Sequence[str], tag: str) -> str:
            return f"<tr>{''.join(f'<{tag}>{pieces(cell)}</{tag}>' for cell in cells)}</tr>" if cells else ""

        caption = f"<caption>{escape(self.title)}</caption>" if self.title else ""
        body = "".join(row(cells, "td") for cells in self.rows)
        return (
            "<div "
            f'class="figures"><table>{caption}<thead>{row(self.header, "th")}</thead>{body}</table></div>'
        )


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Points:
    items: Sequence[str]


Block = Text | Heading | Points | Figures | Table | Chart
