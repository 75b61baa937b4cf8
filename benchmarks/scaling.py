"""How time and peak memory grow with the rows, for fitting and for reading. Memory figures need Linux."""

import re
import subprocess
import sys
import tempfile
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd

import weibull_core as wb

from .fit_speed import ours
from .timing import best_time, header, ms, row, simulated

SIZES = (500_000, 1_000_000, 5_000_000)


def memory(name):
    return 1024 * int(re.search(rf"{name}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def reading_peak(path):
    wb.read_life_data(b"hours,failed\n" + b"5.5,1\n7,0\n" * 1000)
    idle = memory("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")  # Resets this process's high-water mark.
    wb.read_life_data(path)
    print(memory("VmHWM") - idle)


def main():
    header("Fit", "Rows", "Time", "For each million rows", "Peak memory / input arrays")
    for kind, bytes_a_row in (("right-censored", 9), ("intervals", 16), ("late entry", 17)):
        for rows in SIZES:
            run = ours(kind, *simulated(kind, rows))
            seconds = best_time(run)[0]
            tracemalloc.start()
            run()
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            row(kind, f"{rows:,}", ms(seconds), ms(seconds / rows * 1e6), f"{peak / rows / bytes_a_row:.1f}")

    header("File", "Rows", "Ours", "pandas.read_csv", "Ratio", "Peak memory / file size")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "fleet.csv"
        for columns, rows in [
            *((["hours", "failed"], rows) for rows in SIZES),
            (["unit", "hours", "status"], SIZES[1]),
        ]:
            lower, upper, _ = simulated("right-censored", rows)
            table = pd.DataFrame({"hours": lower.round(1) + 1, "failed": (lower == upper).astype(int)}).round(
                1
            )
            table["unit"], table["status"] = (
                "P-" + table.index.astype(str),
                table["failed"].map({1: "failed", 0: "running"}),
            )
            table[columns].to_csv(path, index=False)
            own, theirs = (
                best_time(lambda: wb.read_life_data(path))[0],
                best_time(lambda: pd.read_csv(path))[0],
            )
            peak = int(subprocess.check_output([sys.executable, "-m", "benchmarks.scaling", path]))
            row(
                ",".join(columns),
                f"{rows:,}",
                ms(own),
                ms(theirs),
                f"{own / theirs:.1f}",
                f"{peak / path.stat().st_size:.1f}",
            )
        logs(path)
        two_tables(path, path.with_name("sales.csv"))


def logs(path):
    header("Event log", "Ours", "For each million rows", "Peak memory / file size")
    for rows in (250_000, 1_000_000, 2_000_000):
        rng = np.random.default_rng(1)
        moments = pd.Timestamp("2015-01-01") + pd.to_timedelta(
            np.sort(rng.integers(0, 5_000_000, rows)), "min"
        )
        assets = [f"P-{number}" for number in rng.integers(0, rows // 20, rows)]
        pd.DataFrame({"asset": assets, "failure date": moments}).to_csv(path, index=False)
        seconds = best_time(lambda: wb.read_life_data(path))[0]
        peak = int(subprocess.check_output([sys.executable, "-m", "benchmarks.scaling", path]))
        row(f"{rows:,} rows", ms(seconds), ms(seconds / rows * 1e6), f"{peak / path.stat().st_size:.1f}")


def two_tables(claims, sales):
    header("Units", "Claims", "Ours", "pandas.read_csv and merge", "Ratio")
    for units in (250_000, 1_000_000, 2_000_000):
        rng = np.random.default_rng(1)
        sold = np.datetime64("2022-01-01") + rng.integers(0, 1000, units)
        table = pd.DataFrame(
            {"serial": "KT" + pd.Series(rng.permutation(units)).astype(str), "sold on": sold}
        )
        table.to_csv(sales, index=False)
        some = table.sample(units // 20, random_state=1)
        some["claimed on"] = some.pop("sold on") + pd.to_timedelta(rng.integers(1, 366, len(some)), "D")
        some.to_csv(claims, index=False)
        own = best_time(
            lambda: wb.read_life_data(claims, population=sales, as_of="2025-12-31", warranty=365), budget=8
        )[0]
        theirs = best_time(lambda: pd.read_csv(sales).merge(pd.read_csv(claims), "left", "serial"), budget=8)[
            0
        ]
        row(f"{units:,}", f"{len(some):,}", ms(own), ms(theirs), f"{own / theirs:.1f}")


if __name__ == "__main__":
    reading_peak(sys.argv[1]) if sys.argv[1:] else main()
