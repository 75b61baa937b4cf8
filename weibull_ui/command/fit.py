"""`weibull fit FILE`."""

import argparse
from pathlib import Path

import weibull_core as wb
from weibull_reader import read_life_data

from ..display.report import report_html
from ..display.terminal import as_text
from ..session.saved import is_saved
from . import outcomes
from .facts import as_json
from .flags import READING, flag, parser
from .running import content_given, write


def output(given: argparse.Namespace) -> str:
    content = content_given(given)
    if is_saved(content):
        _refuse_settings(given)
        outcome = outcomes.of_saved(content)
    else:
        reading = read_life_data(content, **{name: getattr(given, name) for name in READING})
        find = outcomes.of_file if given.by is None else outcomes.of_groups
        outcome = find(Path(given.file).name, reading, given)
        if given.export:
            write(given.export, reading.to_csv(), given)
        if given.save_recipe:
            write(given.save_recipe, reading.recipe.to_json().encode(), given)
    if given.report:
        write(given.report, report_html(outcome.report()).encode(errors="replace"), given)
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
