"""A fit as its sentence, figures and Weibull paper."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

import weibull_core as wb
from weibull_core import Bounds, Life
from weibull_core.diagnosis import FEW_FAILURES, ages_seen, is_unstable, otherwise, rival
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import or_none
from weibull_reader import Reading
from weibull_reader.answers import LABELS

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Chart
from ..display.formats import counted, digits_for, level, number, percent, series, span, typed
from ..display.wording import Words, beyond_data, life_reading, tally_sentence
from .calculator import B_LIVES
from .paper import add_band, add_line, add_points, add_suspensions, blank_paper, suspension_ages
from .sample import BOUNDS_NAMES, METHODS, RANKS, BoundedFit, Sample
from .strength import BASIS, design_figures
from .wind import wind_power

_GISTS = {
    Kind.LEFT_OUT: "some rows left out",
    Kind.ZEROS: "zeros set aside",
    Kind.FILTERED: "filtered",
    Kind.POOLED: "several parts pooled",
}


def age_span(interval: tuple[float, float], sides: str = "two") -> str:
    """A lower bound of 0 on an age or a shape is no bound at all."""
    return span(interval, lambda value: number(value, digits_for(interval)) if value else "unbounded", sides)


def bounds_span(interval: tuple[float, float], sides: str = "two") -> str:
    return span(interval, partial(number, digits=digits_for(interval)), sides)


def _age_writer(life: Life) -> Callable[..., str]:
    """With zeros, a bound of 0 is a real one."""
    return bounds_span if life.zero_share else age_span


def account(reading: Reading, assumed_unit: str | None, lines_left_out: int) -> tuple[str, list[Block]]:
    """How the file was read: one line that names whatever was left out or assumed, and the whole of it."""
    ages = [f"“{name}”" for role, name in reading.columns.items() if role not in LABELS][:3]
    gist = [f"Read from {series(ages)}" if ages else "How it was read"]
    gist += dict.fromkeys(
        _GISTS[diagnostic.kind] for diagnostic in reading.diagnostics if diagnostic.kind in _GISTS
    )
    gist += [f"{counted(lines_left_out, 'line')} left out by you"] if lines_left_out else []
    if reading.status and reading.status.assumed:
        gist.append("1 taken as failed")
    if reading.found.warranty:
        gist.append(f"seen up to {reading.recipe.warranty}")
    if getattr(layout := reading.recipe.layout, "periods_by", "") == "calendar":
        gist.append(
            "lots sold through their period"
            if getattr(layout, "sold_through", False)
            else "each lot starts on one day"
        )
    notes = list(reading.notes)
    if assumed_unit:
        gist.append(f"{assumed_unit} assumed")
        notes.append(f"The data have no unit, so “{assumed_unit}” is assumed. Name it in the sidebar.")
    return " · ".join(gist), [Text(note, "note") for note in notes]


def two_meanings(reading: Reading) -> str:
    """What the codes 0 and 1 of a status stand for, where no word says so and the header may mislead."""
    status = reading.status
    if (
        status is None
        or status.in_a_log
        or not (status.assumed or status.column.tags & {"censored", "censor"})
    ):
        return ""
    failed, running, ignored = status.meanings().values()
    if ignored or not {*failed, *running} <= {"0", "1"}:
        return ""
    meanings = [f"{cell} = failed" for cell in failed] + [f"{cell} = still running" for cell in running]
    return f"Under “{status.column.name}”: {', '.join(meanings)}"


def log_lives(reading: Reading, most: int) -> list[Block]:
    lives = reading.lives()
    if lives is None:
        return []
    rows = [
        [number(cell) if isinstance(cell, float) else str(cell) for cell in row]
        for row in zip(*lives.values(), strict=True)
    ]
    some = f"The first {most} of the {len(reading.data):,} lives" if len(rows) > most else "The lives"
    return [Table(f"{some} that the log gives", list(lives), rows[:most])]


def data_summary(name: str, reading: Reading, words: Words) -> list[Block]:
    aside = [
        Text(diagnostic.text, "warning")
        for diagnostic in reading.diagnostics
        if diagnostic.kind != Kind.POOLED and diagnostic.severity != Severity.SERIOUS
    ]
    return [Text(f"{name}. {tally_sentence(reading.data, words)}.", "note"), *aside]


def remarks(fitted: BoundedFit, words: Words) -> list[Text]:
    result = fitted.result
    if words.kind == "strength" and fitted.bounds:
        return [Text(BASIS, "note"), *([Text(fitted.remark)] if fitted.remark else [])]
    if fitted.bounds and isinstance(result.assumed, float) and result.data.failures < FEW_FAILURES:
        confidence = fitted.bounds.confidence
        bound = wb.weibayes(result.data, result.assumed, confidence).quantile(0.1)
        return [
            Text(
                f"Weibayes, the cautious bound for few failures: with {level(confidence)} confidence, "
                f"the {words.percentile(0.1)} is at least {words.amount(bound)}."
            )
        ]
    if not result.data.has_sample_size:
        return [Text("There are no bounds, since shares give no sample size.", "note")]
    return [Text(fitted.remark)] if fitted.remark else []


def verdict(fitted: BoundedFit, diagnostics: Sequence[Diagnostic], words: Words) -> Text:
    result = fitted.result
    if serious := [diagnostic.text for diagnostic in diagnostics if diagnostic.severity == Severity.SERIOUS]:
        return Text("The figures may mislead.", "answer", caveat=" ".join(serious))
    if pooled := [diagnostic.text for diagnostic in diagnostics if diagnostic.kind == Kind.POOLED]:
        return Text(pooled[0], "answer")
    if isinstance(result.assumed, float):
        text = (
            f"The shape is assumed to be {typed(result.assumed)}. Every figure is only as good as that "
            "assumption."
        )
        return Text(text, "answer")
    if ranges := [diagnostic.text for diagnostic in diagnostics if diagnostic.kind == Kind.ASSUMED_RANGE]:
        return Text(ranges[0], "answer")
    if result.method == "both":
        return Text(both_families(result), "answer")
    limits = fitted.bounds.shape_limits_if_any if fitted.bounds else None
    if limits and limits[0] > 1 and words.kind == "life" and is_unstable(result):
        failures, shapes = counted(result.data.failures, "failure"), span(limits, partial(number, digits=3))
        return Text(
            f"With {failures}, the shape could be anywhere from {shapes}. That suggests wear-out.", "answer"
        )
    offer = "both" * any(diagnostic.kind == Kind.EITHER_FAMILY for diagnostic in diagnostics)
    either = "".join(
        f" {diagnostic.text}" for diagnostic in diagnostics if diagnostic.kind == Kind.EITHER_FAMILY
    )
    return Text(life_reading(result.distribution, words, limits) + either, "answer", offer=offer)


def both_families(result: wb.Estimate) -> str:
    weights = getattr(result.above_zero, "weights", {})
    return (
        f"Every range allows for both families, by their likelihoods: Weibull {weights['weibull']:.0%}, "
        f"lognormal {weights['lognormal']:.0%}. The curve shows the more likely one."
    )


def parameter_figures(life: Life, bounds: Bounds | None, words: Words, shape_known: bool) -> list[Figure]:
    """Of one Weibull or one lognormal, or else none. Under both families they have no bounds."""

    def limits(name: str) -> str:
        found = or_none(getattr, bounds, name, None)
        return age_span(found, bounds.sides) if bounds and found else ""

    one = life.above_zero
    if isinstance(one, wb.Lognormal):
        return [
            Figure("Sigma σ", number(one.sigma), limits("sigma")),
            Figure("Median", words.amount(one.median), limits("median")),
        ]
    if not isinstance(one, wb.Weibull):
        return []
    shape_name, scale_name = words.terms.shape, words.terms.scale
    if words.kind == "strength" and not one.location:
        shape_name, scale_name = "Weibull modulus", "Characteristic strength"
    items = [
        Figure(shape_name, number(one.shape), "assumed" if shape_known else limits("shape")),
        Figure(scale_name, words.amount(one.scale), limits("scale")),
    ]
    if one.location:
        items.append(
            Figure(
                "Location γ",
                words.amount(one.location),
                bounds_span(bounds.location, bounds.sides) if bounds else "",
            )
        )
    return items


def life_figures(life: Life, bounds: Bounds | None, words: Words) -> list[Figure]:
    """Those of the whole population."""
    share, write = life.zero_share, _age_writer(life)
    usual = words.terms.usual_percentile
    b10, mean = (
        (write(each, sides=bounds.sides) for each in (bounds.quantile(usual), bounds.mean))
        if bounds
        else ("", "")
    )
    return [
        *([Figure(words.zeros.capitalize(), percent(share), "counted in the next figures")] if share else []),
        Figure(words.percentile(usual), words.amount(life.quantile(usual)), b10),
        Figure(words.terms.mean, words.amount(life.mean), mean if life.mean < np.inf else ""),
    ]


def estimates(life: Life, bounds: Bounds | None, words: Words, shape_known: bool = False) -> list[Figure]:
    return parameter_figures(life, bounds, words, shape_known) + life_figures(life, bounds, words)


def figures(fitted: BoundedFit, words: Words) -> Figures:
    result = fitted.result
    shape, *others = parameter_figures(result.distribution, fitted.bounds, words, result.shape_known)
    if words.kind == "strength" and fitted.bounds:
        design = design_figures(fitted.whole_fit, words)
        return Figures([shape, *design[:-2], *others, *design[-2:]], bounds_label(fitted.bounds))
    *zeros, b10, mean = life_figures(fitted.whole, fitted.whole_bounds, words)
    last = [mean, wind_power(fitted.whole, words)] if words.kind == "wind" else [b10, mean]
    return Figures([shape, *others, *zeros, *last], bounds_label(fitted.bounds))


def bounds_label(bounds: Bounds | None) -> str:
    return f"{level(bounds.confidence)} bounds" if bounds else ""


def line_name(bounds: Bounds | None) -> str:
    return f"Fit, {level(bounds.confidence)} bounds" if bounds else "Fit"


def bounds_name(bounds: Bounds | None) -> str:
    if bounds is None:
        return "No bounds"
    sides = "two-sided" if bounds.sides == "two" else f"one-sided {bounds.sides}"
    return f"{level(bounds.confidence)} {sides} bounds: {BOUNDS_NAMES[bounds.method]}"


def method_name(result: wb.Estimate) -> str:
    name = METHODS["mle3" if result.distribution.earliest else result.method]
    if isinstance(result.assumed, tuple):
        return "Median estimates, given the data and the range of the shape"
    return f"{name}, with an assumed shape" if result.shape_known else name


def method_note(fitted: BoundedFit) -> Text:
    result = fitted.result
    method = method_name(result)
    if isinstance(result, wb.Fit) and result.method != "mle":
        method += (
            " (ranks: "
            f"{RANKS[result.ranks]}{'' if result.r_squared is None else f'; R² {result.r_squared:.4f}'})"
        )
    if result.data.has_sample_size:
        value = result.log_likelihood
        method += f", log-likelihood {f'{value:,.3f}' if abs(value) < 1e9 else number(value)}"
    points = fitted.sample.positions(fitted.has_exact_ranks)
    thinned = (
        ", thinned for drawing"
        if points.method.count("rank") and points.time.size < result.data.failures
        else ""
    )
    return Text(f"{method}. {bounds_name(fitted.bounds)}. Points: {points.method}{thinned}.", "note")


def data_paper(title: str, sample: Sample, life: Life, words: Words, exact: bool = False) -> Chart:
    """Paper that holds the data and the lower part of the line. Nothing is drawn on it yet."""
    points = sample.positions(exact)
    # Survivors that are far younger than any failure would squeeze the points into a corner.
    early = np.min(points.time, initial=sample.oldest)
    ages = [
        *points.time,
        sample.oldest,
        *sample.suspensions[sample.suspensions > early / 10],
        *np.clip(life.quantile([0.01, 0.9]), early / 3, 3 * sample.oldest),
    ]
    return blank_paper(title, ages, points.fraction, words, 355, life.paper)


def paper(fitted: BoundedFit, words: Words, name: str = "") -> Chart:
    sample, life, exact = fitted.sample, fitted.result.distribution, fitted.has_exact_ranks
    chart, points = (
        data_paper(f"{life.paper.name} paper", sample, life, words, exact),
        sample.positions(exact),
    )
    name, usual = name or line_name(fitted.bounds), words.terms.usual_percentile
    b10 = f"{words.percentile(usual)} {words.amount(fitted.whole.quantile(usual))}"
    chart.caption = (
        f"{words.parameters(fitted.whole)}; {b10}. {tally_sentence(sample.data, words)}. "
        f"{bounds_name(fitted.bounds)}."
    )
    if fitted.bounds:
        add_band(chart, name, life, fitted.bounds)
    add_line(chart, name, life)
    add_points(chart, words.events, points, words)
    add_suspensions(chart, sample.suspensions, words)
    for age in (each.age for each in fitted.outliers if points.time.size):
        end = 0 if age <= points.time[0] else -1
        chart.add(
            "rings", "Outlier", points.time[end], points.fraction[end], tips=[f"Outlier: {words.amount(age)}"]
        )
    return chart


def model_paper(life: Life, result: wb.Estimate | None, confidence: float, words: Words) -> Chart:
    """Of any model, with its bounds and its points where it has them. Zeros are on no Weibull paper."""
    line, data = life.above_zero, result.data if result and result.describes_its_data else None
    points = wb.plotting_positions(data) if data else wb.Positions(np.zeros(0), np.zeros(0), "")
    early, late = line.quantile([0.01, 0.9])
    if not np.isfinite(late):  # Most units never fail.
        early, late = line.parts[0].quantile([0.01, 0.99])
    chart = blank_paper(
        f"{line.paper.name} paper", [*points.time, early, late], points.fraction, words, paper=line.paper
    )
    bounds = result.above_zero.bounds(confidence) if result and result.data.has_sample_size else None
    name = line_name(bounds) if result else "Model"
    if bounds:
        add_band(chart, name, line, bounds)
    add_line(chart, name, line)
    if data:
        add_points(chart, words.events, points, words)
        ages = suspension_ages(data)
        add_suspensions(chart, ages[(ages > chart.x.low) & (ages < chart.x.high)], words)
    return chart


def b_lives(fitted: BoundedFit, words: Words) -> Table:
    life, bounds = fitted.whole, fitted.whole_bounds
    write, (first, last) = _age_writer(life), ages_seen(fitted.sample.data)
    rows = [
        [words.percentile(p), words.amount(age) + ("" if first <= age <= last else " †")]
        for p, age in zip(B_LIVES, life.quantile(B_LIVES), strict=True)
    ]
    header = [
        "Percentile († outside the data)" if any("†" in row[1] for row in rows) else "Percentile",
        "Estimate",
    ]
    if bounds:
        header.append(f"{level(bounds.confidence)} bounds")
        for row, *interval in zip(rows, *bounds.quantile(B_LIVES), strict=True):
            row.append(write(tuple(interval), sides=bounds.sides))
    return Table("", header, rows)


def read_off(fitted: BoundedFit, fraction: float, words: Words) -> Figure:
    life, bounds = fitted.whole, fitted.whole_bounds
    limits = _age_writer(life)(bounds.quantile(fraction), sides=bounds.sides) if bounds else ""
    return Figure(words.percentile(fraction), words.amount(life.quantile(fraction)), limits)


def mark_percentile(chart: Chart, fitted: BoundedFit, fraction: float, words: Words) -> None:
    """On paper, with its bounds across. Zeros are on no paper, so the mark lies that much lower."""
    life, figure = fitted.whole, read_off(fitted, fraction, words)
    age = np.clip(life.quantile(fraction), chart.x.low, chart.x.high)
    tip, line = f"{figure.label}: {figure.value}", fitted.result.distribution
    if chart.y.style != "paper":
        chart.mark(chart.series[0], age, min(line.pdf(age), chart.y.high), tip)
        return
    height = np.clip(line.cdf(age), *chart.y.paper.fraction([chart.y.low, chart.y.high]))
    chart.mark(chart.series[0], age, height, tip)
    if fitted.whole_bounds:
        early, late = np.clip(fitted.whole_bounds.quantile(fraction), chart.x.low, chart.x.high)
        chart.add("guide", "", early, height, late, height)


def chosen(fitted: BoundedFit, time: float, fraction: float, words: Words) -> list[Block]:
    life, bounds = fitted.whole, fitted.whole_bounds
    surviving = Figure(
        words.above(words.with_unit(typed(time))),
        percent(life.reliability(time)),
        span(bounds.reliability(time), partial(percent, digits=3), bounds.sides) if bounds else "",
    )
    age = read_off(fitted, fraction, words)
    asked, (first, last) = (time, life.quantile(fraction)), ages_seen(fitted.sample.data)
    warnings = [beyond_data("The value asked for", max(asked), last, words).strip()]
    if min(asked) < first:
        warnings.append(
            f"The value asked for lies below every entry age ({words.amount(first)}), so it is extrapolated."
        )
    if other := rival(fitted.result):
        others = wb.with_zeros(other.distribution, life.zero_share).quantile(fraction)
        if ending := otherwise(fitted.result, asked[1], others):
            warnings.append(f"The {words.percentile(fraction)} is {words.amount(others)} {ending}.")
    return [
        Figures([surviving, age], bounds_label(bounds)),
        *(Text(text, "warning") for text in warnings if text),
    ]
