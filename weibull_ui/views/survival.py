"""Groups with no distribution assumed: their Kaplan–Meier curves, and the numbers at risk."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from weibull_core import Estimate, kaplan_meier, nonparametric_cdf
from weibull_core.numerics import spread_ranks

from ..display.blocks import Block, Table
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import level, rounded, typed
from ..display.vega import COLOURS
from ..display.wording import Words

_MOST_STEPS = 120


def curves(fits: Mapping[str, Estimate], confidence: float, with_bounds: bool, words: Words) -> list[Block]:
    """Inspections get Turnbull's steps, which have no bounds and no numbers at risk."""
    shown = dict(list(fits.items())[: len(COLOURS)])
    ends = {name: float(each.data.last_seen.max()) for name, each in shown.items()}
    is_exact = not any(each.data.has_intervals for each in shown.values())
    x = span_axis(words.axis, [max(ends.values()) / 1.1])
    lowest = min(each.distribution.reliability(ends[name]) for name, each in shown.items())
    y = Axis(words.terms.above, max(0.0, 1 - 2 * rounded(1 - lowest, 1)), 1, "percent")
    chart = Chart(
        f"{'Kaplan–Meier' if is_exact else 'Turnbull'} steps, and the fits",
        x,
        y,
        height=430,
        tells_series_apart=True,
    )
    chart.caption = f"The bands are {level(confidence)} pointwise bounds." if with_bounds and is_exact else ""
    step = min(
        each
        for each in np.outer([1, 2, 5, 10], 10 ** np.floor(np.log10(x.high / 6))).ravel()
        if each >= x.high / 6
    )
    ages, rows = np.arange(0, max(ends.values()) * 1.0001, step), []
    for name, each in shown.items():
        if is_exact:
            found = each.cache.once("kaplan-meier", (), partial(kaplan_meier, each.data))
            time, heights = found.time, [found.surviving, *found.bounds(confidence)]
            rows.append(
                [
                    name,
                    *(
                        f"{count:,.0f}"
                        for count in each.cache.once("at risk", step, partial(found.at_risk, ages))
                    ),
                ]
            )
        else:
            steps = each.cache.once("steps", (), partial(nonparametric_cdf, each.data))
            time, heights = steps.time, [1 - steps.fraction]
        kept = spread_ranks(time.size, _MOST_STEPS)
        at = np.concatenate([[0], time[kept], [ends[name]]])
        left, *band = (
            np.concatenate([[1], np.nan_to_num(part[kept]), np.nan_to_num(part[-1:])]) for part in heights
        )
        if with_bounds and band:
            chart.add(
                "band", name, np.repeat(at, 2)[1:], np.repeat(band[0], 2)[:-1], y2=np.repeat(band[1], 2)[:-1]
            )
        grid = np.linspace(0, ends[name], 60)
        chart.add("steps", name, at, left).add("thin", name, grid, each.distribution.reliability(grid))
    header = [words.axis, *(typed(rounded(age, 6)) for age in ages)]
    return [chart, *([Table("Numbers at risk", header, rows)] if rows else [])]
