"""Bytes → table → competing readings → LifeData. What a file cannot settle raises a Question."""

import os
from pathlib import Path
from typing import IO, Any

from weibull_core.errors import WeibullError

from .answers import Answers, Question, UnusableRows
from .chooser import Contest
from .result import Reading
from .tables.limits import MOST_BYTES, check_size
from .tables.source import load_table

__all__ = ["Question", "Reading", "UnusableRows", "read_life_data"]


def read_life_data(source: str | os.PathLike[str] | bytes | IO[Any], **answers: Any) -> Reading:
    """Read a path, an open file or a file's bytes. Keywords answer questions: see docs/data-formats.md."""
    given = Answers.of(answers)
    return Contest.of(load_table(_content(source), given), given).reading()


def _content(source: str | os.PathLike[str] | bytes | IO[Any]) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if hasattr(source, "read"):
        content = source.read(MOST_BYTES + 1)
        return content.encode() if isinstance(content, str) else bytes(content)
    if not isinstance(source, str | os.PathLike):
        raise WeibullError("Give a path, an open file or bytes. For arrays, use LifeData.")
    path = Path(source)
    try:
        check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read() if path.is_file() else file.read(MOST_BYTES + 1)
    except OSError as error:
        raise WeibullError(f"Cannot open {str(path)[:200]}: {error.strerror}. Check the path.") from None
