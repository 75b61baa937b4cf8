"""The bytes of a path or an open file, up to the limit of size."""

import os
from pathlib import Path
from typing import IO, Any

from weibull_core.errors import WeibullError

from .limits import MOST_BYTES, check_size

File = str | os.PathLike[str] | bytes | IO[Any]


def content_of(source: File) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if hasattr(source, "read"):
        content = source.read(MOST_BYTES + 1)
        return content.encode() if isinstance(content, str) else bytes(content)
    if not isinstance(source, str | os.PathLike):
        raise WeibullError("Give a path, an open file, bytes or a DataFrame. For arrays, use LifeData.")
    path = Path(source)
    try:
        check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read() if path.is_file() else file.read(MOST_BYTES + 1)
    except OSError as error:
        raise WeibullError(f"Cannot open {str(path)[:200]}: {error.strerror}. Check the path.") from None
