"""`weibull fit FILE`."""

import argparse
import os
import sys
from pathlib import Path

import weibull_core as wb
from weibull_reader import read_life_data
from weibull_reader.tables.files import content_of

from ..display.report import report_html
from ..display.terminal import as_text, printable, spell_out_what_cannot_be_shown
from ..session.saved import is_saved
from . import outcomes
from .facts import as_json
from .flags import READING, as_typed, flag, parser


def run(arguments: list[str]) -> int:
    spell_out_what_cannot_be_shown()
    given = parser().parse_args(arguments)
    try:
        print(_fit(given), flush=True)
    except BrokenPipeError:  # The reader of a pipe, such as head, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except wb.Question as question:
        print(question, _replies(question), sep="\n", file=sys.stderr)
        return 2
    except wb.WeibullError as error:
        could_assume = isinstance(error, wb.NoEstimateError) and "ssume a shape" in str(error)
        print(f"{error} The flag for that is --shape." if could_assume else error, file=sys.stderr)
        return 2
    return 0


def _replies(question: wb.Question) -> str:
    lines = [
        f"  {as_typed(reply)}   ({': '.join(filter(None, [label, question.outcomes.get(label)]))})"
        for label, reply in question.choices.items()
    ]
    return "\n".join(map(printable, [f"Answer with {flag(question.option)}{':' if lines else '.'}", *lines]))


def _fit(given: argparse.Namespace) -> str:
    content = content_of(sys.stdin.buffer if given.file == "-" else given.file)
    if is_saved(content):
        _refuse_settings(given)
        outcome = outcomes.of_saved(content)
    else:
        reading = read_life_data(content, **{name: getattr(given, name) for name in READING})
        find = outcomes.of_file if given.by is None else outcomes.of_groups
        outcome = find(Path(given.file).name, reading, given)
        if given.export:
            _write(given.export, reading.to_csv(), given)
        if given.save_recipe:
            _write(given.save_recipe, reading.recipe.to_json().encode(), given)
    if given.report:
        _write(given.report, report_html(outcome.report()).encode(errors="replace"), given)
    return as_json(outcome.facts) if given.json else "\n".join(filter(None, map(as_text, outcome.blocks)))


def _refuse_settings(given: argparse.Namespace) -> None:
    defaults = vars(parser().parse_args(["-"]))
    changed = [
        flag(name)
        for name, value in vars(given).items()
        if value != defaults[name] and name not in ("file", "report")
    ]
    if changed:
        raise wb.WeibullError(
            f"A saved analysis holds its own settings, and takes only --report. Drop {', '.join(changed)}, "
            "or change the analysis in the app."
        )


def _write(path: Path, content: bytes, given: argparse.Namespace) -> None:
    sources = [each for each in (given.file, given.population) if each not in (None, "-")]
    try:
        if path.exists() and any(map(path.samefile, sources)):
            raise wb.WeibullError("That would overwrite the data. Give the output another name.")
        path.write_bytes(content)
    except OSError as error:
        raise wb.WeibullError(f"Cannot write {path}: {error.strerror}. Check the folder.") from None
