"""Compare groups: the verdict, the ratios, the paper and the contours."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

import weibull_core as wb
from weibull_core import Comparison, Contrast, Estimate, Fit, plotting_positions

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import level, number, p_value, percent, series, span
from ..display.vega import COLOURS
from ..display.wording import Words
from . import survival
from .fit import bounds_name, estimates
from .paper import add_band, overlay

_OUTCOMES = {
    "better": "clearly better",
    "worse": "clearly worse",
    "cross": "depends on age",
    "small": "clear but small",
    "unclear": "not enough evidence",
}


def fits_paper(title: str, fits: Mapping[str, Estimate], words: Words) -> Chart:
    parts = {
        name: (
            result.cache.once("points", (), partial(plotting_positions, result.data, 150)),
            result.distribution,
        )
        for name, result in fits.items()
    }
    return overlay(title, parts, words)


def fits_table(heading: str, fits: Mapping[str, Estimate], confidence: float, words: Words) -> list[Block]:
    rows, header, methods = [], [], set()
    for name, result in fits.items():
        bounds = result.bounds(confidence)
        items = estimates(result.distribution, bounds, Words(words.kind, ""), result.shape_known)
        items = items[2:] if result.method == "both" else items[:3]
        header = [
            words.titled(item.label) if place or result.method == "both" else item.label
            for place, item in enumerate(items)
        ]
        methods.add(bounds_name(bounds))
        rows.append(
            (
                name,
                f"{result.data.failures:,} of {result.data.units:,}",
                *(f"{item.value} ({item.range})" for item in items),
            )
        )
    return [
        Table("", (heading, "Events" if words.kind == "survival" else "Failed", *header), rows),
        Text(f"Maximum likelihood. {'. '.join(sorted(methods))}.", "note"),
    ]


def _ratio(ratio: tuple[float, float, float]) -> str:
    return f"{number(ratio[0], 3)} ({span(ratio[1:], lambda end: number(end, 3))})"


@dataclass(frozen=True, kw_only=True)
class ComparisonInputs:
    reference: str
    threshold: float
    confidence: float
    are_alternatives: bool  # Only then can one take the place of another.
    words: Words
    are_unlike: bool = False  # As different parts are. No ratio of their lives means anything.
    with_bounds: bool = False


def _having(found: list[Contrast], outcome: str) -> list[Contrast]:
    return sorted((each for each in found if each.outcome == outcome), key=lambda each: -each.b10.lower)


def group_to_use(comparison: Comparison, asked: ComparisonInputs) -> str:
    """The group to switch to, or else the one in use."""
    better = _having(comparison.contrasts(asked.reference, asked.confidence, asked.threshold), "better")
    return better[0].name if better and asked.are_alternatives else asked.reference


def _shapes_differ(comparison: Comparison, asked: ComparisonInputs) -> str:
    p = comparison.same_shape_p_value
    text = f" The shapes differ ({p_value(p)}), so one hazard ratio does not describe the groups."
    return text if p < 1 - asked.confidence else ""


def _by_hazards(comparison: Comparison, found: list[Contrast], asked: ComparisonInputs) -> str:
    p = comparison.log_rank_p_value
    test, p = ("likelihood-ratio", comparison.p_value) if p is None else ("log-rank", p)
    sentence = (
        f"Survival {'differs' if p < 1 - asked.confidence else 'is not shown to differ'} between the groups "
        f"({test} test, {p_value(p)})."
    )
    ratios = series([f"{_ratio(each.hazard_ratio)} for {each.name}" for each in found[:3]])
    more = " The table has the others." if len(found) > 3 else ""
    return sentence + (
        _shapes_differ(comparison, asked)
        or f" Against {asked.reference}, the hazard ratio is {ratios}.{more}"
    )


def _figures(comparison: Comparison, found: list[Contrast], asked: ComparisonInputs) -> Figures:
    tests = {
        "One Weibull for all": comparison.p_value,
        "Same shape": comparison.same_shape_p_value,
        "Log-rank test": comparison.log_rank_p_value if asked.words.is_time else None,
    }
    items = [
        Figure(label, p_value(p), "rejected" if p < 1 - asked.confidence else "not rejected")
        for label, p in tests.items()
        if p is not None
    ]
    for each in found[: 1 if len(found) > 2 else 2]:
        name, ratio = ("Hazard", each.hazard_ratio) if asked.words.is_time else ("Median", each.median)
        items.append(
            Figure(
                f"{name} ratio, {each.name}",
                number(ratio.value, 3),
                span(ratio[1:], lambda end: number(end, 3)),
            )
        )
    return Figures(items, f"{level(asked.confidence)} bounds")


def _verdict(comparison: Comparison, found: list[Contrast], asked: ComparisonInputs) -> str:
    reference, threshold, words = asked.reference, level(asked.threshold), asked.words
    having = partial(_having, found)

    def measures(each: Contrast) -> str:
        return (
            f"{number(each.b10.value, 3)} times the B10 and {number(each.median.value, 3)} times the "
            f"median of {reference}"
        )

    def advised(advice: str, finding: str) -> str:
        return f"{advice}: {finding}." if asked.are_alternatives else f"{finding[0].upper()}{finding[1:]}."

    if words.kind == "wind":
        differ = comparison.p_value < 1 - asked.confidence
        return (
            f"The groups {'differ' if differ else 'are not shown to differ'} ({p_value(comparison.p_value)})."
        )
    if words.kind == "survival":
        return _by_hazards(comparison, found, asked)
    if better := having("better"):
        subject = "it" if asked.are_alternatives else f"group {better[0].name}"
        return advised(
            f"Switch to {better[0].name}",
            f"{subject} has {measures(better[0])}, a difference that is statistically clear and above "
            f"{threshold}",
        )
    if crossed := having("cross"):
        each = crossed[0]
        early, late = (each.name, reference) if each.b10.value > 1 else (reference, each.name)
        advice = ", so choose by the life that you need" if asked.are_alternatives else ""
        return (
            f"The curves cross at {words.amount(each.crossing or np.nan)}: {early} has fewer failures "
            f"before that and {late} after{advice}."
        )
    if len(having("worse")) == len(found):
        one = f"group {found[0].name} is clearly worse, with {measures(found[0])}"
        return advised(
            f"Stay with {reference}",
            one if len(found) == 1 else f"every other group is clearly worse than {reference}",
        )
    if having("small") and not having("unclear"):
        finding = (
            f"no other group is better than {reference} by {threshold}, though the difference is "
            "statistically clear"
        )
        return advised(f"Stay with {reference}", finding)
    return advised(
        f"The evidence is not enough to switch from {reference}",
        f"no other group is clearly better than {reference}",
    )


def contours(fits: Mapping[str, Fit], confidence: float, words: Words) -> Chart:
    rings = {name: result.contour(confidence) for name, result in list(fits.items())[: len(COLOURS)]}
    scales, shapes = (np.concatenate(parts) for parts in zip(*rings.values(), strict=True))
    centres = [result.distribution.scale for result in fits.values()]
    x = span_axis(words.titled("Scale η"), np.clip(scales, min(centres) / 100, max(centres) * 100), "log")
    chart = Chart(
        "Likelihood contours",
        x,
        Axis("Shape β", 0, span_axis("", shapes).high),
        height=430,
        caption=f"At {level(confidence)} confidence.",
        tells_series_apart=True,
    )
    for name, ring in rings.items():
        life = fits[name].distribution
        chart.add("line", name, *ring).add(
            "dots",
            name,
            life.scale,
            life.shape,
            tips=[f"{name}: shape {number(life.shape)}, scale {words.amount(life.scale)}"],
        )
    return chart


def outcome(groups: wb.GroupFits, asked: ComparisonInputs) -> list[Block]:
    comparison, fits = groups.comparison, groups.fits
    confidence, words = asked.confidence, asked.words
    table: list[Block] = []
    if comparison is None:
        blocks: list[Block] = [
            Text("There is no comparison: it needs two groups that can each be fitted.", "answer")
        ]
    elif asked.are_unlike:
        text = (
            "These are different parts, so their lives are not compared pair by pair. Maintenance has a plan "
            "for all of them."
        )
        blocks = [Text(text, "answer")]
    else:
        found = comparison.contrasts(asked.reference, confidence, asked.threshold)
        blocks = [Text(_verdict(comparison, found, asked), "answer"), _figures(comparison, found, asked)]
        table = _contrasts(comparison, found, asked)
    blocks += [
        Text(_left_out(name, why, groups, confidence, words), "warning")
        for name, why in groups.left_out.items()
    ]
    if not fits:
        return blocks
    paper = fits_paper("Weibull paper", fits, words)
    for name in paper.series if asked.with_bounds else ():
        add_band(paper, name, fits[name].distribution, fits[name].bounds(confidence))
    steps, *at_risk = survival.curves(fits, confidence, asked.with_bounds, words) if words.is_time else [None]
    charts = [steps, paper] if words.kind == "survival" else [paper, steps]
    rest = [*at_risk, *table, *fits_table("Group", fits, confidence, words)]
    rings = contours(fits, confidence, words)
    return [*blocks, *filter(None, charts), *([*rest, rings] if steps else [rings, *rest])]


def _contrasts(comparison: Comparison, found: list[Contrast], asked: ComparisonInputs) -> list[Block]:
    words, base = asked.words, comparison.fits[asked.reference].distribution
    columns = {
        "Group": [each.name for each in found],
        "B10 ratio": [_ratio(each.b10) for each in found if words.kind != "survival"],
        "Median ratio": [_ratio(each.median) for each in found],
        "Hazard ratio": [_ratio(each.hazard_ratio) for each in found if words.is_time],
        "Fitted curves cross": [
            f"at {words.amount(each.crossing)} ({percent(base.cdf(each.crossing))})"
            if each.crossing
            else "no"
            for each in found
        ],
        "Reading": [_OUTCOMES[each.outcome] for each in found],
    }
    columns = {name: cells for name, cells in columns.items() if cells}
    note = (
        "Likelihood-ratio tests on all units, censored ones included, corrected for small samples. "
        f"{level(asked.confidence)} intervals."
    )
    if len(found) > 1:
        note += f" The intervals are widened to hold for all {len(found)} comparisons together (Bonferroni)."
    if words.is_time:
        note += f" The hazard ratio takes the groups to have one shape.{_shapes_differ(comparison, asked)}"
    return [
        Table(f"Against {asked.reference}", list(columns), list(zip(*columns.values(), strict=True))),
        Text(note, "note"),
    ]


def _left_out(name: str, why: str, groups: wb.GroupFits, confidence: float, words: Words) -> str:
    text = f"{name} is not fitted or tested. {why}"
    if not groups.fits:
        return text
    shape = (
        groups.comparison.common_shape
        if groups.comparison
        else next(iter(groups.fits.values())).distribution.shape
    )
    try:
        least = wb.weibayes(groups.data[name], shape, confidence).quantile(0.1)
    except wb.WeibullError:
        return text
    return (
        f"{text} If it shares the shape {number(shape, 3)}, its B10 is at least {words.amount(least)} "
        f"with {level(confidence)} confidence."
    )
