"""Opening a workbook of any kind, and finding the sheet that holds the data."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import combinations, islice
from typing import NamedTuple, Protocol

from weibull_core.errors import WeibullError

from ..answers import Question, listed, quoted
from ..words import header_hints, header_tags
from .cells import is_value
from .frame import NO_NUMBERS, find_frame
from .limits import check_size
from .sheet import Sheet, StrayCells

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DATA_TAGS = {"time", "lower", "failed", "installed", "wind", "strength", "running", "censored", "censor"}


class Workbook(Protocol):
    names: list[str]
    visible: list[str]

    def sheet(self, name: str) -> Sheet: ...


@contextmanager
def guarded() -> Iterator[None]:
    try:
        yield
    except WeibullError:
        raise
    except Exception:  # Damage shows as any kind of error, from zip, XML, xlrd or a record that is short.
        raise WeibullError(
            "This file is not a workbook that can be opened: it may be damaged, password-protected or "
            "another kind of document. Save the sheet again as .xlsx or CSV."
        ) from None


def open_workbook(content: bytes) -> tuple[Workbook, int]:
    """The workbook, and its size in bytes once unpacked."""
    from .ods import OpenDocument
    from .package import Package
    from .xls import OldExcel
    from .xlsb import BinaryExcel
    from .xlsx import XmlExcel

    if not content.startswith(b"PK"):
        return OldExcel(content), len(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    size = sum(member.file_size for member in archive.infolist())
    check_size(size, "Unpacked, the workbook")
    if "content.xml" in archive.namelist():
        return OpenDocument(archive), size
    package = Package(archive)
    return BinaryExcel(package) if package.workbook.endswith(".bin") else XmlExcel(package), size


_FEW_COLUMNS = 12  # Claims with more may be a returns chart, which needs no second table.
_FEW_SHEETS = 4  # Of so many, each pair that shares a header is offered.


class _Promise(NamedTuple):
    """How much a sheet looks like the data."""

    is_a_table: bool
    has_known_headers: bool
    is_compact: bool


def choose_sheet(book: Workbook, wanted: str | None, taken: str | None = None) -> tuple[str, Sheet]:
    """`taken` is the sheet of a second table."""
    if wanted is not None:
        for number, name in enumerate(book.names, 1):
            if wanted.casefold() == name.casefold() or (wanted == str(number) and wanted not in book.names):
                return name, book.sheet(name)
        raise WeibullError(f"There is no sheet {quoted(wanted)}. The sheets are {listed(book.names, 30)}.")
    promises: dict[str, _Promise] = {}
    strays: dict[str, StrayCells] = {}
    leader, top = None, _Promise(False, False, False)
    headers: dict[str, set[str]] = {}
    taken = taken and choose_sheet(book, taken)[0]
    for name in (each for each in book.visible or book.names if each != taken or len(book.names) == 1):
        try:
            sheet = book.sheet(name)
        except StrayCells as error:
            strays[name] = error
            continue
        if found := _promise(sheet):
            promise, headers[name] = found
            if leader is None or promise > top:
                leader, top = sheet, promise
            promises[name] = promise
            strays |= {name: sheet.stray} if sheet.stray else {}
    if leader is None:
        raise next(iter(strays.values()), WeibullError(NO_NUMBERS))
    best = [name for name, promise in promises.items() if promise == top]
    if not (top.is_a_table and top.has_known_headers):  # Then a sheet with stray cells may be the better one.
        filled = sum(len(cells) for _, cells in islice(leader.rows(), 200))
        best += [name for name, error in strays.items() if error.filled > filled and name not in best]
    survivors = [
        name for name in promises if len(name.split()) < 3 and header_tags(name) & {"running", "censored"}
    ]
    tables = [name for name, promise in promises.items() if promise.is_a_table]

    def are_claims_and_sales(*pair: str) -> bool:
        hints = [frozenset().union(*map(header_hints, [name, *headers[name]])) for name in pair]
        return any(
            "claim" in one and "sale" in other and "claim" not in other and len(headers[name]) < _FEW_COLUMNS
            for name, one, other in zip(pair, hints, hints[::-1], strict=True)
        )

    def go_together(first: str, second: str) -> bool:
        """Sheets with all the same headers are more likely two tests, unless their names say otherwise."""
        is_named = bool((header_tags(first) | header_tags(second)) & {"failed", "end"})
        return (
            second in survivors
            or are_claims_and_sales(first, second)
            or (bool(headers[first] & headers[second]) and (is_named or headers[first] != headers[second]))
        )

    together = {
        f"Both: {first} with {second}": {"sheet": first, "population_sheet": second}
        for first, second in (sorted(pair, key=survivors.__contains__) for pair in combinations(promises, 2))
        if not taken and len(promises) <= _FEW_SHEETS and go_together(first, second)
    }
    if survivors and len(promises) > 1 and not taken:
        text = f"Sheet {quoted(survivors[0])} seems to hold survivors. Which sheets hold the data?"
        raise Question(text, "sheet", together | {name: {"sheet": name} for name in promises})
    if len(best) > 1 or any(are_claims_and_sales(*reply.values()) for reply in together.values()):
        choices = {name: {"sheet": name} for name in [*best, *tables]}
        raise Question("Several sheets could hold the data. Which one?", "sheet", choices | together)
    return best[0], leader


def _promise(sheet: Sheet) -> tuple[_Promise, set[str]] | None:
    """With its headers."""
    head = [(line, [cell[:200] for cell in cells[:100]]) for line, cells in islice(sheet.rows(), 200)]
    numbers = [sum(map(is_value, cells)) for _, cells in head]
    with suppress(WeibullError):
        names = find_frame(head, None).names
        tags = {tag for name in names for tag in header_tags(name)}
        is_a_table = max(sum(map(bool, numbers)), max(numbers)) > 2
        return _Promise(is_a_table, bool(tags & _DATA_TAGS), not sheet.stray), {
            name.casefold() for name in names if name
        }
    return None
