"""Data for the tests: answer keys, tidy files read without the product's reader, and random samples."""

import csv
import json
from pathlib import Path

import mpmath as mp
import numpy as np
import pytest

import weibull_core as wb

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared" / "data"
FOLDERS = {
    "examples": ROOT / "weibull_ui" / "example_data",
    "advice": ROOT / "tests" / "data" / "advice",
    "faults": ROOT / "tests" / "data" / "faults",
    "hard": ROOT / "tests" / "data" / "hard",
    "layouts": ROOT / "tests" / "data" / "layouts",
    "field_files": ROOT / "tests" / "data" / "field_files",
    "recipes": ROOT / "tests" / "data" / "recipes",
    "survivors": ROOT / "tests" / "data" / "survivors",
    "models": ROOT / "tests" / "data" / "models",
    "plant": ROOT / "tests" / "data" / "plant",
    "published": SHARED / "published",
    "real_files": SHARED / "real_files",
}
ABSENT = "other people's data are not part of this repository; they are read from ../shared"
KINDS = ["complete", "stopped", "mixed ages", "late entry", "intervals", "everything"]


def path_of(name):
    folder, file = name.split("/")
    if not FOLDERS[folder].exists():
        pytest.skip(ABSENT)
    return FOLDERS[folder] / file


def answers(name):
    folder, file = name.split("/")
    key = (
        ROOT / "tests/data/example_answers.json"
        if folder == "examples"
        else path_of(f"{folder}/answers.json")
    )
    return json.loads(key.read_text(encoding="utf-8"))[file]


def names_in(folder):
    if not FOLDERS[folder].exists():
        return [pytest.param(f"{folder}/absent", marks=pytest.mark.skip(reason=ABSENT))]
    files = sorted(path.name for path in FOLDERS[folder].iterdir())
    return [
        f"{folder}/{file}"
        for file in files
        if not any(word in file for word in ("answers", "NOTICE", "simulated"))
    ]


def column(name, header):
    with path_of(name).open() as file:
        return np.array([row.get(header, "") for row in csv.DictReader(file)])


def load(name, rows=slice(None)):
    def numbers(header, blank):
        return np.array([float(cell or blank) for cell in column(name, header)])[rows]

    return wb.LifeData(numbers("lower", 0), numbers("upper", "inf"), numbers("count", 1), numbers("entry", 0))


def sample(kind, seed, units=60, shape=None, scale=1000.0):
    """A simulated sample with one kind of censoring, or all of them."""
    rng = np.random.default_rng(seed)
    shape = shape or rng.uniform(0.6, 5)
    entry = np.zeros(units)
    if kind in ("late entry", "everything"):
        entry = scale * rng.uniform(0, 0.8, units) * (rng.random(units) < 0.7)
    life = scale * ((entry / scale) ** shape + rng.exponential(size=units)) ** (1 / shape)
    end = {"complete": np.inf, "stopped": scale}.get(kind, entry + scale * rng.uniform(0.2, 1.6, units))
    lower, upper = np.minimum(life, end), np.where(life <= end, life, np.inf)
    if kind in ("intervals", "everything"):
        gap = scale * rng.uniform(0.1, 0.4, units)
        looked = (rng.random(units) < 0.5) | (kind == "intervals")
        before = entry + np.floor((lower - entry) / gap) * gap
        found = life <= entry + np.floor((end - entry) / gap) * gap
        upper = np.where(looked, np.where(found, before + gap, np.inf), upper)
        lower = np.where(looked, before, lower)
    return wb.LifeData(lower, upper, entry=entry)


def textbook_log_likelihood(data, shape, scale):
    """The likelihood as books write it, in 40 digits, sharing no code with the product."""
    with mp.workdps(40):
        shape, scale, total = mp.mpf(shape), mp.mpf(scale), 0

        def hazard(t):
            return (mp.mpf(t) / scale) ** shape

        def reliability(t):
            return mp.exp(-hazard(t))

        for lower, upper, count, entry in zip(data.lower, data.upper, data.count, data.entry, strict=True):
            if lower == upper:
                chance = shape / scale * (mp.mpf(lower) / scale) ** (shape - 1) * reliability(lower)
            else:
                chance = reliability(lower) * (
                    -mp.expm1(hazard(lower) - hazard(upper)) if upper < np.inf else 1
                )
            total += count * mp.log(chance / reliability(entry))
        return total
