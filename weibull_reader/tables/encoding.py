"""Any text encoding to UTF-8."""

import codecs
import re

from weibull_core.errors import WeibullError

from ..answers import quoted
from ..words import header_tags, normal, status_word

NOT_A_TABLE = "This file is not a table. Save the data as CSV or as an Excel or OpenDocument workbook."
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
# The commonest first, since it wins a tie.
_LATIN_CODE_PAGES = ("cp1252", "cp1250", "cp850", "mac_roman", "iso8859-2", "cp852")
_ALPHABETS = [
    "äöüßé",
    "àâçéèêëîïôùûœ",
    "áéíóúñüºª",
    "áàâãçéêíóôõúºª",
    "àèéìòù",
    "åäöé",
    "æøåé",
    "áðéíóúýþæö",
    "äöõüšž",
    "áčďéěíňóřšťúůýž",
    "áäčďéíĺľňóôŕšťúýž",
    "ąćęłńóśźż",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
]
# Where two code pages both give a letter, its neighbours tell which is meant: Třinec, but Tromsø.
_UNLIKELY = re.compile(
    "[ìò].|[aeiouy][ìòø]|[^o]ù.|^[èì][a-z]|è[aeiouky]|[aeiouy]è(?<![iu]è)|ø[aeiu]|[aeiouy]æ|æ$|[cs]æ[ai]"
    "|õ(?!e)|ñ(?![aeiouáéíóú])|ã(?![oes]|$)|[^aeiouy]û$|.º.|.ª.|[^aeiouyáéíóúý]ř$|[^lsbtdkhcm]ĺ|ĺ$|[lsrcz]ě"
)
_SIGN = re.compile(r"[A-Za-z]*[°²³€£–×±®º][A-Z]?|µ[a-zA-Z]{0,3}")
_MARKUP_OR_JSON = re.compile(r"\s*(?:<[?!]|<[a-zA-Z][^\n>]*>[^<]*<|[\[{]\s*[\"{\[])")
_OTHER_FILES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1f\x8b", b"{\\rtf", b"PAR1", b"SQLite")


def to_utf8(content: bytes, encoding: str | None, notes: list[str]) -> tuple[bytes, str | None]:
    """With the encoding, if that was given or is a legacy code page."""
    head, named = content[:65536], encoding
    if head.startswith(_OTHER_FILES):
        raise WeibullError(NOT_A_TABLE)
    encoding = encoding or next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        start = head.decode(encoding or "latin-1", "ignore").rstrip("\x00\x1a")
        controls = len(re.findall("[\x00-\x08\x0e-\x19\x1c-\x1f]", start))
        if controls > len(start) / 200 or _MARKUP_OR_JSON.match(start):
            raise WeibullError(NOT_A_TABLE)
        if encoding is None and not _is_utf8(content):
            named = encoding = _code_page(content)
            notes.append(f"The file is not UTF-8; its accents are read as {encoding}.")
            content = content.decode(encoding, "replace").encode()
        elif encoding is not None:
            content = content.decode(encoding).encode()
    except (UnicodeError, LookupError):
        raise WeibullError(
            f"The file cannot be read as {quoted(encoding or '')} text. Save it as CSV in UTF-8."
        ) from None
    return content.removeprefix(codecs.BOM_UTF8).rstrip(b"\x00\x1a"), named


def _is_utf8(content: bytes) -> bool:
    try:
        return content.isascii() or bool(content.decode())
    except UnicodeError:
        return False


def _code_page(content: bytes) -> str:
    """The code page under which the accented words are spelt as some language spells them."""
    first = re.search(rb"[\x80-\xff]", content)
    sample = content[max(0, first.start() - 200) :][:100_000] if first else b""
    words = sorted(set(re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", sample)))[:200]
    texts = {name: [word.decode(name, "replace") for word in words] for name in _LATIN_CODE_PAGES}

    def sense(name: str) -> float:
        known = sum(
            bool(header_tags(text) or status_word(text) or normal(text) in ("si", "nao"))
            for text in texts[name]
        )
        return sum(map(_could_be_a_word, texts[name])) + known / 2

    # Detectors need far more text than a few accented labels, so they are left with other alphabets.
    best = max(_LATIN_CODE_PAGES, key=sense)
    if sum(map(_could_be_a_word, texts[best])) >= 0.6 * len(words):
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(sample).best()
    return match.encoding if match and not match.encoding.startswith("utf") else "cp1252"


def _could_be_a_word(text: str) -> bool:
    if _SIGN.fullmatch(text):
        return True
    text = text.strip("“”„‘’«»–…\u00a0")
    accents = {letter for letter in text.lower() if not letter.isascii()} - set("’\u00a0")
    parts = re.split("[’\u00a0]", text.replace("ß", "SS") if text.replace("ß", "").isupper() else text)
    return (
        all(part.isupper() or not part[1:] or part[1:].islower() for part in parts)
        and any(accents <= set(alphabet) for alphabet in _ALPHABETS)
        and not _UNLIKELY.search(text.lower())
        and (len(text) < 4 or any(letter.isascii() for letter in text))
    )
