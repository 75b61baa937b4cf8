"""Dropping the data of visitors who have left.

Streamlit removes an expired session only when another one ends, so the last visitors' files would
stay in memory for good. It has no public call for this; a browser test guards the private one.
"""

import ctypes
import gc
import logging
import sys
import threading
import time
from functools import cache
from typing import Any

import pyarrow as pa
from streamlit import runtime

_SECONDS = 5


@cache
def start() -> None:
    if runtime.exists() and type(runtime.get_instance()) is runtime.Runtime:  # Not under AppTest.
        threading.Thread(target=_sweep, args=(runtime.get_instance(),), name="sweeper", daemon=True).start()


def _sweep(server: Any) -> None:
    try:
        while True:
            time.sleep(_SECONDS)
            with server._session_mgr._storage_lock:
                expired = server._session_mgr._session_storage._cache.expire()
            for _, visitor in expired:  # The server may still refer to the session, so it is emptied.
                visitor.session.shutdown()
                visitor.session.session_state.__init__()  # clear() would keep the callbacks.
            if expired:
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
