"""The saved analysis: a zip of `analysis.json` and the user's files.

Every released version must keep opening.
"""

import dataclasses
import functools
import hashlib
import io
import json
import typing
import zipfile
import zlib
from collections.abc import Callable, Mapping
from typing import Any

from weibull_core import Weibull, WeibullError
from weibull_reader.answers import Answers
from weibull_reader.recipe import ImportRecipe
from weibull_reader.tables.limits import MOST_BYTES
from weibull_reader.typed_json import DAMAGE, typed

from ..display.wording import KINDS
from . import inputs, migration
from .analysis import FROM_DATA, MODEL_SOURCES, Analysis, Curve

FORMAT, VERSION = "weibull-workbench analysis", 2
_INDEX = "analysis.json"
_MOST_INDEX_BYTES = 20 * 2**20
_DATA = {
    "group": ("loaded", "example", "files"),
    "mode": ("loaded", "example"),
    "stress": ("loaded", "example"),
}
_DAMAGED = (
    "This is not a saved analysis, or it is damaged. Save it again from the app, or use an earlier copy."
)


def describe(analysis: Analysis, name_of: Callable[[bytes], str]) -> str:
    """The analysis as JSON, with each file's content replaced by a name."""

    def plain(value: Any) -> Any:
        if dataclasses.is_dataclass(value):
            return {each.name: getattr(value, each.name) for each in dataclasses.fields(value)}
        return name_of(value) if isinstance(value, bytes) else sorted(value)

    return json.dumps({"format": FORMAT, "version": VERSION, "analysis": analysis}, default=plain, indent=1)


def file_name(content: bytes) -> str:
    return f"files/{hashlib.sha256(content).hexdigest()[:16]}"


def packed(members: Mapping[str, bytes]) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def check_savable(analysis: Analysis) -> None:
    if sum(len(source.content) for source in analysis.sources()) > MOST_BYTES - 2**20:
        raise WeibullError(
            "Together, these files are too near the limit of 200 MB to be saved and opened again."
        )


def save(analysis: Analysis) -> bytes:
    check_savable(analysis)
    names = {source.content: file_name(source.content) for source in analysis.sources()}
    return packed(
        {_INDEX: describe(analysis, names.__getitem__).encode()}
        | {name: content for content, name in names.items()}
    )


def is_saved(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04") and content[30:].startswith(_INDEX.encode())


def open_saved(content: bytes, index: str | None = None) -> Analysis:
    """`index` stands in for the archive's own, where the two were kept apart."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        sizes = {member.filename: member.file_size for member in archive.infolist()}
        if sum(sizes.values()) > MOST_BYTES + _MOST_INDEX_BYTES or sizes.get(_INDEX, 0) > _MOST_INDEX_BYTES:
            raise WeibullError("Unpacked, this analysis is over the limit of 200 MB.")
        saved = json.loads(archive.read(_INDEX) if index is None else index)
        if saved["format"] != FORMAT:
            raise ValueError
        if saved["version"] > VERSION:
            raise WeibullError(
                "This analysis was saved by a newer Weibull Workbench. Update the app to open it."
            )
        for space in saved["analysis"].get("spaces", {}).values() if saved["version"] == 1 else ():
            migration.pins_from_version_1(space)
        for space in saved["analysis"].get("spaces", {}).values():
            migration.renamed_keys(space)
        analysis: Analysis = typed(Analysis, saved["analysis"], functools.cache(archive.read))
        analysis.spaces.setdefault("survival", Analysis().spaces["survival"])
        for space in analysis.spaces.values() if saved["version"] == 1 else ():
            migration.inputs_from_version_1(space)
    except WeibullError:
        raise
    except (*DAMAGE, RuntimeError, EOFError, OSError, zipfile.BadZipFile, zlib.error):
        raise WeibullError(_DAMAGED) from None
    _check(analysis)
    for source in analysis.sources() if saved["version"] == 1 else ():
        migration.reading_from_version_1(source)
    return analysis


def _check(analysis: Analysis) -> None:
    """What the types alone do not show."""
    try:
        is_sound = analysis.kind in KINDS and analysis.spaces.keys() == KINDS.keys()
        for space in analysis.spaces.values():
            hand = space.by_hand
            curves: list[Curve] = [
                *(pin.curve for pin in space.pins),
                *([hand.curve, hand.start] if hand else []),
            ]
            is_sound &= all(
                Weibull(each.shape, each.scale, each.location) and 0 <= each.zero_percent < 100
                for each in curves
            )
            is_sound &= len({pin.id for pin in space.pins}) == len(space.pins)
            for entries in [
                space.inputs,
                *(each for data in space.by_data_set.values() for each in data.all()),
            ]:
                specs = {key: spec for key in entries if (spec := inputs.declared(key))}
                is_sound &= all(spec.can_hold(entries[key]) for key, spec in specs.items())
            for choice in [*space.choices, *([hand.origin] if hand and hand.origin else [])]:
                is_sound &= choice.model_source in MODEL_SOURCES and choice.data in _DATA.get(
                    choice.model_source, ("loaded",)
                )
            is_sound &= not (hand and hand.origin and hand.origin.model_source not in FROM_DATA)
        hints = typing.get_type_hints(Answers)
        for source in analysis.sources():
            Answers.of({name: typed(hints.get(name, str), each) for name, each in source.answers.items()})
            is_sound &= not source.recipe or bool(ImportRecipe.from_json(source.recipe))
            is_sound &= all(0 < line < 2**31 for line in (*source.changes, *source.left_out))
    except (ValueError, TypeError):
        is_sound = False
    if not is_sound:
        raise WeibullError(_DAMAGED)
