"""What weibull_ui/internals assumes of Streamlit. After an upgrade, a failure here names what has changed."""

import re
from pathlib import Path
from unittest.mock import MagicMock, Mock

import pytest
import streamlit
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.runtime import Runtime, RuntimeConfig
from streamlit.runtime.scriptrunner import ScriptRunContext
from streamlit.runtime.uploaded_file_manager import DeletedFile, UploadedFile, UploadedFileRec

from tests.support import ROOT
from weibull_ui.internals import memory

INTERNALS = ROOT / "weibull_ui" / "internals"
OURS = {"data-ahead", "data-restoring", "data-sampled", "data-waiting"}


def text_of(paths):
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


MARKUP = text_of(INTERNALS / name for name in ("dom.py", "dom.js", "page.css"))
NAMES = set(re.findall(r"\bst[A-Z]\w+|st-key-|data-[a-z-]+|(?<=#)portal", MARKUP)) - OURS


@pytest.fixture(scope="module")
def words_of_the_front_end():
    static = Path(streamlit.__file__).with_name("static")
    text = text_of([static / "index.html", *static.rglob("*.js")])
    return set(re.findall(r"st[A-Z]\w+|st-key-|data-[a-z-]+|portal", text))


def test_the_markup_is_still_streamlits(words_of_the_front_end):
    assert len(NAMES) > 25
    assert NAMES - words_of_the_front_end == set(), "These have left Streamlit's front end."


def test_expired_visitors_can_be_found(monkeypatch):
    monkeypatch.setattr(Runtime, "_instance", None)
    server = Runtime(RuntimeConfig("app.py", MagicMock(), MemoryUploadedFileManager("/upload")))
    assert memory.expired_visitors(server) == []


def test_an_upload_can_be_dropped(monkeypatch):
    files, upload = MemoryUploadedFileManager("/upload"), UploadedFileRec("id", "a.csv", "text/csv", b"1")
    files.add_file("visitor", upload)
    assert {"uploaded_file_mgr", "session_id"} <= ScriptRunContext.__annotations__.keys()
    run = Mock(uploaded_file_mgr=files, session_id="visitor")
    monkeypatch.setattr(memory, "get_script_run_ctx", lambda: run)
    memory.release([upload])
    assert files.get_files("visitor", ["id"]) == []


def test_an_upload_that_was_dropped_is_not_taken_again():
    file = UploadedFile(UploadedFileRec("new", "a.csv", "text/csv", b"1"), Mock())
    assert [memory.files_in(each) for each in (None, DeletedFile("old"), file)] == [[], [], [file]]
    assert memory.files_in([DeletedFile("old"), file]) == [file]


def test_nothing_else_leans_on_streamlits_internals():
    leaning = r"data-test|dataset\.test|st-key-|#portal|\bst\._|streamlit\.(?!delta_generator)\w+ import"
    sources = [
        path
        for folder in ("pages", "weibull_ui")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".js", ".css") and INTERNALS not in path.parents
    ]
    assert [path.name for path in sources if re.search(leaning, text_of([path]))] == []
