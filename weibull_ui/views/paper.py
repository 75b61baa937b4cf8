"""Weibull probability paper."""

import numpy as np
from numpy.typing import ArrayLike

from weibull_core import LifeData, Weibull
from weibull_core.fitting.bounds import Bounds
from weibull_core.fitting.positions import Positions, spread_ranks

from ..charts import Chart, paper_axis, paper_grid, span_axis
from ..formats import percent
from ..wording import Words


def blank_paper(title: str, times: ArrayLike, fractions: ArrayLike, words: Words, height: int = 430) -> Chart:
    return Chart(title, span_axis(words.axis, times, "log"), paper_axis(words.terms.below, fractions), height)


def ages_across(chart: Chart, points: int = 80) -> np.ndarray:
    return np.geomspace(chart.x.low, chart.x.high, points)


def add_line(chart: Chart, name: str, life: Weibull, mark: str = "line") -> None:
    fractions = paper_grid(chart.y, 60)
    chart.add(mark, name, life.quantile(fractions), fractions)


def add_band(chart: Chart, name: str, life: Weibull, bounds: Bounds) -> None:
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
    ages = np.unique(data.lower[~data._failed & (data.lower > 0) & (data.count > 0)])
    return ages[spread_ranks(ages.size, most)]


def add_suspensions(chart: Chart, ages: np.ndarray, words: Words) -> None:
    if ages.size:
        name = "Still running" if words.kind == "life" else "Lower limits"
        foot = chart.y.low + 0.02 * (chart.y.high - chart.y.low)
        chart.add("ticks", name, ages, foot, tips=[f"{name} at {words.amount(age)}" for age in ages])
