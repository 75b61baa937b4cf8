"""Giving back the memory of files that have been replaced, and of visitors who have left.

Streamlit keeps every upload for as long as its session, and removes an expired session only when another one
ends. It has no public call for either.
"""

import ctypes
import gc
import logging
import sys
import threading
import time
from collections.abc import Iterable
from functools import cache
from typing import Any

import pyarrow as pa
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

_SECONDS = 5
_is_due = threading.Event()


def files_in(value: Any) -> list[UploadedFile]:
    """Of an uploader. Until it has left the page, the browser also names those that were released."""
    return [
        each for each in (value if isinstance(value, list) else [value]) if isinstance(each, UploadedFile)
    ]


def release(uploads: Iterable[Any]) -> None:
    """Drop Streamlit's copy of files that have been taken in."""
    if run := get_script_run_ctx():
        for file in uploads:
            run.uploaded_file_mgr.remove_file(run.session_id, file.file_id)  # type: ignore[attr-defined]


def give_back_soon() -> None:
    """Not now, since the page on the screen still refers to what was replaced."""
    _is_due.set()


@cache
def start() -> None:
    if runtime.exists() and type(runtime.get_instance()) is runtime.Runtime:  # Not under AppTest.
        threading.Thread(target=_sweep, args=(runtime.get_instance(),), name="sweeper", daemon=True).start()


def expired_visitors(server: Any) -> list[Any]:
    with server._session_mgr._storage_lock:
        return [visitor for _, visitor in server._session_mgr._session_storage._cache.expire()]


def _sweep(server: Any) -> None:
    try:
        while True:
            was_due = _is_due.is_set()
            _is_due.clear()
            time.sleep(_SECONDS)
            expired = expired_visitors(server)
            for visitor in expired:  # The server may still refer to the session, so it is emptied.
                visitor.session.shutdown()
                visitor.session.session_state.__init__()  # clear() would keep the callbacks.
            if expired:
                give_back_soon()  # Again, for what the server lets go of later.
            if expired or was_due:
                _give_back()
    except (AttributeError, TypeError):
        logging.getLogger(__name__).warning(
            "With this version of Streamlit, a visitor's data stay in memory until a later visitor leaves."
        )


def _give_back() -> None:
    gc.collect()
    pa.default_memory_pool().release_unused()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
