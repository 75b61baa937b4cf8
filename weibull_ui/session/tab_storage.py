"""Keeping the analysis in the tab's own storage, so that it outlasts a reload. The server keeps nothing."""

import base64
from functools import partial
from pathlib import Path

import streamlit as st

from weibull_core import WeibullError

from . import saved, store

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_MOST_PACKED, _MOST_UNPACKED = 3_000_000, 30_000_000  # Browsers allow a tab about 5 million characters.


def keep() -> bool:
    """Send the tab what has changed. False if the work is too large to be kept there."""
    session, visit = store.session(), store.visit()
    contents = tuple(source.content for source in session.analysis.sources())
    names, files = session.cache.once("tab files", contents, partial(_packed, contents))
    files_key = " ".join(sorted(names.values()))
    data = {
        "visit": visit["id"],
        "isRestored": visit.get("is_restored", False),
        "index": None if files is None else saved.describe(session.pinned(), names.__getitem__),
        "filesKey": files_key,
        "files": None if visit.get("files_sent") == files_key else files,  # They are large, and sent once.
    }
    visit["files_sent"] = files_key
    mount = st.components.v2.component("tab_storage", js=_SCRIPT)
    mount(
        key="tab_storage",
        data=data,
        on_stored_change=_restore,
        on_resend_change=_resend,
        on_full_change=_give_up,
    )
    return files is not None and visit.get("too_large") != files_key


def _packed(contents: tuple[bytes, ...]) -> tuple[dict[bytes, str], str | None]:
    if sum(map(len, contents)) > _MOST_UNPACKED:
        return {}, None
    names = {content: saved.file_name(content) for content in contents}
    packed = saved.packed({name: content for content, name in names.items()})
    return names, base64.b64encode(packed).decode() if len(packed) <= _MOST_PACKED else None


def _restore() -> None:
    visit, stored = store.visit(), (store.widget_value("tab_storage") or {}).get("stored")
    if not stored or visit.get("is_restored"):
        return
    visit["is_restored"] = True
    try:
        if not stored.get("index"):
            raise WeibullError("It was too large for the tab's storage. Open it from its saved file.")
        store.session().replace(saved.open_saved(base64.b64decode(stored["files"]), stored["index"]))
    except (ValueError, TypeError, LookupError) as error:
        visit["notice"] = (
            f"Your earlier work could not be restored. {error if isinstance(error, WeibullError) else ''}"
        )
    else:
        visit.pop("notice", None)
        if link := visit.get("link_followed"):  # The page arrives anew, so that it wins over what was stored.
            visit.update(page=None, link_to_follow=link)
            visit.pop("links_written", None)


def _resend() -> None:
    store.visit().pop("files_sent", None)


def _give_up() -> None:
    store.visit()["too_large"] = store.visit().get("files_sent")
