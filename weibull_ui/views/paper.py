"""Probability paper."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from weibull_core import Bounds, Life, LifeData, Positions
from weibull_core.numerics import spread_ranks
from weibull_core.paper import WEIBULL_PAPER, Paper

from ..display.charts import Chart, paper_axis, paper_grid, span_axis
from ..display.formats import percent
from ..display.vega import COLOURS
from ..display.wording import Words


def blank_paper(
    title: str,
    times: ArrayLike,
    fractions: ArrayLike,
    words: Words,
    height: int = 430,
    paper: Paper = WEIBULL_PAPER,
) -> Chart:
    return Chart(
        title, span_axis(words.axis, times, "log"), paper_axis(words.terms.below, fractions, paper), height
    )


def ages_across(chart: Chart, points: int = 80) -> np.ndarray:
    return np.geomspace(chart.x.low, chart.x.high, points)


def add_line(chart: Chart, name: str, life: Life, mark: str = "line") -> None:
    fractions = paper_grid(chart.y, 60)
    chart.add(mark, name, life.quantile(fractions), fractions)


def add_band(chart: Chart, name: str, life: Life, bounds: Bounds) -> None:
    """The bounds on every B-life. A one-sided band reaches from its bound to the line."""
    fractions = paper_grid(chart.y)
    (early, late), line = bounds.quantile(fractions), life.quantile(fractions)
    early, late = line if bounds.sides == "upper" else early, line if bounds.sides == "lower" else late
    chart.add("band across", name, early, fractions, x2=late)


def add_points(chart: Chart, name: str, positions: Positions, words: Words) -> None:
    tips = [
        f"{words.amount(t)}: {percent(f)}" for t, f in zip(positions.time, positions.fraction, strict=True)
    ]
    chart.add("dots", name, positions.time, positions.fraction, tips=tips)


def suspension_ages(data: LifeData, most: int = 150) -> np.ndarray:
    ages = np.unique(data.lower[~data.is_failed & (data.lower > 0) & (data.count > 0)])
    return ages[spread_ranks(ages.size, most)]


def add_suspensions(chart: Chart, ages: np.ndarray, words: Words) -> None:
    if ages.size:
        name = words.terms.censored
        foot = chart.y.low + 0.02 * (chart.y.high - chart.y.low)
        chart.add("ticks", name, ages, foot, tips=[f"{name} at {words.amount(age)}" for age in ages])


def overlay(
    title: str, parts: Mapping[str, tuple[Positions, Life]], words: Words, also: ArrayLike = ()
) -> Chart:
    """Several samples on one paper, each with its line, as many as there are colours."""
    shown = dict(list(parts.items())[: len(COLOURS)])
    times, fractions = (
        np.concatenate([[], *(getattr(points, name) for points, _ in shown.values())])
        for name in ("time", "fraction")
    )
    medians = [life.median for _, life in shown.values()]
    reach = np.clip(medians, times.min() / 3, 3 * times.max()) if times.size else medians
    more = f" (the first {len(shown)} of {len(parts)})" if len(parts) > len(shown) else ""
    chart = blank_paper(
        title + more,
        np.concatenate([times, reach, np.asarray(also, float)]),
        fractions,
        words,
        paper=next(iter(shown.values()))[1].paper if shown else WEIBULL_PAPER,
    )
    chart.tells_series_apart = True
    chart.caption = "; ".join(f"{name}: {words.parameters(life)}" for name, (_, life) in shown.items())
    for name, (points, life) in shown.items():
        add_line(chart, name, life)
        add_points(chart, name, points, words)
    return chart
