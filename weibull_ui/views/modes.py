"""Failure modes: with labels, competing modes; without, two populations."""

from collections.abc import Mapping
from typing import cast

import numpy as np

from weibull_core import (
    CompetingModes,
    Fit,
    Life,
    Mixture,
    ModesFit,
    Populations,
    PopulationsFit,
    UncertainModel,
)
from weibull_core.diagnosis import aicc_of, rival

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import level, number, percent, series, span, typed
from ..display.vega import COLOURS
from ..display.wording import Words, beyond_data
from .decisions import figure
from .fit import data_paper, life_figures
from .groups import fits_paper, fits_table
from .paper import add_line, add_points, ages_across
from .sample import Sample

ALL = "All modes together"
_INSPECTED = (
    "With inspection data the fits by mode are approximate. If a large share of units fails between two "
    "inspections, their lives come out a few percent too long."
)


def by_weight(fits: Mapping[str, Fit], age: float) -> dict[str, Fit]:
    """First the mode whose removal leaves the fewest failures by `age`. It need not be the commonest."""
    return dict(sorted(fits.items(), key=lambda item: -item[1].distribution.cumulative_hazard(age)))


def competing(modes: ModesFit, age: float, oldest: float, confidence: float, words: Words) -> list[Block]:
    fits, bounds = by_weight(modes.fits, age), modes.bounds(confidence)
    names, whole = list(fits), CompetingModes(tuple(result.distribution for result in fits.values()))
    shares, b10, mean, by = whole.shares(age), whole.quantile(0.1), whole.mean, words.with_unit(typed(age))
    drawn, rows = dict(list(fits.items())[: len(COLOURS) - 1]), []

    def change(new: float, old: float) -> str:
        return (
            f"{words.amount(new)} ({new / old - 1:+,.0%}){' †' if new > oldest else ''}"
            if np.isfinite(new)
            else number(new)
        )

    for place in range(len(names)):
        rest = whole.without(place)
        after = (
            (change(rest.quantile(0.1), b10), change(rest.mean, mean), percent(rest.cdf(age)))
            if rest.lives
            else ("no failures",) * 3
        )
        rows.append((names[place], percent(shares[place]), *after))
    worst, rest = names[0], whole.without(0)
    is_unnamed = worst == ModesFit.NO_LABEL
    lead = "Find the cause of the failures that have no mode" if is_unnamed else f"Fix {worst}"
    sentence = (
        f"{lead} first: it causes {percent(shares[0])} of the failures by {by}, and without it "
        f"{percent(rest.cdf(age))} would fail by then in place of {percent(whole.cdf(age))}."
        if rest.lives
        else "No failure has a mode. Choose the column that names it."
        if is_unnamed
        else f"Every failure is of one mode, {worst}, so that is the one to fix."
    )
    paper = fits_paper(
        "Weibull paper" if len(drawn) == len(fits) else f"The {len(drawn)} largest modes", drawn, words
    )
    paper.add("dashed", ALL, ages_across(paper), whole.cdf(ages_across(paper)))
    warnings = []
    if assumed := [name for name, result in fits.items() if result.shape_known]:
        warnings.append(
            f"Too few failures for a shape of their own, so shape 1 is assumed: {series(assumed)}."
        )
    if rest.lives and any(each.data.has_intervals for each in fits.values()):
        warnings.append(_INSPECTED)
    beyond = " († beyond the data)" if any("†" in cell for row in rows for cell in row) else ""
    return [
        Text(sentence + beyond_data("That age", age, oldest, words), "answer"),
        Figures(
            [
                Figure(
                    words.above(by),
                    percent(whole.reliability(age)),
                    span(bounds.reliability(age), lambda end: percent(end, digits=3)),
                ),
                *life_figures(whole, bounds, words),
            ],
            f"{level(confidence)} bounds",
        ),
        paper,
        *(Text(warning, "warning") for warning in warnings),
        Table(
            f"If one mode were removed{beyond}",
            (
                "Mode",
                f"Share of failures by {by}",
                "B10 without it",
                "MTTF without it",
                "Failed by then without it",
            ),
            rows,
        ),
        *_curves(drawn, whole, max(age, oldest), words),
        *fits_table("Mode", fits, confidence, words),
        Text(
            "Each mode is fitted with the other modes' failures as suspensions, and the modes are taken as "
            "independent.",
            "note",
        ),
    ]


def _curves(fits: Mapping[str, Fit], whole: CompetingModes, end: float, words: Words) -> list[Block]:
    x = Axis(words.axis, 0, end)
    ages = end * np.linspace(0.02, 1, 120) ** 2
    hazard = Chart(
        "Hazard: the bathtub curve",
        x,
        span_axis(
            f"Hazard {words.per_unit}",
            [min(whole.hazard(ages[8:]).max(), 12 * np.median(whole.hazard(ages)))],
        ),
    )
    reliability = Chart("Reliability", x, Axis("Reliability", 0, 1, "percent"))
    hazard.tells_series_apart = reliability.tells_series_apart = True
    for name, result in fits.items():
        hazard.add("line", name, ages, result.distribution.hazard(ages))
        reliability.add("line", name, ages, result.distribution.reliability(ages))
    return [
        hazard.add("dashed", ALL, ages, whole.hazard(ages)),
        reliability.add("dashed", ALL, ages, whole.reliability(ages)),
    ]


def _population_figures(best: PopulationsFit, confidence: float, words: Words) -> Figures:
    model, life = UncertainModel(best, confidence), best.distribution
    share = model.ranged(lambda lives: cast(Mixture, lives).fraction).at(0)
    items = [figure("Weak fraction" if life.second else "Fraction that can fail", share, percent)]
    for place, name in enumerate(["weak", "the rest"] if life.second else ["defective"]):

        def parameters(lives: Life, place: int = place) -> np.ndarray:
            one = lives.parts[place].weibull
            assert one is not None
            return np.hstack([one.shape, one.scale])

        both = model.ranged(parameters)
        items += [
            figure(f"Shape, {name}", both.at(0), number),
            figure(f"Scale, {name}", both.at(1), words.amount, number),
        ]
    return Figures(items, f"{level(confidence)} ranges")


def populations(sample: Sample, models: Populations, confidence: float, words: Words) -> list[Block]:
    single, best = sample.plain, models.clearly_best
    paper = data_paper("Weibull paper", sample, single.distribution, words)
    paper.caption = f"One Weibull: {words.parameters(single.distribution)}."
    add_line(paper, "One Weibull", single.distribution, "dashed" if best else "line")
    add_points(paper, "Data", sample.positions(), words)
    sentence = "Keep one Weibull: neither two populations nor a defective fraction fits clearly better."
    if best is not None:
        life, ages = best.distribution, ages_across(paper, 120)
        name = "Two populations" if life.second else "Defective fraction"
        low, high = best.bounds(confidence).reliability(ages)
        paper.add("band", name, ages, 1 - high, y2=1 - low).add("line", name, ages, life.cdf(ages))
        paper.caption += f" {name}: {words.parameters(life)}."
        sentence = (
            f"Two populations fit clearly better than one Weibull: {percent(life.fraction)} of units are "
            f"weak, with a median of {words.amount(life.first.median)} against "
            f"{words.amount(life.second.median)} for the rest, so look for what sets them apart."
            if life.second
            else "A defective fraction fits clearly better than one Weibull: "
            f"only {percent(life.fraction)} of units appear to fail this way, "
            f"and 90% of those do so by {words.amount(life.first.quantile(0.9))}, so screen for them."
        )
        if (other := rival(single)) and aicc_of(other) < aicc_of(best):
            sentence += " But one lognormal fits better still: try that first, on Fit data."
    rows = [("One Weibull", f"{single.log_likelihood:,.3f}", "", "")]
    for name, model in zip(("Defective fraction", "Two populations"), models, strict=True):
        rows.append(
            (name, f"{model.log_likelihood:,.3f}", f"{max(model.gain, 0):,.1f}", f"{model.needed:.1f}")
            if model
            else (name, "no reliable estimate", "", "")
        )
    return [
        Text(sentence, "answer"),
        *([_population_figures(best, confidence, words)] if best else []),
        paper,
        Table("", ("Model", "Log-likelihood", "Evidence (likelihood ratio)", "Threshold"), rows),
        Text(
            f"Maximum likelihood from several starting values, with {level(confidence)} ranges. "
            "A population of fewer than three failures, or a spike, is not accepted.",
            "note",
        ),
    ]
