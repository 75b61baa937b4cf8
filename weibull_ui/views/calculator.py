"""The Calculator's curves, figures and sketch."""

import math
from dataclasses import dataclass, replace

import numpy as np

from weibull_core import Weibull, WeibullError
from weibull_core.distribution import paper_fraction
from weibull_core.wind import SEA_LEVEL_AIR, power_density, speed_factor

from ..display.blocks import Block, Figure, Figures, Table
from ..display.charts import COLOURS, GREY, Axis, Chart, span_axis
from ..display.formats import level, number, percent, rounded, typed
from ..display.wording import Words

B_LIVES = (0.01, 0.05, 0.10, 0.50, 0.90)
FORMULAS = r"""
With $z = (t - \gamma)/\eta$ for a location $\gamma$, which is usually 0:

| | |
|---|---|
| Cumulative hazard | $H(t) = z^\beta$ |
| Reliability and CDF | $R(t) = e^{-H(t)}$, $\; F(t) = 1 - R(t)$ |
| Hazard and PDF | $h(t) = \frac{\beta}{\eta} z^{\beta-1}$, $\; f(t) = h(t)\,R(t)$ |
| Percentile | $t_p = \gamma + \eta\,[-\ln(1-p)]^{1/\beta}$ |
| Mean | $\gamma + \eta\,\Gamma(1 + 1/\beta)$ |
| Variance | $\eta^2\,[\Gamma(1 + 2/\beta) - \Gamma(1 + 1/\beta)^2]$ |
| Mode, for $\beta > 1$ | $\gamma + \eta\,(1 - 1/\beta)^{1/\beta}$ |
| From $a$ on to $b$ | $R(b)/R(a)$ |
| Mean remaining beyond $a$ | $\int_a^\infty R(t)\,dt \,/\, R(a)$ |
| Wind power density | $\frac12 \rho\,\eta^3\,\Gamma(1 + 3/\beta)$ |
"""
_BULK = paper_fraction(np.linspace(-7, 2.2, 45))


@dataclass(frozen=True)
class Frame:
    """The limits of the four charts."""

    start: float
    end: float
    density: float
    hazard: float


def frame_for(lives: list[Weibull], marks: list[float], before: Frame | None) -> Frame:
    """Limits that show every curve. Those of `before` stay as long as they serve."""
    first = min(*marks, *(life.quantile(0.001) for life in lives))
    last = max(*marks, *(life.quantile(0.99 if life.shape >= 1 else 0.9) for life in lives))
    last = min(max(float(last), 1e-290), 1e290)
    start, end = 0.0, rounded(1.3 * last)
    if first > 0.8 * last:  # A very steep distribution is one spike on an axis from 0.
        width = max(last - first, 1e-9 * last)
        digits = 2 + math.ceil(math.log10(last / width))
        start, end = rounded(first - 0.3 * width, digits), rounded(last + 0.3 * width, digits)
    if (
        before
        and before.start <= first
        and last <= before.end
        and before.end - before.start < 2 * (end - start)
    ):
        start, end = before.start, before.end

    def top(peak: float, old: float) -> float:
        return old if peak <= old < 3 * peak else span_axis("", [1.25 * peak]).high

    def ages(life: Weibull) -> np.ndarray:
        # Below shape 1 both curves rise without limit at the start, so that part is left off.
        skip = life.location + (0.02 * (end - start) if life.shape < 1 else 0)
        return np.clip(life.quantile(_BULK[:-3]), skip, max(skip, end))

    density = max(life.pdf(ages(life)).max() for life in lives)
    hazard = max(life.hazard(ages(life)).max() for life in lives)
    return Frame(
        start, end, top(density, before.density if before else 0), top(hazard, before.hazard if before else 0)
    )


def pin_name(life: Weibull) -> str:
    location = f", γ {life.location:.4g}" if life.location else ""
    return f"β {life.shape:.6g}, η {life.scale:,.7g}{location}"


def curves(
    life: Weibull, pins: list[Weibull], time: float, fraction: float, frame: Frame, words: Words, tips: bool
) -> list[Chart]:
    x, terms = Axis(words.axis, frame.start, frame.end), words.terms
    plots = [
        ("Density (PDF)", Weibull.pdf, Axis(f"Density {words.per_unit}", 0, frame.density)),
        (f"{terms.below} (CDF)", Weibull.cdf, Axis(terms.below, 0, 1, "percent")),
        (terms.above, Weibull.reliability, Axis(terms.above, 0, 1, "percent")),
        ("Hazard", Weibull.hazard, Axis(f"Hazard {words.per_unit}", 0, frame.hazard)),
    ]
    even = np.linspace(frame.start, frame.end, 60)
    grids = [
        np.unique(np.clip(np.append(even, each.quantile(_BULK)), frame.start, frame.end))
        for each in (life, *pins)
    ]
    marks = [
        ("marker", terms.quantity, time, words.with_unit(typed(time))),
        (
            "diamond",
            "Percentile",
            (age := life.quantile(fraction)),
            f"{words.percentile(fraction)}, {words.amount(age)}",
        ),
    ]
    charts = []
    for title, function, y in plots:
        write = percent if y.style == "percent" else number
        chart = Chart(title, x, y, height=235, legend=False)
        chart.add("line", "Current", grids[0], function(life, grids[0]))
        for mark, series, at, name in marks:
            value = function(life, at)
            chart.mark(series, min(at, frame.end), min(value, y.high), f"{name}: {write(value)}", mark=mark)
        for pin, grid in zip(pins, grids[1:], strict=True):
            chart.add("dashed", pin_name(pin), grid, function(pin, grid))
        spots = even[1::2] if tips else even[:0]
        values = function(life, spots)
        notes = [f"{words.amount(t)}: {write(value)}" for t, value in zip(spots, values, strict=True)]
        charts.append(chart.add("hover", "Current", spots, values, tips=notes))
    return charts


def key_html(pins: list[Weibull], words: Words) -> str:
    """One legend for all four charts."""
    entries = [("━", "current"), ("●", f"chosen {words.terms.quantity.lower()}"), ("◆", "chosen percentile")]
    entries += [("╍", pin_name(pin)) for pin in pins]
    return "".join(
        '<span style="display:inline-block;margin-right:1.2em;font-size:.85rem"><b '
        f'style="color:{colour}">{sign}</b> {name}</span>'
        for (sign, name), colour in zip(entries, COLOURS, strict=False)
    )


def headline(life: Weibull, time: float, fraction: float, words: Words) -> Figures:
    at, failed, surviving = words.with_unit(typed(time)), life.cdf(time), life.reliability(time)
    return Figures(
        [
            Figure(words.above(at), percent(surviving, failed if time <= life.location else None)),
            Figure(words.below(at), percent(failed)),
            Figure(words.percentile(fraction), words.amount(life.quantile(fraction))),
            Figure(words.terms.mean, words.amount(life.mean)),
        ]
    )


def wind_power(life: Weibull, words: Words) -> Figure:
    try:
        return Figure(
            f"Power density (air {SEA_LEVEL_AIR} kg/m³)", f"{number(power_density(life, words.unit))} W/m²"
        )
    except WeibullError:
        return Figure("Power density", "needs a speed unit", "m/s, km/h, mph, knots or ft/s")


def knows_speed_unit(words: Words) -> bool:
    try:
        return bool(speed_factor(words.unit))
    except WeibullError:
        return False


def wind_figures(life: Weibull, cut_in: float, cut_out: float, words: Words) -> Figures:
    running = Figure("Time between cut-in and cut-out", percent(life.probability_between(cut_in, cut_out)))
    return Figures([wind_power(life, words), running])


def summary(life: Weibull, words: Words) -> Table:
    squared = f" ({words.unit})²" if words.unit else ""
    rows = [
        (words.terms.mean, words.amount(life.mean)),
        ("Median", words.amount(life.median)),
        ("Mode", words.amount(life.mode)),
        ("Standard deviation", words.amount(life.std)),
        ("Variance", number(life.variance) + squared),
    ]
    return Table("The distribution", (), rows)


def at_time(life: Weibull, time: float, other: float, words: Words) -> Table:
    first, last = sorted((time, other))
    start, end = typed(first), words.with_unit(typed(last))
    between, onward, remaining = {
        "life": (
            f"Fails between {start} and {end}",
            f"Lasts to {end}, if working at {start}",
            "Mean remaining life",
        ),
        "wind": (
            f"Time between {start} and {end}",
            f"Above {end}, when above {start}",
            "Mean excess, when above",
        ),
        "strength": (
            f"Breaks between {start} and {end}",
            f"Survives {end}, if proven to {start}",
            "Mean reserve of strength",
        ),
    }[words.kind]
    rows = [
        (f"Density ({words.per_unit})", number(life.pdf(time))),
        (f"Hazard ({words.per_unit})", number(life.hazard(time))),
        ("Cumulative hazard", number(life.cumulative_hazard(time))),
        (remaining, words.amount(life.mean_remaining_life(time))),
        (between, percent(life.probability_between(first, last))),
        (onward, percent(life.conditional_reliability(first, last - first))),
    ]
    return Table(f"At {words.with_unit(typed(time))}", (), rows)


def b_lives(life: Weibull, words: Words) -> Table:
    rows = [(words.percentile(fraction), words.amount(life.quantile(fraction))) for fraction in B_LIVES]
    return Table("B-lives" if words.kind == "life" else "Percentiles", (), rows)


def b_life_rows(life: Weibull, words: Words) -> list[list[str | float]]:
    header: list[str | float] = [
        "percentile",
        words.terms.below.lower(),
        words.terms.quantity.lower(),
        "unit",
    ]
    return [header] + [[f"B{100 * p:g}", level(p), float(life.quantile(p)), words.unit] for p in B_LIVES]


def for_report(life: Weibull, pins: list[Weibull], time: float, fraction: float, words: Words) -> list[Block]:
    frame = frame_for([life, *pins], [time, life.quantile(fraction)], None)
    charts = curves(life, pins, time, fraction, frame, words, tips=False)
    return [
        headline(life, time, fraction, words),
        *(replace(chart, legend=True) for chart in charts[::2]),
        b_lives(life, words),
    ]


def bathtub_svg(shape: float) -> str:
    """A sketch, not a plot: the dot slides along the tub as the shape goes from 0.3 to 6."""
    x = float(np.interp(shape, [0.3, 0.95, 1.05, 4, 6], [8, 60, 112, 160, 172]))

    def y(at: float) -> float:
        return 50 - 42 * (max(60 - at, 0) / 52) ** 2 - 42 * (max(at - 112, 0) / 60) ** 2

    line = " ".join(f"{at},{y(at):.1f}" for at in range(8, 173, 4))
    names = "".join(
        f'<text x="{at}" y="68">{name}</text>'
        for at, name in ((28, "early"), (86, "random"), (148, "wear-out"))
    )
    return (
        '<svg viewBox="0 0 180 72" width="180" height="72" role="img" aria-label="Where this shape sits '
        'on the bathtub curve">'
        f'<polyline points="{line}" fill="none" stroke="{GREY}" stroke-width="2"/>'
        f'<circle cx="{x:.1f}" cy="{y(x):.1f}" r="6" fill="{COLOURS[0]}"/>'
        f'<g font-size="12" text-anchor="middle" fill="currentColor">{names}</g></svg>'
    )
