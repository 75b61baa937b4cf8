"""The Calculator's tables and formulas."""

from collections.abc import Mapping
from dataclasses import replace

from weibull_core import Life, Lognormal, Weibull

from ..display.blocks import Block, Figure, Table, Text
from ..display.formats import level, number, percent, typed
from ..display.wording import Words
from .curves import Calculation, limits_for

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


def pin_table(now: Calculation, pins: Mapping[str, Life]) -> Table:
    def figures(life: Life) -> list[Figure]:
        parts = [part.weibull for part in life.parts if part.weibull]
        return [
            Figure(now.words.terms.shape, "; ".join(number(part.shape) for part in parts) or "none"),
            Figure(
                now.words.terms.scale, "; ".join(now.words.amount(part.scale) for part in parts) or "none"
            ),
            *replace(now, life=life).headlines()[0].items,
            Figure("Median", now.words.amount(life.median)),
        ]

    columns = [figures(life) for life in (now.life, *pins.values())]
    rows = [[cells[0].label, *(cell.value for cell in cells)] for cells in zip(*columns, strict=True)]
    return Table("Against the pinned curves", ["", "Current", *pins], rows)


def from_here(life: Life, age: float, further: float, words: Words) -> list[Block]:
    """What lies ahead of a unit in service. Where the risk falls with age, running it in buys something."""
    now, ahead = (words.with_unit(typed(value)) for value in (age, further))
    lasting = percent(life.conditional_reliability(age, further), life.conditional_failure(age, further))
    text = (
        f"At {now}, a unit has a {lasting} chance of lasting a further {ahead}. Its mean remaining life is "
        f"{words.amount(life.mean_remaining_life(age))}."
    )
    if words.kind == "survival":
        left = words.amount(life.mean_remaining_life(age))
        return [
            Text(f"Of those who reach {now}, {lasting} last a further {ahead}. The mean time left is {left}.")
        ]
    is_worth_it = life.conditional_failure(age, further) < (1 - 1e-9) * life.cdf(further)
    if life.earliest or not (age and further and is_worth_it):
        return [Text(text)]
    burn_in = (
        f"A burn-in of {now} cuts the failures within {ahead} from {percent(life.cdf(further))} to "
        f"{percent(life.conditional_failure(age, further))}, and loses {percent(life.cdf(age))} of "
        "units during burn-in."
    )
    return [Text(text), Text(burn_in)]


def summary(life: Life, words: Words) -> Table:
    squared = f" ({words.unit})²" if words.unit else ""
    rows = [
        (words.terms.mean, words.amount(life.mean)),
        ("Median", words.amount(life.median)),
        *([("Mode", words.amount(life.mode))] if isinstance(life, Weibull | Lognormal) else []),
        ("Standard deviation", words.amount(life.std)),
        ("Variance", number(life.variance) + squared),
    ]
    return Table("The distribution", (), rows)


def at_time(life: Life, time: float, other: float, words: Words) -> Table:
    first, last = sorted((time, other))
    start, end = typed(first), words.with_unit(typed(last))
    between, onward, remaining = {
        "life": (
            f"Fails between {start} and {end}",
            f"Survives to {end}, if working at {start}",
            "Mean remaining life",
        ),
        "survival": (
            f"Event between {start} and {end}",
            f"Survives to {end}, if to {start}",
            "Mean time left",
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


def b_lives(life: Life, words: Words) -> Table:
    rows = [(words.percentile(fraction), words.amount(life.quantile(fraction))) for fraction in B_LIVES]
    return Table("B-lives" if words.kind == "life" else "Percentiles", (), rows)


def b_life_rows(life: Life, words: Words) -> list[list[str | float]]:
    header: list[str | float] = [
        "percentile",
        words.terms.below.lower(),
        words.terms.quantity.lower(),
        "unit",
    ]
    return [header] + [[f"B{100 * p:g}", level(p), float(life.quantile(p)), words.unit] for p in B_LIVES]


def for_report(now: Calculation, pins: Mapping[str, Life]) -> list[Block]:
    limits = limits_for([now.life, *pins.values()], [now.time, now.life.quantile(now.fraction)], None)
    charts = [replace(chart, legend=True) for chart in now.full_charts(pins, limits)[::2]]
    return [
        now.headlines()[0],
        *charts,
        *([pin_table(now, pins)] if pins else []),
        b_lives(now.life, now.words),
    ]
