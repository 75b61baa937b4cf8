"""A turbine's power curve from a file or a paste: a column of speeds and a column of power."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from weibull_core import PowerCurve, WeibullError
from weibull_core.numerics import FloatArray
from weibull_core.units import KILOWATTS, METRES_PER_SECOND

from ..answers import Answers, Question, quoted
from ..tables.cells import AMBIGUOUS, kind_of
from ..tables.encoding import to_utf8
from ..tables.source import load_table
from ..tables.table import Column, SourceTable
from ..tables.workbook import SIGNATURES
from ..vocabulary import NOT_POWER_UNITS, POWER_QUALIFIERS, POWER_UNITS, SPEED_UNITS
from ..words import multiplier, normal, pattern_of
from .label_units import POWER_OF_TEN, plain_text, power_of_ten, units_in
from .typed import read_number

_MOST_POINTS = 2000
_FASTEST_WIND = 80  # m/s
_HOW = "Give two columns: the wind speed in m/s, and the power in kW."
_SPEED = re.compile(r"wind|speed|geschw|vitesse|veloc|\b(v|u|ws)\b")
_POWER = re.compile(r"power|output|leistung|puissance|potenc|\b(p|pel|pwr)\b")
_OTHER = re.compile(
    r"co?eff|beiwert|\bc ?[pt]\b|thrust|rpm|rotor|pitch|densit(?!.*\b[km]?w\b)|^(bin|no|index)$"
)
_NOT_POWER, _QUALIFIERS = pattern_of(NOT_POWER_UNITS), pattern_of(POWER_QUALIFIERS)
_BRACKETED = r"[(\[]([^()\[\]]*)[)\]]"
_ROW = re.compile(r"\s*[\d.,]+(?: ?[a-z/]+| ?[kM]?W)?[\s,;|]+-?\d")
_CELL = re.compile(r"(?P<number>.*?) ?(?P<unit>[^\W\d_]+(?:/[^\W\d_]+)?|%)?", re.DOTALL)


class _Quantity(NamedTuple):
    name: str
    usual: str
    spellings: dict[str, str]
    sizes: dict[str, float]


_SPEEDS = _Quantity("speed", "m/s", SPEED_UNITS, METRES_PER_SECOND)
_POWERS = _Quantity("power", "kW", POWER_UNITS, KILOWATTS)


class CurveReading(NamedTuple):
    curve: PowerCurve
    notes: list[str]

    def as_text(self) -> str:
        """Which reads back to the same curve."""
        points = zip(self.curve.speeds, self.curve.power, strict=True)
        return "\n".join(
            ["speed (m/s);power (kW)", *(f"{speed:.10g};{power:.10g}" for speed, power in points)]
        )


def read_power_curve(content: bytes) -> CurveReading:
    if not content.strip():
        raise WeibullError(f"The power curve is empty. {_HOW}")
    table, columns = _columns(content)
    speed, power = _two_columns(columns)
    rows = [row for row in range(len(table)) if speed.cell(row) or power.cell(row)]
    speed_cells, power_cells = ([_parts(column.cell(row)) for row in rows] for column in (speed, power))
    speeds, kilowatts = _numbers(
        [[number for number, _ in cells] for cells in (speed_cells, power_cells)], table.lines[rows].tolist()
    )
    assumed: list[str] = []
    speeds *= _sizes(_SPEEDS, speed, [unit for _, unit in speed_cells], assumed)
    kilowatts *= _sizes(_POWERS, power, [unit for _, unit in power_cells], assumed)
    if speeds.max() > _FASTEST_WIND:
        raise WeibullError(f"The speeds reach {speeds.max():,.0f} m/s, so they may be the power. {_HOW}")
    if np.any(np.diff(speeds) < 0) and np.any(np.diff(speeds) > 0):
        raise WeibullError(
            "The speeds of the power curve are not in order. Give one curve, from slow to fast."
        )
    notes = [f"The curve is taken to be in {' and '.join(assumed)}."] if assumed else []
    return CurveReading(PowerCurve(speeds, kilowatts), notes)


def _table(content: bytes) -> SourceTable:
    try:
        table = load_table(content, Answers.of({}))
    except Question as question:
        # A curve has two columns, which settles whether a comma or a space parts them.
        replies = [
            each for each in question.choices.values() if each.get("delimiter") in (",", "comma", "space")
        ]
        if not replies:
            raise WeibullError(f"{question} Keep only the curve. {_HOW}") from None
        table = load_table(content, Answers.of(replies[0]))
    except WeibullError as error:  # Its way out is for a file of lives.
        raise WeibullError(f"{str(error).partition('. ')[0]}. {_HOW}") from None
    if len(table) > _MOST_POINTS:
        raise WeibullError(f"This has {len(table):,} rows, which is too many for a power curve. {_HOW}")
    for line, fault in table.faults.items():
        raise WeibullError(f"Line {line} of the power curve cannot be read: {fault}.")
    return table


def _columns(content: bytes) -> tuple[SourceTable, list[Column]]:
    """The table and its columns of numbers. A header with only spaces is parted by what its words mean."""
    header, rows = _spaced_header(content)
    table = _table(rows)
    columns = [column for column in table.columns if _holds_numbers(column)]
    if not header or len(columns) < 2:
        return table, columns
    names = zip(columns, _names(header, len(columns)), strict=True)
    return table, [replace(column, name=name, headed=True) for column, name in names]


def _holds_numbers(column: Column) -> bool:
    return column.kind == "number" or 2 * sum(
        kind_of(_parts(cell)[0]) == "number" for cell in column.sample
    ) > len(column.sample)


def _spaced_header(content: bytes) -> tuple[list[str], bytes]:
    """The lines of such a header, if there is one, and the content with blank lines in their place."""
    if content.startswith(SIGNATURES) or len(content) > 200 * _MOST_POINTS:
        return [], content
    lines = to_utf8(content, None, [])[0].decode(errors="replace").splitlines()
    first = next((row for row, line in enumerate(lines) if _ROW.match(line)), None)
    if first is None:
        return [], content
    # A unit is joined to its number, so that it makes no column of its own.
    rows = [re.sub(r"(?<=\d) (?=[kM]?W\b)", "", line) for line in lines[first:]]
    header = [line.strip("# \t") for line in lines[:first] if re.search(r"\w", line)]
    last = re.sub(_BRACKETED, "", header[-1]) if header else ""
    if not header or not _meaning(header[-1]) or any(mark in last and mark in rows[0] for mark in "\t;|,"):
        return [], "\n".join(lines[:first] + rows).encode()
    return header, "\n".join([""] * first + rows).encode()


def _meaning(label: str) -> str | None:
    """speed, power or other. A unit says more than a word does."""
    words = normal(label)
    signs = (
        ("other", _OTHER.search(words)),
        ("power", units_in(label, POWER_UNITS) or _POWER.search(words)),
        ("speed", units_in(label, SPEED_UNITS) or _SPEED.search(words)),
    )
    return next((meaning for meaning, sign in signs if sign), None)


def _names(header: list[str], width: int) -> list[str]:
    """A name for each column, from the last line, and from the one above it if the last holds just units."""
    *above, line = header
    names = _parted(line, width)
    if above and len(names) == width and not re.search(r"(?i)power|speed", line):
        upper = _parted(above[-1], width)
        if len(upper) == width and "curve" not in above[-1].lower():
            return [f"{name} {unit}" for name, unit in zip(upper, names, strict=True)]
    if len(names) == width:
        return names
    if len(names) == 1 and width == 2:  # A title: it may name a unit, but not the order of the columns.
        return [" ".join(units_in(line, each.spellings)) for each in (_SPEEDS, _POWERS)]
    raise WeibullError(
        f"The header {quoted(line)} does not match the {width} columns below it. Put a tab or a semicolon "
        "between the names."
    )


def _parted(line: str, width: int) -> list[str]:
    """At wide gaps, at each word, or wherever the words turn from one quantity to another."""
    words = re.findall(r"(?:[(\[][^()\[\]]*[)\]]|[^\s(\[])+", line)
    for names in (re.split(r" {2,}|\s*[\t;,|]\s*", line), re.findall(r"\S+(?: [(\[][^()\[\]]*[)\]])?", line)):
        meanings = list(map(_meaning, names))
        if len(names) == width and meanings.count("speed") == meanings.count("power") == 1:
            return names
    names, current = [""], None
    for word, following in zip(words, [*words[1:], ""], strict=True):
        is_attribute = normal(word) == "wind" and normal(following) in ("power", "turbine")
        meaning = None if is_attribute or "coeff" in word.lower() else _meaning(word)
        meaning = "other" if "coeff" in following.lower() or normal(word) == "rotor" else meaning
        if meaning and current and (meaning != current or (meaning == "other" and word[0] not in "([")):
            names.append("")
        names[-1], current = f"{names[-1]} {word}".strip(), meaning or current
    return names


def _two_columns(numeric: list[Column]) -> tuple[Column, Column]:
    meanings = {column: _meaning(column.name) if column.headed else None for column in numeric}
    plain = [column for column in numeric if meanings[column] != "other"]
    speeds, powers = ([each for each in plain if meanings[each] == name] for name in ("speed", "power"))
    if len(speeds) == len(powers) == 1:
        return speeds[0], powers[0]
    if len(plain) == 2 and len(powers) < 2 and len(speeds) < 2:
        first, second = plain
        return (second, first) if first in powers or second in speeds else (first, second)
    found = f"{len(plain)} columns of numbers" if len(plain) > 2 else "no two columns of speed and power"
    raise WeibullError(f"The power curve has {found}. {_HOW}")


def _parts(cell: str) -> tuple[str, str]:
    """The number in a cell, and the unit after it."""
    found = _CELL.fullmatch(cell)
    return (found["number"], found["unit"] or "") if found and found["number"] else (cell, "")


def _sizes(quantity: _Quantity, column: Column, cell_units: list[str], assumed: list[str]) -> FloatArray:
    """For each cell, how many of the usual unit one of its own is."""
    named = {unit: _size(quantity, f"({unit})") for unit in set(cell_units) if unit}
    usual = _size(quantity, column.name) if column.headed else None
    if usual is None and len(set(named.values())) == 1:
        [usual] = set(named.values())
    if usual is None and not all(map(named.get, cell_units)):
        assumed.append(quantity.usual)
    return np.array([named.get(unit) or usual or 1.0 for unit in cell_units])


def _size(quantity: _Quantity, label: str) -> float | None:
    """Of the unit that a label names, with any multiplier. None if it names none."""
    text = plain_text(label)
    units, scaled = (
        units_in(text, quantity.spellings),
        re.search(rf"(?:[(\[x×*]|\bin) ?({POWER_OF_TEN})", text),
    )
    strange = re.findall(r"(?<![a-zA-Z])mW\b", text) or _NOT_POWER.findall(
        normal(text.replace("%", " percent "))
    )
    if not units:
        inside = re.findall(r"[^\W\d_]+", " ".join(re.findall(_BRACKETED, text)))
        strange += [word for word in inside if not _QUALIFIERS.fullmatch(normal(word))]
        strange += re.findall(r"(?i)beaufort|\bbft\b", text) + ([scaled[1]] if scaled else [])
    if strange or len(units) > 1:
        what = f"{quoted(strange[0])}, which is not a known unit" if strange else "more than one unit"
        raise WeibullError(
            f"The {quantity.name} {quoted(label)} names {what}. "
            f"Give it in one of {', '.join(quantity.sizes)}."
        )
    if not units:
        return None
    words = [
        word for word in normal(text).split() if word not in ("k", "kilo", "mega")
    ]  # Those are in the unit.
    times = power_of_ten(scaled[1]) if scaled else next(filter(None, map(multiplier, words)), 1.0)
    return quantity.sizes[units[0]] * times


def _numbers(cells: list[list[str]], lines: list[int]) -> list[FloatArray]:
    """A mark before three digits parts thousands, unless other cells show it to be the decimal mark."""
    sure = [cell for column in cells for cell in column if not re.match(AMBIGUOUS, cell)]
    has_commas, has_points = (any(re.search(rf"{mark}\d+$", cell) for cell in sure) for mark in (",", r"\."))

    def number(cell: str, line: int, column: list[str]) -> float:
        if not re.match(AMBIGUOUS, cell):
            return read_number(cell, f"Line {line} of the power curve")
        # In 941, 1.326, 1.741 the point parts thousands, since the curve does not collapse.
        is_large = any(each.isdecimal() and int(each) >= 100 for each in column)
        is_decimal = not is_large and (has_commas if "," in cell else has_points or not has_commas)
        return float(cell.replace(",", ".")) if is_decimal else read_number(cell, is_whole=True)

    return [np.array([number(*each, column) for each in zip(column, lines, strict=True)]) for column in cells]
