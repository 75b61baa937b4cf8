"""Files leave the server's memory when they are replaced, and with their visitor."""

import time

import psutil

from tests.browser.driver import ROOT, server, start_afresh, upload, visit

# What the process holds from the system also depends on its allocators. This app reports what is alive.
MEASURED_APP = """
import threading, time, tracemalloc
from pathlib import Path
import pyarrow
from weibull_ui import start

def measure():
    while True:
        with open({log!r}, "a") as log:
            print(tracemalloc.get_traced_memory()[0] + pyarrow.total_allocated_bytes(), file=log)
        time.sleep(0.1)

start.run(Path({root!r}))
if not tracemalloc.is_tracing():
    tracemalloc.start()
    threading.Thread(target=measure, daemon=True).start()
"""
SIZE = 30 * 10**6


def large(letter):
    return b"hours,note\n" + b"".join(b"%d,%s\n" % (row + 1, letter * 2000) for row in range(SIZE // 2000))


def soon(condition):
    deadline = time.monotonic() + 90
    while not (holds := condition()) and time.monotonic() < deadline:
        time.sleep(0.2)
    return holds


def test_a_visitors_data_leave_memory_with_them(browser, tmp_path):
    app, log = tmp_path / "app.py", tmp_path / "bytes.log"
    app.write_text(MEASURED_APP.format(root=str(ROOT), log=str(log)), encoding="utf-8")

    def alive():
        return int(log.read_text().split("\n")[-2])

    with server(app, "--server.disconnectedSessionTTL=1") as (url, _):
        page = browser.new_page()
        visit(page, f"{url}/fit_data")
        upload(page, "large.csv", large(b"x"))
        assert alive() > SIZE
        page.close()
        assert soon(lambda: alive() < SIZE / 2), alive()


def test_replaced_uploads_go_back_to_the_system(page):
    with server() as (url, process):
        memory = psutil.Process(process.pid).memory_info
        visit(page, f"{url}/fit_data")
        upload(page, "small.csv", b"hours\n5\n9\n14\n")
        at_start = memory().rss
        for letter in (b"a", b"b", b"c", b"d"):
            upload(page, "large.csv", large(letter))
        start_afresh(page)
        assert soon(lambda: memory().rss - at_start < 2 * SIZE)  # The four files are twice that.
        page.goto("about:blank")
