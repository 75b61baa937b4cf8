"""Whether a column has a decimal point or a decimal comma: by its own cells, by the others, or by asking."""

import pyarrow as pa
import pyarrow.compute as pc

from ..answers import Question, quoted
from .cells import decimal_clues
from .table import Column, SourceTable
from .text import COMMA_SPACE

_FIRST_CELLS = 2000
_MARKS = {"point": ".", "comma": ","}
_CLEAR_MAJORITY = 3  # Times as many cells as speak for the other mark.


def decimal_mark(
    table: SourceTable, column: Column, cells: pa.ChunkedArray, notes: list[str], earlier: str | None = None
) -> str:
    """ "point" or "comma". A convention that settles it is added to the notes.

    The mark of an `earlier` export holds unless these cells could all be written with the other.
    """
    point, comma, either = decimal_clues(cells[:_FIRST_CELLS])
    if not (point or comma) and len(cells) > _FIRST_CELLS:
        marked = pc.filter(cells, pc.or_(pc.match_substring(cells, "."), pc.match_substring(cells, ",")))
        point, comma, either = decimal_clues(marked)
    if earlier and not (point or comma) and (either is None or _MARKS[earlier] in either):
        return earlier
    if either is not None and not (point or comma):
        others = [cell for other in table.columns if other.kind == "number" for cell in other.sample]
        point, comma, _ = decimal_clues(pa.chunked_array([others], pa.string()))
    if either is None or max(point, comma) > _CLEAR_MAJORITY * min(point, comma):
        return "comma" if comma > point else "point"
    all_have_points = all("." in cell for cell in column.sample) and table.delimiter != ";"
    if point or comma or not (table.delimiter in (",", COMMA_SPACE) or all_have_points):
        raise _which_mark(column, either)
    if table.delimiter != "," or "," in either:
        notes.append(f"{quoted(either)} is read as {float(either.replace(',', '')):g}.")
    return "point"


def _which_mark(column: Column, cell: str) -> Question:
    whole, fraction = cell.replace(",", "").replace(".", ""), float(cell.replace(",", "."))
    if_whole, if_fraction = ("point", "comma") if "," in cell else ("comma", "point")
    return Question(
        f"Is {quoted(cell)} in {quoted(column.name)} {whole} or {fraction:g}? "
        "Nothing else in the file settles it.",
        "decimal",
        {
            f"{whole}: the mark parts thousands": {"decimal": if_whole},
            f"{fraction:g}: it is the decimal mark": {"decimal": if_fraction},
        },
    )
