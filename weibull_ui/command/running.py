"""What `weibull fit` and `weibull plan` share: input, output, and errors as messages."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path

import weibull_core as wb
from weibull_reader.tables.files import content_of

from ..display.terminal import printable, spell_out_what_cannot_be_shown
from .flags import as_typed, flag


def run(
    parser: argparse.ArgumentParser, output: Callable[[argparse.Namespace], str], arguments: list[str]
) -> int:
    spell_out_what_cannot_be_shown()
    given = parser.parse_args(arguments)
    try:
        print(output(given), flush=True)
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


def content_given(given: argparse.Namespace) -> bytes:
    return content_of(sys.stdin.buffer if given.file == "-" else given.file)


def write(path: Path, content: bytes, given: argparse.Namespace) -> None:
    sources = [
        each
        for each in (given.file, given.population, getattr(given, "costs", None))
        if each not in (None, "-")
    ]
    try:
        if path.exists() and any(map(path.samefile, sources)):
            raise wb.WeibullError("That would overwrite the data. Give the output another name.")
        path.write_bytes(content)
    except OSError as error:
        raise wb.WeibullError(f"Cannot write {path}: {error.strerror}. Check the folder.") from None
