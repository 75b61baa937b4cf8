"""What release b420acc read from every test input and sample file, and with each reply to its questions."""

import gzip
import hashlib
import json
import random
import re
from functools import cache

import numpy as np
import pytest

import weibull_core as wb
from tests.support import FOLDERS, ROOT, SHARED

PARTS = 8
# Wrong results of that release, each with a test of the right one.
CORRECTED = {
    "faults/clock_1904.xlsx",
    "faults/clock_h_mm.xlsx",
    "faults/error_in_unused_column.xlsx",
    "faults/errors_without_addresses.xlsx",
    "recipes/blank_month.csv",
    "recipes/coupon_tests.csv",
    "recipes/fractional_count.csv",
    "recipes/notices_dairy.csv",
    "survivors/newest_lot.csv",
    "survivors/right_truncated.csv",
    "survivors/scrapped_asset.csv",
    "survivors/start_stop_rows.csv",
}


@cache
def record():
    """Files that are only in ../shared are passed over where that is absent."""
    cases = []
    for line in gzip.decompress((ROOT / "tests/data/read_by_b420acc.jsonl.gz").read_bytes()).splitlines():
        case = json.loads(line)
        if "bytes" in case:
            cases.append(case | {"content": case["bytes"].encode("latin-1")})
            continue
        folder, file = case["file"].split("/")
        if (path := FOLDERS.get(folder, SHARED / folder) / file).exists():
            cases.append(case | {"content": path.read_bytes()})
    return cases


def digest(reading):
    data = reading.data
    rows = np.column_stack([data.lower, data.upper, data.count, data.entry])
    text = " ".join(f"{value:.10g}" for value in rows.ravel())
    return hashlib.sha256(f"{text} {reading.zeros} {reading.unit}".encode()).hexdigest()[:12]


def gives(content, **answers):
    try:
        reading = wb.read_life_data(content, **answers)
    except wb.Question as question:
        return f"asks {question.option}", None
    except wb.WeibullError:
        return "refused", None
    return digest(reading), reading


def with_nonsense_headers(content, recipe, rng):
    """The file and its recipe, or None for a file whose headers are not plainly on one line of UTF-8."""
    spec = recipe["table"] or {}
    headers, delimiter = spec.get("headers"), spec.get("delimiter", "")
    if not headers or headers != spec["names"] or len(delimiter) != 1 or recipe.get("where"):
        return None
    lines = content.split(b"\n")
    old = lines[spec["header_line"] - 1] if spec["header_line"] <= len(lines) else None
    if old is None or old.rstrip(b"\r") != delimiter.join(headers).encode() or lines.count(old) > 1:
        return None
    new = {name: "".join(rng.choices("bdgjqvxz", k=9)) for name in headers if name}
    lines[spec["header_line"] - 1] = delimiter.join(new.get(name, "") for name in headers).encode()

    def renamed(part, key=""):
        if key in (
            "kind",
            "unit",
            "cells",
            "confirmed",
            "values",
            "missing",
            "date_unit",
            "rounded",
            "calendar",
        ):
            return part
        if isinstance(part, dict):
            is_by_column = key in ("formats", "status", "cancelled")
            return {
                new.get(k, k) if is_by_column else k: renamed(v, "" if is_by_column else k)
                for k, v in part.items()
            }
        if isinstance(part, list):
            return [renamed(each, key) for each in part]
        is_a_choice = re.search("^(bins|failed_when|left_at|periods_by|repair_end_is|survivors_are)$", key)
        return new.get(part, part) if isinstance(part, str) and not is_a_choice else part

    return b"\n".join(lines), json.dumps(renamed(recipe))


@pytest.mark.parametrize("part", range(PARTS))
def test_each_input_reads_as_it_did_and_so_does_its_recipe_under_any_headers(part):
    rng, renamed, wrong = random.Random(part), 0, []
    for case in record()[part::PARTS]:
        found, reading = gives(case["content"], **case["answers"])
        outcomes = {"released": found if case.get("file") in CORRECTED else case["gives"]}
        if reading is not None:
            recipe = reading.recipe.to_json()
            outcomes["by its recipe"], again = gives(case["content"], recipe=recipe)
            if again and (again.to_csv(), again.warnings) != (reading.to_csv(), reading.warnings):
                outcomes["labels or warnings"] = "differ"
            if again and again.recipe.to_json() != recipe:
                outcomes["the recipe of that"] = "differs"
            outcomes["with its answers too"] = gives(case["content"], recipe=recipe, **case["answers"])[0]
            if changed := with_nonsense_headers(case["content"], {"table": None} | json.loads(recipe), rng):
                outcomes["renamed"], renamed = gives(changed[0], recipe=changed[1])[0], renamed + 1
        if others := {name: each for name, each in outcomes.items() if each != found}:
            wrong.append(
                f"{case.get('file') or case['content'][:200]} {case['answers']}: {found}, but {others}"
            )
    assert not wrong, "\n".join(wrong)
    assert renamed > 50
