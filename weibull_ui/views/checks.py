"""Is Weibull right? The verdict on the Weibull, and the other distributions."""

import math

import numpy as np

from weibull_core import Candidate, GoodnessOfFit
from weibull_core.diagnosis import ALARM, BENDS, MANY_FAILURES, tested

from ..display.blocks import Block, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import level, number, p_value, percent, series
from ..display.wording import Words, tally_sentence
from .fit import data_paper, line_name, paper
from .paper import add_line, add_points, ages_across
from .sample import BoundedFit, Sample


def goodness(sample: Sample) -> Text:
    test = tested(plain) if (plain := sample.plain_if_any) else None
    if not sample.data.has_sample_size:
        return Text("Without a sample size the fit cannot be tested. Judge it on the chart.", "answer")
    if test is None:
        reason = (
            f"fewer than {GoodnessOfFit.LEAST_FAILURES} failures"
            if sample.data.failures < GoodnessOfFit.LEAST_FAILURES
            else "so few different ages"
        )
        return Text(f"Whether a Weibull fits cannot be tested with {reason}.", "answer")
    how = f"{p_value(test.p_value)}; a test of the line against a curve, at the {level(ALARM)} level"
    if test.p_value >= ALARM:
        return Text(f"The data are consistent with a two-parameter Weibull ({how}).", "answer")
    large = (
        " With this many values even a slight bend is detected, so judge its size on the charts."
        if sample.data.failures > MANY_FAILURES
        else ""
    )
    return Text(
        f"The data depart from a two-parameter Weibull: the points {BENDS[test.bend][0]} ({how}).{large}",
        "answer",
    )


def ranking(sample: Sample) -> list[Block]:
    if not sample.data.has_sample_size:
        return []
    ranked = sample.alternatives
    best = ranked[0]
    close = [each.name for each in ranked if each.aicc - best.aicc < Candidate.CLEAR_GAP]
    if any(math.isinf(each.aicc) for each in ranked):
        return [Text("There are too few units to rank the distributions.")]
    sentence = (
        f"The data cannot tell {series(close)} apart: their AICc differ by less than {Candidate.CLEAR_GAP:g}."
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
        Table("", ("Distribution", "Parameters", "Log-likelihood", "AICc", "ΔAICc"), rows),
    ]


def alternatives_paper(sample: Sample, words: Words) -> Chart:
    life = sample.plain.distribution
    chart = data_paper("Three distributions on Weibull paper", sample, life, words)
    add_line(chart, "Weibull", life)
    add_points(chart, "Data", sample.positions(), words)
    ages = ages_across(chart)
    for each in sorted(
        sample.alternatives if sample.data.has_sample_size else (), key=lambda each: each.name
    ):
        if each.name != "Weibull":
            chart.add("dashed", each.name, ages, each.cdf(ages))
    return chart


def reliability_chart(fitted: BoundedFit, words: Words) -> Chart:
    sample, life, bounds = fitted.sample, fitted.result.distribution, fitted.bounds
    x, name = span_axis(words.axis, [sample.oldest]), line_name(bounds)
    start = (
        0.99 * sample.curve.time[0]
        if sample.curve.time.size
        and sample.curve.time[0] > 0.9 * sample.oldest
        and life.std < 0.04 * life.mean
        else 0.0
    )
    x = Axis(x.title, start, 1.01 * sample.oldest) if start else x
    ages = np.linspace(x.low, x.high, 50)
    line = low = high = life.reliability(ages)
    if bounds:
        low, high = bounds.reliability(ages)
        low, high = line if bounds.sides == "upper" else low, line if bounds.sides == "lower" else high
    floor = max(0.0, 1 - 1.1 * (1 - min(low.min(), 1 - sample.curve.fraction.max(initial=0))))
    chart = Chart(
        f"{words.terms.above}: fit and data", x, Axis(words.terms.above, min(floor, 1 - 1e-9), 1, "percent")
    )
    chart.add("band", name, ages, low, y2=high).add("line", name, ages, line)
    left = 1 - np.append(0, sample.curve.fraction)
    return chart.add(
        "steps", sample.curve.method, [x.low, *sample.curve.time, sample.oldest], [*left, left[-1]]
    )


def histogram_chart(fitted: BoundedFit, words: Words) -> Chart | None:
    if fitted.sample.histogram is None:
        return None
    (edges, heights), life = fitted.sample.histogram, fitted.result.distribution
    width = edges[1] - edges[0]
    x = Axis(words.axis, max(0.0, edges[0] - width), edges[-1] + width)
    ages = np.linspace(x.low, x.high, 150)
    y = span_axis(f"Density {words.per_unit}", [*heights, *life.pdf(ages[10:])])
    tips = [
        f"{number(a)} to {words.amount(b)}: {percent(h * (b - a))}"
        for a, b, h in zip(edges, edges[1:], heights, strict=False)
    ]
    caption = f"{words.parameters(fitted.whole)}. {tally_sentence(fitted.sample.data, words)}."
    return (
        Chart("Density and histogram", x, y, caption=caption)
        .add("line", "Fit", ages, life.pdf(ages))
        .add("bars", "Data", edges[:-1], heights, edges[1:], 0, tips)
    )


def main_charts(fitted: BoundedFit, words: Words, name: str = "") -> list[Chart]:
    """Wind engineers read a histogram before they read Weibull paper."""
    histogram = histogram_chart(fitted, words) if words.kind == "wind" else None
    return [*filter(None, [histogram]), paper(fitted, words, name)]
