"""Whether to trust a fit: warnings, the verdict on the Weibull, and the other distributions."""

import math

import numpy as np

from weibull_core.fitting.alternatives import CLEAR_GAP
from weibull_core.fitting.checks import LEAST_FAILURES

from ..analysis import Analysis, Study
from ..blocks import Block, Table, Text
from ..charts import Axis, Chart, span_axis
from ..formats import counted, level, number, p_value, percent, series
from ..wording import Words
from .fit import FEW_FAILURES, data_paper, line_name
from .paper import add_line, add_points, ages_across

HEAVY_CENSORING, ALARM = 0.9, 0.05
_BENDS = {
    "steeper": ("bend upward", "a second failure mode that takes over with age"),
    "flatter": ("bend downward", "a weak batch among good units, a failure-free period or a lognormal"),
    "S": ("follow an S", "two populations or failure modes"),
}


def is_bent(analysis: Analysis) -> bool:
    test = None if analysis.result.distribution.location else analysis.study.straightness
    return test is not None and test.p_value < ALARM


def warnings(analysis: Analysis, words: Words) -> list[str]:
    study, result = analysis.study, analysis.result
    data, life, found = study.data, result.distribution, list(study.reading.warnings)
    if words.kind == "life" and study.stress_levels > 1:
        found.append(
            f"These data pool {study.stress_levels:,} levels of “{study.reading.columns['stress']}”. If it "
            "affects life, this fit and its shape describe none of them: use the Stress page."
        )
    if data.failures < FEW_FAILURES:
        text = (
            f"Only {counted(data.failures, 'failure' if words.kind == 'life' else 'value')}: "
            "go by the bounds, not the estimates."
        )
        if not result.shape_known and result.method == "mle" and not life.location:
            text += f" {bias(study)}"
        found.append(text.strip())
    if data.suspensions > HEAVY_CENSORING * data.units:
        found.append(
            f"Heavy censoring: {percent(data.suspensions / data.units)} have not failed, "
            "so the data show only the start of the curve."
        )
    shown = {
        "the scale": life.location + life.scale,
        f"the {words.percentile(0.1)}": life.quantile(0.1),
        "the mean": life.mean,
    }
    if beyond := [name for name, age in shown.items() if age > study.oldest]:
        end = "the oldest unit" if words.kind == "life" else "the largest value"
        found.append(f"Beyond {end} ({words.amount(study.oldest)}), and so extrapolated: {series(beyond)}.")
    if is_bent(analysis) and study.straightness:
        bend, cause = _BENDS[study.straightness.bend]
        hint = (
            f"This suggests {cause}"
            if words.kind == "life"
            else "The values may come from more than one population"
        )
        found.append(
            f"The points {bend} ({p_value(study.straightness.p_value)}), so one Weibull fits poorly. {hint}."
        )
    if not life.location and study.outliers:
        ages = series([words.amount(age) for age in study.outliers])
        found.append(
            f"Outlier at {ages}, far from what the others predict. It is marked and kept in the fit: "
            "check the record."
        )
    if words.kind == "life" and study.reading.repeated_ids:
        found.append(
            f"{counted(study.reading.repeated_ids, 'unit ID')} on more than one row. If these are "
            "repairs of one "
            "system, a Weibull life is the wrong model: it holds only where each row is a new part."
        )
    return found


def bias(study: Study) -> str:
    factor = study.shape_bias
    if factor is None or factor < 1.005:
        return (
            "With so few, maximum likelihood tends to overstate the shape."
            if study.data.failures < FEW_FAILURES
            else ""
        )
    corrected = number(study.plain.distribution.shape / factor, 3)
    return (
        f"On samples like this, maximum likelihood overstates the shape by about {factor - 1:.0%}; "
        f"corrected, it is {corrected}."
    )


def goodness(study: Study) -> Text:
    test = study.straightness
    if not study.data.has_sample_size:
        return Text("Without a sample size the fit cannot be tested. Judge it on the chart.", "answer")
    if test is None:
        reason = (
            f"fewer than {LEAST_FAILURES} failures"
            if study.data.failures < LEAST_FAILURES
            else "so few different ages"
        )
        return Text(f"Whether a Weibull fits cannot be tested with {reason}.", "answer")
    how = f"{p_value(test.p_value)}; a test of the line against a curve, at the {level(ALARM)} level"
    if test.p_value >= ALARM:
        return Text(f"The data are consistent with a two-parameter Weibull ({how}).", "answer")
    large = (
        " With this many values even a slight bend is detected, so judge its size on the charts."
        if study.data.failures > 1000
        else ""
    )
    return Text(
        f"The data depart from a two-parameter Weibull: the points {_BENDS[test.bend][0]} ({how}).{large}",
        "answer",
    )


def ranking(study: Study) -> list[Block]:
    if not study.data.has_sample_size:
        return []
    ranked = study.alternatives
    best = ranked[0]
    close = [each.name for each in ranked if each.aicc - best.aicc < CLEAR_GAP]
    if any(math.isinf(each.aicc) for each in ranked):
        return [Text("There are too few units to rank the distributions.")]
    sentence = (
        f"The data cannot tell {series(close)} apart: their AICc differ by less than {CLEAR_GAP:g}."
        if len(close) > 1
        else f"{best.name} fits clearly best, by {ranked[1].aicc - best.aicc:,.1f} in AICc."
    )
    rows = [
        (
            each.name,
            ", ".join(f"{name} {number(value)}" for name, value in each.parameters.items()),
            f"{each.log_likelihood:,.2f}",
            f"{each.aicc:,.2f}",
            f"{each.aicc - best.aicc:,.2f}",
        )
        for each in ranked
    ]
    return [
        Text(sentence),
        Table("", ("Distribution", "Parameters", "Log-likelihood", "AICc", "Behind"), rows),
    ]


def alternatives_paper(study: Study, words: Words) -> Chart:
    life = study.plain.distribution
    chart = data_paper("Three distributions on Weibull paper", study, life, words)
    add_line(chart, "Weibull", life)
    add_points(chart, "Data", study.positions(), words)
    ages = ages_across(chart)
    for each in sorted(study.alternatives if study.data.has_sample_size else (), key=lambda each: each.name):
        if each.name != "Weibull":
            chart.add("dashed", each.name, ages, each.cdf(ages))
    return chart


def reliability_chart(analysis: Analysis, words: Words) -> Chart:
    study, life, bounds = analysis.study, analysis.result.distribution, analysis.bounds
    x, name = span_axis(words.axis, [study.oldest]), line_name(bounds)
    start = (
        0.99 * study.curve.time[0]
        if study.curve.time.size and study.curve.time[0] > 0.9 * study.oldest and life.shape > 30
        else 0.0
    )
    x = Axis(x.title, start, 1.01 * study.oldest) if start else x
    ages = np.linspace(x.low, x.high, 50)
    line = low = high = life.reliability(ages)
    if bounds:
        low, high = bounds.reliability(ages)
        low, high = line if bounds.sides == "upper" else low, line if bounds.sides == "lower" else high
    floor = max(0.0, 1 - 1.1 * (1 - min(low.min(), 1 - study.curve.fraction.max(initial=0))))
    chart = Chart(
        f"{words.terms.above}: fit and data", x, Axis(words.terms.above, min(floor, 1 - 1e-9), 1, "percent")
    )
    chart.add("band", name, ages, low, y2=high).add("line", name, ages, line)
    left = 1 - np.append(0, study.curve.fraction)
    return chart.add("steps", study.curve.method, [x.low, *study.curve.time, study.oldest], [*left, left[-1]])


def histogram_chart(analysis: Analysis, words: Words) -> Chart | None:
    if analysis.study.histogram is None:
        return None
    (edges, heights), life = analysis.study.histogram, analysis.result.distribution
    width = edges[1] - edges[0]
    x = Axis(words.axis, max(0.0, edges[0] - width), edges[-1] + width)
    ages = np.linspace(x.low, x.high, 150)
    y = span_axis(f"Density {words.per_unit}", [*heights, *life.pdf(ages[10:])])
    tips = [
        f"{number(a)} to {words.amount(b)}: {percent(h * width)}"
        for a, b, h in zip(edges, edges[1:], heights, strict=False)
    ]
    return (
        Chart("Density and histogram", x, y)
        .add("line", "Fit", ages, life.pdf(ages))
        .add("bars", "Data", edges[:-1], heights, edges[1:], 0, tips)
    )
