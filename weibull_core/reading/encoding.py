"""Any text encoding to UTF-8."""

import codecs
import re

from ..errors import WeibullError
from .answers import quoted
from .words import header_tags, normal, status_word

NOT_A_TABLE = "This file is not a table. Save the data as CSV or as an Excel or OpenDocument workbook."
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_WESTERN = set("äöüÄÖÜßéèêàâçîïôùûœÉáíóúñÑãõÁÍÓÚÃÕÇºª°µ²€–’\u00a0")
_OTHER_FILES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1f\x8b", b"{\\rtf", b"PAR1", b"SQLite")


def to_utf8(content: bytes, encoding: str | None, notes: list[str]) -> bytes:
    head = content[:65536]
    if head.startswith(_OTHER_FILES):
        raise WeibullError(NOT_A_TABLE)
    encoding = encoding or next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        start = head.decode(encoding or "latin-1", "ignore").rstrip("\x00\x1a")
        controls = len(re.findall("[\x00-\x08\x0e-\x19\x1c-\x1f]", start))
        if controls > len(start) / 200 or re.match(r"\s*(<[?!a-zA-Z][^\n]*>|[\[{]\s*[\"{\[])", start):
            raise WeibullError(NOT_A_TABLE)
        if encoding is None and not _is_utf8(content):
            encoding = _code_page(content)
            notes.append(f"The file is not UTF-8; its accents are read as {encoding}.")
            content = content.decode(encoding, "replace").encode()
        elif encoding is not None:
            content = content.decode(encoding).encode()
    except (UnicodeError, LookupError):
        raise WeibullError(
            f"The file cannot be read as {quoted(encoding or '')} text. Save it as CSV in UTF-8."
        ) from None
    return content.removeprefix(codecs.BOM_UTF8).rstrip(b"\x00\x1a")


def _is_utf8(content: bytes) -> bool:
    try:
        return content.isascii() or bool(content.decode())
    except UnicodeError:
        return False


def _code_page(content: bytes) -> str:
    first = re.search(rb"[\x80-\xff]", content)
    sample = content[max(0, first.start() - 200) :][:100_000] if first else b""
    words = sorted(set(re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", sample)))[:200]
    high = sum(byte > 127 for word in words for byte in word)

    def letters(name: str) -> int:
        return sum(letter in _WESTERN for word in words for letter in word.decode(name, "replace"))

    def sense(name: str) -> float:
        texts = [word.decode(name, "replace") for word in words]
        known = sum(
            bool(header_tags(text) or status_word(text) or normal(text) in ("si", "nao")) for text in texts
        )
        return (
            letters(name)
            + 2 * known
            + sum(text.islower() or text.isupper() or text.istitle() for text in texts) / 2
        )

    # Detectors need far more text than a few accented headers, so Western code pages are tried first.
    best = max(("cp1252", "cp850", "mac_roman"), key=sense)
    if letters(best) >= 0.7 * high and not any(re.search(rb"[\x80-\xff]{3}", word) for word in words):
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(sample).best()
    return match.encoding if match and not match.encoding.startswith("utf") else "cp1252"
