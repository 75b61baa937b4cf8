"""The parts of a plant's log, each with its own lives, and what the file says of their costs and usage."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from weibull_core import WeibullError
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import or_none
from weibull_core.numerics import FloatArray
from weibull_reader import Reading
from weibull_reader.build.orders import Means, currencies, means_of
from weibull_reader.build.reading import label_key
from weibull_reader.text.label_units import rate_period
from weibull_reader.words import unit_in_header

from ..display.formats import counted, rounded, series, typed
from ..session import inputs
from ..session.dataset import Dataset
from ..session.form import Form, Input, choice
from ..session.units import factor, is_calendar

_LEAST_COST = 0.005  # An order with no cost has yet to be booked.
_MONEY = re.compile(r"(?i)cost|price|loss|kosten|co[uû]t|usd|eur|[$€£¥]")
_PERIODS = {"days": "a day", "weeks": "a week", "months": "a month", "years": "a year"}


class Default(NamedTuple):
    """The value at which an input starts, since it follows from the data or from other inputs."""

    value: Any
    why: str = ""


def part_column(reading: Reading | None) -> str:
    """That of a reading which pools several parts, or ""."""
    return (
        reading.columns["part"]
        if reading and any(each.kind == Kind.POOLED for each in reading.diagnostics)
        else ""
    )


def parts_of(dataset: Dataset) -> dict[str, Reading]:
    reading = dataset.reading()
    if "part" not in reading.columns:
        raise WeibullError(
            f"No column of {dataset.name} names the part. Give one that role on Fit data, under “Data as "
            "read”."
        )
    return dataset.cache.once("parts", reading, lambda: reading.by(reading.columns["part"]))


def part_named(dataset: Dataset, label: str) -> Reading | None:
    """However a later export spells it."""
    found = parts_of(dataset)
    return found.get(label) or next(
        (each for name, each in found.items() if label_key(name) == label_key(label)), None
    )


def family_input(form: Form) -> Input:
    """It starts at the family that is chosen on Fit data."""
    method = form[inputs.METHOD]
    return replace(inputs.PART_FAMILY, default=method if method in ("lognormal", "both") else "mle")


def in_service_input(reading: Reading | None) -> Input | None:
    """Where a table of lives has several words for no failure, some may be of parts that were taken out."""
    if reading is None or reading.is_log or reading.status is None or "status" not in reading.columns:
        return None
    words = list(reading.status.meanings().values())[1]
    choices = {"": "All that have not failed"} | {word: f"Only “{word}”" for word in words if word}
    return choice("status_in_service", "In service now", choices) if len(words) > 1 else None


def on_who_is_in_service(reading: Reading | None, form: Form) -> list[Diagnostic]:
    spec = in_service_input(reading)
    if spec is None or form[spec]:
        return []
    words = series([f"“{word}”" for word in spec.choices or () if word][:4])
    return [Diagnostic(Kind.ASSUMPTION, Severity.CAUTION, f"Units marked {words} all count as in service.")]


def _free_numbers(dataset: Dataset) -> dict[str, str]:
    def find() -> dict[str, str]:
        busy = {name for role, name in reading.columns.items() if role != "repair_end"}
        columns = reading.values.table.columns
        return {
            each.name: each.name
            for each in columns
            if each.kind in ("number", "clock") and each.name not in busy
        }

    reading = dataset.reading()
    return dataset.cache.once("free numbers", reading, find)


def downtime_input(dataset: Dataset) -> Input:
    names = {name: name for name in _free_numbers(dataset) if not _MONEY.search(name)}
    start = next((name for name in names if "down" in name.lower()), "")
    return choice("downtime_column", "Column of downtime", {"": "None"} | names, start)


def usage_inputs(dataset: Dataset, form: Form) -> list[Input]:
    """The column of each unit's own usage and, once there is one, its period.

    None for lives by the calendar.
    """
    if is_calendar(form.units.own) or not (names := _free_numbers(dataset)):
        return []
    start = next((name for name in names if rate_period(name)), "")
    column = choice("usage_column", "Each unit's own usage", {"": "One rate for all"} | names, start)
    if not (name := form[column]):
        return [column]
    periods = {key: f"{form.units.own} {text}" for key, text in _PERIODS.items()}
    return [
        column,
        choice(f"usage period of {name}", "Period of that usage", periods, rate_period(name) or "months"),
    ]


def own_usage(dataset: Dataset, form: Form) -> tuple[str, float, Default] | None:
    """The column, its mean over the units in service, and what that mean makes in a year."""
    column, *period = [form[spec] for spec in usage_inputs(dataset, form)] or [""]
    if not column:
        return None
    reading = dataset.reading()

    def average() -> tuple[float, int]:
        rates, count = reading.numbers(column)[reading.in_service], reading.data.count[reading.in_service]
        known = np.isfinite(rates) & (rates >= 0)
        return float(rates[known] @ count[known] / max(count[known].sum(), 1)), int(count[~known].sum())

    mean, unknown = dataset.cache.once("mean usage", (reading, column), average)
    why = f"Each unit runs at its own rate in “{column}”, taken as {form.units.own} {_PERIODS[period[0]]}."
    why += " The rates are scaled to your use in a year." * form.field(inputs.USAGE).is_set
    why += f" The mean rate is used for {counted(unknown, 'unit')} without one." if unknown else ""
    in_a_year = factor("years", period[0]) or 1
    year = rounded(mean * in_a_year, 3)  # Each unit's rate is taken over this, so its rounding moves nothing.
    return (column, year / in_a_year, Default(rounded(year * form.units.factor, 7), why)) if mean else None


def relative_usage(dataset: Dataset, reading: Reading, form: Form) -> FloatArray | float:
    """For each row of a reading of these data, its usage over the mean."""
    if (found := own_usage(dataset, form)) is None:
        return 1.0
    rates = reading.numbers(found[0]) / found[1]
    return np.where(np.isfinite(rates) & (rates >= 0), rates, 1)


def _means(dataset: Dataset, name: str, by: str, label: str, least: float) -> Means:
    reading = dataset.reading()
    found = dataset.cache.once(
        f"means of {name} by {by} from {least}", reading, lambda: means_of(reading, name, by, least)
    )
    return found.get(label_key(label) if by else "", Means())


def unusable_costs(dataset: Dataset) -> str:
    """Why the column of costs gives none, or ""."""
    try:
        if column := dataset.reading().columns.get("cost"):
            _means(dataset, column, "", "", _LEAST_COST)
    except WeibullError as error:
        return f"The costs in “{column}” are not used. {error}"
    return ""


def currency_in_file(dataset: Dataset) -> str:
    reading = dataset.reading()
    column = reading.columns.get("cost")
    found = dataset.cache.once("currencies", reading, lambda: currencies(reading, column) if column else [])
    return found[0] if len(found) == 1 else ""


def downtime_unit(column: str) -> str:
    unit = unit_in_header(column)
    return unit if unit and factor(unit, "hours") else "hours"


def costs_in_file(dataset: Dataset, form: Form, by: str = "", label: str = "") -> dict[str, Default]:
    """By the keys of their inputs: the means of the cost column, with the downtime at its price."""
    column = dataset.reading().columns.get("cost")
    price = form.valid(inputs.DOWNTIME_PRICE) or 0
    downtime = form[downtime_input(dataset)] if price else ""
    if not (column or downtime):
        return {}
    costs = or_none(_means, dataset, column, by, label, _LEAST_COST) if column else Means(0, 0)
    hours = or_none(_means, dataset, downtime, by, label, 0) if downtime else Means()
    if costs is None or hours is None:  # No cost is better than a guess at what its numbers mean.
        costs = hours = Means()
    in_hours = factor(downtime_unit(downtime), "hours") or 1
    told = [f"the mean of “{column}”"] if column else []
    told += (
        [f"the mean of “{downtime}”, in {downtime_unit(downtime)}, at {typed(price)} an hour"]
        if downtime
        else []
    )
    found = {
        spec.key: Default(round(total, 2), f"A cost that you have not typed is {' plus '.join(told)}.")
        for spec, cost, lost in zip((inputs.PLANNED_COST, inputs.FAILURE_COST), costs, hours, strict=True)
        if cost is not None and (total := cost + price * in_hours * (lost or 0)) >= _LEAST_COST
    }
    claims = or_none(_means, dataset, column, by, label, 0) if column else None  # An unpaid claim counts.
    if claims and claims.failure:
        why = f"The cost of a failure is the mean of “{column}”."
        found[inputs.CLAIM_COST.key] = Default(rounded(claims.failure, 4), why)
    return found
