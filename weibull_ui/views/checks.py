"""Whether to trust a fit: warnings, the verdict on the Weibull, and the other distributions."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from weibull_core.doubts import Doubt, Kind, Weight
from weibull_core.fitting.alternatives import CLEAR_GAP
from weibull_core.fitting.checks import LEAST_FAILURES, largest_gap
from weibull_core.fitting.fit import Fit

from ..display.blocks import Block, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import counted, level, number, p_value, percent, series
from ..display.wording import Words
from .fit import FEW_FAILURES, data_paper, line_name
from .paper import add_line, add_points, ages_across
from .sample import BoundedFit, Outlier, Sample

HEAVY_CENSORING, ALARM = 0.9, 0.05
_MANY, _SLIGHT_GAP = 1000, 0.025  # Failures, and a share of all that fail.
_BENDS = {
    "steeper": ("bend upward", "a second failure mode that takes over with age"),
    "flatter": ("bend downward", "a weak batch among good units, a failure-free period or a lognormal"),
    "S": ("follow an S", "two populations or failure modes"),
}


def doubts(sample: Sample, result: Fit, words: Words) -> tuple[Doubt, ...]:
    """Those of the reading, and those that the fit adds."""
    outliers = [] if result.distribution.location else sample.outliers
    return (
        *sample.reading.doubts,
        *(Doubt(kind, Weight.CAUTION, text) for kind, text in _cautions(sample, result, words)),
        *_poor_fit(sample, result, words),
        *(Doubt(Kind.OUTLIER, Weight.CAUTION, outlier_text(each, words)) for each in outliers),
    )


def as_warnings(found: Iterable[Doubt]) -> list[Block]:
    return [Text(doubt.text, "warning") for doubt in found]


def _cautions(sample: Sample, result: Fit, words: Words) -> Iterator[tuple[Kind, str]]:
    data, life = sample.data, result.distribution
    if words.kind == "life" and sample.stress_levels > 1:
        text = (
            f"These data pool {sample.stress_levels:,} levels of “{sample.reading.columns['stress']}”. If it "
            "affects life, this fit and its shape describe none of them: use the Stress page."
        )
        yield Kind.POOLED, text
    if data.failures < FEW_FAILURES:
        text = (
            f"Only {counted(data.failures, 'failure' if words.kind == 'life' else 'value')}: go by the "
            "bounds, not the estimates."
        )
        is_plain = not result.shape_known and result.method == "mle" and not life.location
        yield Kind.FEW_FAILURES, f"{text} {bias(sample)}".strip() if is_plain else text
    if data.suspensions > HEAVY_CENSORING * data.units:
        share = percent(data.suspensions / data.units)
        yield (
            Kind.HEAVY_CENSORING,
            f"Heavy censoring: {share} have not failed, so the data show only the start of the curve.",
        )
    shown = {
        "the scale": life.location + life.scale,
        f"the {words.percentile(0.1)}": life.quantile(0.1),
        "the mean": life.mean,
    }
    if beyond := [name for name, age in shown.items() if age > sample.oldest]:
        end = "the oldest unit" if words.kind == "life" else "the largest value"
        yield (
            Kind.EXTRAPOLATION,
            f"Beyond {end} ({words.amount(sample.oldest)}), and so extrapolated: {series(beyond)}.",
        )
    if words.kind == "life" and sample.reading.repeated_ids:
        text = (
            f"{counted(sample.reading.repeated_ids, 'unit ID')} on more than one row. If these are "
            "repairs of one "
            "system, a Weibull life is the wrong model: it holds only where each row is a new part."
        )
        yield Kind.REPEATED_IDS, text


def _poor_fit(sample: Sample, result: Fit, words: Words) -> Iterator[Doubt]:
    test = None if result.distribution.location else sample.straightness
    if test is None or test.p_value >= ALARM:
        return
    bend, cause = _BENDS[test.bend]
    how = f"the points {bend} ({p_value(test.p_value)})"
    if sample.data.failures > _MANY and largest_gap(sample.plain.distribution, sample.curve) < _SLIGHT_GAP:
        yield Doubt(
            Kind.POOR_FIT,
            Weight.CAUTION,
            f"With this many values a slight departure from one Weibull shows: {how}.",
        )
        return
    hint = (
        f"This suggests {cause}"
        if words.kind == "life"
        else "The values may come from more than one population"
    )
    yield Doubt(Kind.POOR_FIT, Weight.SERIOUS, f"One Weibull fits poorly: {how}. {hint}.")


def outlier_text(outlier: Outlier, words: Words) -> str:
    return (
        f"Outlier at {words.amount(outlier.age)} on line {outlier.line}, far from what the others predict. "
        "It is marked and kept in the fit: check the record."
    )


def bias(sample: Sample) -> str:
    factor = sample.shape_bias
    if factor is None or factor < 1.005:
        return (
            "With so few, maximum likelihood tends to overstate the shape."
            if sample.data.failures < FEW_FAILURES
            else ""
        )
    corrected = number(sample.plain.distribution.shape / factor, 3)
    return (
        f"On samples like this, maximum likelihood overstates the shape by about {factor - 1:.0%}; "
        f"corrected, it is {corrected}."
    )


def goodness(sample: Sample) -> Text:
    test = sample.straightness
    if not sample.data.has_sample_size:
        return Text("Without a sample size the fit cannot be tested. Judge it on the chart.", "answer")
    if test is None:
        reason = (
            f"fewer than {LEAST_FAILURES} failures"
            if sample.data.failures < LEAST_FAILURES
            else "so few different ages"
        )
        return Text(f"Whether a Weibull fits cannot be tested with {reason}.", "answer")
    how = f"{p_value(test.p_value)}; a test of the line against a curve, at the {level(ALARM)} level"
    if test.p_value >= ALARM:
        return Text(f"The data are consistent with a two-parameter Weibull ({how}).", "answer")
    large = (
        " With this many values even a slight bend is detected, so judge its size on the charts."
        if sample.data.failures > _MANY
        else ""
    )
    return Text(
        f"The data depart from a two-parameter Weibull: the points {_BENDS[test.bend][0]} ({how}).{large}",
        "answer",
    )


def ranking(sample: Sample) -> list[Block]:
    if not sample.data.has_sample_size:
        return []
    ranked = sample.alternatives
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
        if sample.curve.time.size and sample.curve.time[0] > 0.9 * sample.oldest and life.shape > 30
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
        f"{number(a)} to {words.amount(b)}: {percent(h * width)}"
        for a, b, h in zip(edges, edges[1:], heights, strict=False)
    ]
    return (
        Chart("Density and histogram", x, y)
        .add("line", "Fit", ages, life.pdf(ages))
        .add("bars", "Data", edges[:-1], heights, edges[1:], 0, tips)
    )
