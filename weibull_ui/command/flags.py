"""The flags of `weibull fit` and of the reader, and how to type them in a shell."""

import argparse
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from weibull_reader.answers import OPTIONS, POPULATION_COLUMNS, ROLES

from ..views.sample import BOUNDS, METHODS, RANKS, SIDES

_SWITCHES = {
    "transposed": "each row holds what a column usually does",
    "cumulative": "the failures are running totals",
    "inspected": "each unit was inspected once, and failed before its age",
    "sampled": "most rows of the log only show that an asset ran",
    "sold_through": "each lot of a returns chart is sold all through its period",
    "one_unit_a_row": "a failure and a survivor's time in one row are of one unit",
}
_REPEATED = {
    "periods": ("COLUMN", "a period of a returns chart"),
    "frequencies": ("COLUMN", "a column of a wind rose"),
    "missing": ("CODE", "a code for a missing value"),
    "keep_lines": ("N", "a line that is data, though it looks like a total"),
    "skip_lines": ("N", "a line that is not data"),
    "fill_down": ("COLUMN", "its empty cells stand for the one above"),
    "year_only": ("COLUMN", "its years are dates"),
    "date_parts": ("COLUMN", "the year, the month and the day of one date"),
    "wide_to_long": ("COLUMN", "each of its cells becomes a row"),
    "long_to_wide": ("COLUMN", "the period, the returns, and then what tells lots apart"),
    "open_last_bin": ("COLUMN", "its last cell has no upper end"),
    "on_every_asset": ("PART", "a part that every asset has, even where no row names it"),
    "renamed": ("OLD=NEW", "a column of the recipe that has another header now"),
}
READING: dict[str, dict[str, Any]] = {
    **{
        role: {"metavar": "COLUMN", "help": label.lower().replace("%", "%%")} for role, label in ROLES.items()
    },
    **{name: {"choices": choices} for name, choices in OPTIONS.items()},
    "failed_value": {
        "action": "append",
        "metavar": "VALUE",
        "help": "a status that means failed; may be repeated",
    },
    "suspended_value": {
        "action": "append",
        "metavar": "VALUE",
        "help": "still running; in a log, a planned change",
    },
    "ignored_value": {
        "action": "append",
        "metavar": "VALUE",
        "help": "leave such rows out; in a log, neither",
    },
    "where": {
        "action": "append",
        "metavar": "CONDITION",
        "help": 'use only some rows: "Part=A7", "hours>48"',
    },
    "side_by_side": {
        "action": "append",
        "metavar": "COLUMN",
        "help": "a column that is a group; repeat for each",
    },
    "runout_at": {"metavar": "LIMIT", "help": "values from this on were still intact"},
    "sheet": {"help": "the workbook's sheet, by name or number"},
    "encoding": {"help": "such as cp1250"},
    "header_line": {"type": int, "metavar": "N", "help": "0 for no header"},
    "as_list": {"action": "store_true", "help": "take every cell as one value"},
    "as_of": {"metavar": "YYYY-MM-DD", "help": "the date on which units without an end date were running"},
    "survivors": {
        "type": int,
        "metavar": "N",
        "help": "more units that are still running; 0 if those were all",
    },
    "survivors_at": {"metavar": "AGE", "help": "their age; without it, the largest in the file"},
    "sold": {"type": int, "metavar": "N", "help": "all units, sold evenly between two dates"},
    "sold_from": {"metavar": "YYYY-MM-DD"},
    "sold_to": {"metavar": "YYYY-MM-DD"},
    "population": {"metavar": "FILE", "help": "a second table: sales, or a list of all units"},
    "population_sheet": {"metavar": "SHEET", "help": "its sheet, in that file or else in the first"},
    **{name: {"metavar": "COLUMN", "help": "in the second table"} for name in POPULATION_COLUMNS},
    "warranty": {"metavar": "AGE", "help": "no failure is seen after it; or none"},
    "records_from": {"metavar": "YYYY-MM-DD", "help": "no failure is on record before it; or none"},
    "skip_bad_rows": {"action": "store_true", "help": "leave out the rows that cannot be used"},
    "recipe": {"metavar": "FILE", "help": "read as a saved recipe says, with no guessing"},
    "lots": {"metavar": "COLUMN", "help": "in a returns chart, when each lot was shipped"},
    **{name: {"action": argparse.BooleanOptionalAction, "help": text} for name, text in _SWITCHES.items()},
    **{
        name: {"action": "append", "metavar": what, "help": f"{text}; repeat for each"}
        for name, (what, text) in _REPEATED.items()
    },
}


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def percent_or_fraction(text: str) -> float:
    value = float(text.removesuffix("%"))
    return value / 100 if value > 50 or text.endswith("%") else value


def _shape(text: str) -> float | tuple[float, float]:
    low, *high = map(float, re.split(r"(?<=\d)\s*(?:to|\.\.|[-–:])\s*", text, maxsplit=1))
    return (low, high[0]) if high else low


def with_a_file(name: str, description: str) -> argparse.ArgumentParser:
    command = argparse.ArgumentParser(
        prog=f"weibull {name}",
        usage=f"weibull {name} FILE [options]",
        description=description,
        allow_abbrev=False,
    )
    command.add_argument(
        "file", metavar="FILE", help="CSV, text, workbook or saved analysis; - for standard input"
    )
    return command


def parser() -> argparse.ArgumentParser:
    command = with_a_file("fit", "Fit a Weibull to a file.")
    command.add_argument(
        "--by", metavar="COLUMN", nargs="?", const="", help="fit each group; alone, those that the file names"
    )
    command.add_argument(
        "--report", metavar="OUT.html", type=Path, help="also write a self-contained HTML report"
    )
    command.add_argument("--export", metavar="OUT.csv", type=Path, help="also write the data as read")
    command.add_argument(
        "--save-recipe", metavar="OUT.json", type=Path, help="also write how the file was read"
    )
    command.add_argument("--json", action="store_true", help="print one JSON object")
    command.add_argument(
        "--method",
        choices=METHODS,
        default="mle",
        help="mle3 adds a location if that improves the fit; both allows for Weibull and lognormal",
    )
    command.add_argument("--ranks", choices=RANKS, default="benard", help="for rank regression")
    command.add_argument(
        "--shape",
        type=_shape,
        help='a known shape, or its range as "2 to 4"; with no failures, gives Weibayes',
    )
    command.add_argument("--bounds", choices=BOUNDS, default="auto")
    command.add_argument(
        "--confidence", type=percent_or_fraction, default=0.95, help="0.9 or 90 (default 0.95)"
    )
    command.add_argument("--sides", choices=SIDES, default="two")
    add_reading(command)
    return command


def add_reading(command: argparse.ArgumentParser) -> None:
    reading = command.add_argument_group(
        "reading the file", "A COLUMN is a header, a number from 1, or none."
    )
    for name, options in READING.items():
        reading.add_argument(flag(name), **options)


def as_typed(reply: Mapping[str, Any], on_windows: bool = os.name == "nt") -> str:
    """Keywords of the reader as flags that can be pasted."""
    flags = []
    for name, value in reply.items():
        for each in value if isinstance(value, list) else [value]:
            joint = "=" if str(each).startswith("-") else " "  # Or the value would pass for a flag.
            if isinstance(each, bool):
                flags.append(flag(name if each else f"no_{name}"))
            else:
                flags.append(flag(name) + joint + _quoted(str(each), on_windows))
    return " ".join(flags)


def _quoted(text: str, on_windows: bool) -> str:
    """In double quotes, since cmd.exe knows no others."""
    if re.fullmatch(r"[\w.:/+-]+", text):
        return text
    if on_windows:  # A backslash is special only before a quote.
        return '"' + re.sub(r'(\\+)(?="|$)', r"\1\1", text).replace('"', '""') + '"'
    return '"' + re.sub(r'([\\"$`])', r"\\\1", text).replace("!", '"\\!"') + '"'
