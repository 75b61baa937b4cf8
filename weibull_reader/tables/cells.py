"""What a cell looks like, and whole columns of cells as numbers."""

import re
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.numerics import BoolArray, FloatArray, IntArray

from ..vocabulary import BLANKS, UNITS
from ..words import month_number, normal, status_word, unit_named

# These patterns are written to mean the same to Python and to Arrow's RE2.
_GAP = "'’ \u00a0\u202f\u2009"
_DIGITS = rf"[.,]?[0-9](?:[0-9.,{_GAP}]*[0-9])?[.,]?(?:[eE][-+]?[0-9]+)?"
NUMBER = (
    rf"^(?P<before>[<>≤≥]=?)? *'?(?P<sign>[-+−]?)(?P<digits>{_DIGITS})[ {_GAP[3:]}]*(?P<early>[+*]?) *"
    r"\(?(?P<suffix>%|[A-Za-zµ°][A-Za-zµ°/²äíñé-]*\.?)?\)? *(?P<late>[+*]?)$"
)
CLOCK = r"^(?P<hours>[0-9]{1,7}):(?P<minutes>[0-5][0-9])(?::(?P<seconds>[0-5][0-9]))?$"
RANGE = r"^[(\[\]]?(?P<lower>[0-9][0-9.,]*) *(?:-|–|to|bis|à|a) *(?P<upper>[0-9][0-9.,]*)[)\]\[]?$"
YEAR_AND_MONTH = r"^(?:19|20)[0-9]{2}-(?:0[1-9]|1[0-2])$"
INFINITY = r"(?i)^\+?(inf|infinity|∞)$"
AMBIGUOUS = r"^[1-9][0-9]{0,2}[.,][0-9]{3}$"
STYLES = {
    name: rf"^(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{group}{_GAP}][0-9]{{3}})+)"
    rf"(?:[{mark}][0-9]*)?(?:[eE][-+]?[0-9]+)?$"
    for name, mark, group in (("point", ".", ","), ("comma", ",", "."))
}
_CLOCK = (
    r"(?:[T ,]+(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)? "
    r"?(?P<half>[AaPp][Mm])? ?(?:Z|UTC|(?P<zone>[-+]\d\d):?(?P<zone_minute>\d\d)?)?)?"
)
_PART = r"\d{1,4}|[^\W\d_]{3,10}"
_PARTING = r"(?:st|nd|rd|th|er)?(?: de |[-/.,] ?| |\.-)"
DATE = re.compile(rf"(?P<a>{_PART}){_PARTING}(?P<b>{_PART}){_PARTING}(?P<c>\d{{4}}|\d{{1,2}}){_CLOCK}")
ERROR = r"^#[A-Z/0_ ]+[!?]$"  # A spreadsheet's #REF! or #NAME?
_PLAIN_ID = r"^[^\s\p{Z}.,0][^\s\p{Z}.,]*$"
_LONGEST_BLANK = max(len(each.encode()) for each in BLANKS)
NO_STORED_VALUE = "#NO VALUE!"
_NUMBER, _RANGE = re.compile(NUMBER), re.compile(RANGE)
_STYLES = [re.compile(pattern) for pattern in STYLES.values()]


def kind_of(cell: str) -> str:
    """blank, number, date, range, clock, error or text."""
    if not cell or cell.lower() in BLANKS:
        return "blank"
    if len(cell) > 60:
        return "text"
    if cell[0] == "#" and re.match(ERROR, cell):
        return "error"
    number = _NUMBER.match(cell)
    if (
        number
        and _is_well_formed(number["digits"])
        and (number["suffix"] in (None, "%") or unit_named(number["suffix"]) or _mark(number["suffix"]))
    ):
        return "number"
    date = DATE.fullmatch(cell)
    if (
        date
        and all(part.isdigit() or month_number(part) for part in date.group("a", "b"))
        and not re.fullmatch(r"[\d ,]+|.*\d,\d.*", cell)
    ):
        return "date"
    if (ends := _RANGE.match(cell)) and all(map(_is_well_formed, ends.groups())):
        return "range"
    return "clock" if re.match(CLOCK, cell) else "text"


def _is_well_formed(digits: str) -> bool:
    return any(style.match(digits) for style in _STYLES)


def _mark(suffix: str) -> str | None:
    """failed or running, for "850 F" or "850 (suspended)". A small s is seconds, and C is Celsius."""
    if suffix == "RO":  # A run-out.
        return "running"
    state = status_word(suffix) if len(suffix) > 1 or suffix in "FS" else None
    return state if state in ("failed", "running") else None


def key_of(cell: str) -> str:
    """One spelling for equal codes: 1.0 is 1, and YES is yes."""
    if re.fullmatch(r"[-+]?\d{1,9}([.,]0*)?", cell):
        return str(int(re.split("[.,]", cell)[0]))
    return "" if cell.lower() in BLANKS and cell != "*" else normal(cell) or cell


def says_running(cell: str) -> bool:
    """Whether words stand in place of a time of failure: "still running"."""
    return status_word(cell) == "running"


def is_known_unit(unit: str) -> bool:
    return unit in UNITS


def month_in(cell: str) -> int | None:
    return month_number(cell)


def is_value(cell: str) -> bool:
    return kind_of(cell) not in ("blank", "text")


def bin_of(header: str) -> tuple[float, float] | None:
    """The ends of a bin that heads a column: "2-4 m/s", "(2, 4]", "<2" or "10+"."""
    number = r"(\d+(?:\.\d+)?)"
    found = re.fullmatch(
        rf"(?P<sign>[<>≤≥]?)=? *[(\[]?{number}(?: *(?:-|–|to|, ) *<? *{number})?[)\]>]?"
        r"(?P<plus>\+?)(?P<unit>.*)",
        re.sub(r"(?<=\d),(?=\d)", ".", header),
    )
    if not found or (found["unit"] and not unit_named(found["unit"])):
        return None
    if found[3]:
        return (float(found[2]), float(found[3])) if float(found[2]) < float(found[3]) else None
    if found["sign"] in ("<", "≤"):
        return 0, float(found[2])
    return (float(found[2]), np.inf) if found["sign"] or found["plus"] else None


def are_bearings(cells: Sequence[str]) -> bool:
    """Whether headers go once round the compass in even steps of degrees."""
    if len(cells) < 4 or not all(re.fullmatch(r"\d{1,3}(\.\d+)? ?°?", cell) for cell in cells):
        return False
    degrees = np.array([float(cell.rstrip(" °")) for cell in cells])
    return bool(degrees[-1] <= 360 and np.allclose(np.diff(degrees), 360 / degrees.size, atol=0.5))


def mask(flags: pa.ChunkedArray) -> BoolArray:
    return np.asarray(pc.fill_null(flags, False).to_numpy(zero_copy_only=False))


def in_halves(function: Callable[[pa.ChunkedArray], pa.ChunkedArray], cells: pa.ChunkedArray) -> np.ndarray:
    """An Arrow function of a column, on two threads where it is long."""
    if len(cells) < 100_000:
        return np.asarray(function(cells).to_numpy())
    with ThreadPoolExecutor(2) as pool:
        halves = pool.map(function, (cells[: len(cells) // 2], cells[len(cells) // 2 :]))
    return np.concatenate([chunk.to_numpy(zero_copy_only=False) for half in halves for chunk in half.chunks])


def coded(cells: pa.ChunkedArray) -> tuple[list[str], IntArray]:
    """The distinct cells ("" for an empty one), and which of them each row holds."""
    encoded = pc.dictionary_encode(cells, null_encoding="encode").combine_chunks()
    return [cell or "" for cell in encoded.dictionary.to_pylist()], encoded.indices.to_numpy()


def same_ids(cells: pa.ChunkedArray) -> pa.ChunkedArray:
    """One spelling for each ID, whatever its letter case and spaces, and "001042" or "1042.0"."""
    if not pc.all(pc.match_substring_regex(cells, _PLAIN_ID)).as_py():
        cells = pc.replace_substring_regex(cells, r"[\s\p{Z}]+", "")
        cells = pc.replace_substring_regex(cells, r"^0*(\d+?)(?:[.,]0+)?$", r"\1")
    return pc.utf8_lower(cells)


def blank_cells(cells: pa.ChunkedArray) -> BoolArray:
    if (pc.min(pc.binary_length(cells)).as_py() or 0) > _LONGEST_BLANK:
        return mask(pc.is_null(cells))
    return mask(pc.or_kleene(pc.is_null(cells), pc.is_in(pc.utf8_lower(cells), pa.array(BLANKS))))


@dataclass
class Numbers:
    """A column as numbers. `values` is NaN where a cell is blank or unreadable."""

    values: FloatArray
    blank: BoolArray
    plus: BoolArray | None = None  # "850+" or ">850": still running
    under: BoolArray | None = None  # "<100": found failed
    unit: str | None = None
    other_unit: BoolArray | None = None


def _plain(cells: pa.ChunkedArray) -> FloatArray | None:
    try:
        pc.cast(cells[:200], pa.float64())  # A failing cast is slow, so try a little first.
        return in_halves(lambda half: pc.cast(half, pa.float64()), cells)
    except pa.ArrowInvalid:
        return None


def decimal_clues(cells: pa.ChunkedArray) -> tuple[int, int, str | None]:
    """How many cells can only have a decimal point, how many only a comma, and one that could be either."""
    digits = pc.struct_field(pc.extract_regex(cells, NUMBER), "digits")
    point, comma = (mask(pc.match_substring_regex(digits, pattern)) for pattern in STYLES.values())
    either = pc.filter(digits, pc.match_substring_regex(digits, AMBIGUOUS))
    return (
        int((point & ~comma).sum()),
        int((comma & ~point).sum()),
        either[0].as_py() if len(either) else None,
    )


def parse_numbers(cells: pa.ChunkedArray, decimal: str, unit: str | None = None) -> Numbers:
    """`unit` is the one that the header names, which any cell may repeat."""
    if decimal == "point" and (plain := _plain(cells)) is not None:
        return Numbers(plain, np.isnan(plain))
    pieces = [
        _parse_piece(cells[start : start + 200_000], decimal) for start in range(0, len(cells), 200_000)
    ]
    values, signs = (
        np.concatenate([piece[0] for piece in pieces]),
        pa.chunked_array([chunk for piece in pieces for chunk in piece[1].chunks], pa.string()),
    )
    written = pa.chunked_array([chunk for piece in pieces for chunk in piece[2].chunks], pa.string())
    suffixes = {
        each["values"]: each["counts"]
        for each in pc.value_counts(written)[:1000].to_pylist()
        if each["values"]
    }

    def among(names: list[str]) -> BoolArray:
        return mask(pc.is_in(written, pa.array(names, pa.string())))

    plus = mask(pc.match_substring_regex(signs, "[+*>≥]")) | among(
        [name for name in suffixes if _mark(name) == "running"]
    )
    under = mask(pc.match_substring_regex(signs, "[<≤]"))
    numbers = Numbers(
        values, blank_cells(cells), plus if plus.any() else None, under if under.any() else None
    )
    units = {name: times for name, times in suffixes.items() if not _mark(name)}
    if units and unit and unit in map(unit_named, units):
        numbers.unit, numbers.other_unit = unit, among([name for name in units if unit_named(name) != unit])
        values[numbers.other_unit] = np.nan
    elif units:
        usual, read = (
            max(units, key=lambda name: (unit_named(name) is not None, units[name])),
            np.count_nonzero(~np.isnan(values)),
        )
        same = [name for name in units if (unit_named(name) or name) == (unit_named(usual) or usual)]
        # A known unit has to be on half the numbers, and an unknown one on all: "1.2k" must not pass for 1.2.
        if sum(map(units.__getitem__, same)) >= (read / 2 if unit_named(usual) else read):
            numbers.unit = unit_named(usual) or usual
        numbers.other_unit = among([name for name in units if name not in same or not numbers.unit])
        values[numbers.other_unit] = np.nan
    return numbers


def _parse_piece(cells: pa.ChunkedArray, decimal: str) -> tuple[FloatArray, pa.ChunkedArray, pa.ChunkedArray]:
    """The values, the signs round them, and the word after them."""
    parts = pc.extract_regex(cells, NUMBER)
    before, sign, digits, early, suffix, late = (pc.struct_field(parts, place) for place in range(6))
    digits = pc.if_else(pc.match_substring_regex(digits, STYLES[decimal]), digits, None)
    digits = pc.replace_substring_regex(digits, f"[{',' if decimal == 'point' else '.'}{_GAP}]", "")
    values = np.array(pc.cast(pc.replace_substring(digits, ",", "."), pa.float64()).to_numpy())
    values[mask(pc.is_in(sign, pa.array(["-", "−"])))] *= -1
    values[mask(pc.match_substring_regex(cells, INFINITY))] = np.inf
    if (timed := mask(pc.match_substring_regex(cells, CLOCK))).any():
        clock = pc.extract_regex(cells.filter(timed), CLOCK)
        hours, minutes, seconds = (
            pc.cast(pc.utf8_lpad(pc.struct_field(clock, place), 1, "0"), pa.float64()).to_numpy()
            for place in range(3)
        )
        values[timed] = hours + (minutes + seconds / 60) / 60
    return values, pc.binary_join_element_wise(before, early, late, ""), suffix
