"""The Two points page's figures, paper and working."""

from weibull_core import Weibull
from weibull_core.distribution import Point
from weibull_core.two_points import paper_point, shape_if_off

from ..display.blocks import Figure, Figures, Table
from ..display.charts import Chart
from ..display.formats import number, typed
from ..display.wording import Words
from .calculator import wind_power
from .paper import add_line, blank_paper


def figures(life: Weibull, words: Words) -> Figures:
    return Figures(
        [
            Figure("Shape β (k)", number(life.shape)),
            Figure("Scale η (λ)", words.amount(life.scale)),
            Figure(words.percentile(0.1), words.amount(life.quantile(0.1))),
            Figure("Median", words.amount(life.median)),
            Figure(words.terms.mean, words.amount(life.mean)),
            *([wind_power(life, words)] if words.kind == "wind" else []),
        ]
    )


def meanings(words: Words) -> dict[str, str]:
    """What the percents can be."""
    names = ("Time below", "Time above") if words.kind == "wind" else ("Failed", "Surviving")
    return dict(zip(("failed", "surviving"), names, strict=True))


def point_name(pair: Point, surviving: bool, words: Words) -> str:
    """A (time, percent) pair in words."""
    shares = {"life": ("failed by", "surviving at"), "wind": ("of the time below", "of the time above")}
    share = shares.get(words.kind, ("broken at", "surviving"))[surviving]
    return f"{typed(pair[1])}% {share} {words.with_unit(typed(pair[0]))}"


def paper(life: Weibull, points: list[Point], words: Words) -> Chart:
    times = [*life.quantile([0.01, 0.99]), *(time for time, _ in points)]
    chart = blank_paper("Weibull paper", times, [fraction for _, fraction in points], words, height=380)
    chart.legend = False
    add_line(chart, "Line", life)
    for time, fraction in points:
        chart.mark("Given points", time, fraction, tip=point_name((time, 100 * fraction), False, words))
    return chart


def sensitivity(life: Weibull, pairs: tuple[Point, Point], surviving: bool, words: Words) -> Table:
    def cell(shape: float | None) -> str:
        return "no solution" if shape is None else f"{number(shape)} ({shape / life.shape - 1:+.1%})"

    names = [f"{name} {place}" for place in (1, 2) for name in (words.terms.quantity, "Percent")]
    low, high = (shape_if_off(pairs, surviving, error) for error in (-0.05, 0.05))
    rows = [(name, cell(a), cell(b)) for name, a, b in zip(names, low, high, strict=True)]
    return Table("The shape, if one input is 5% off", ("Input", "5% lower", "5% higher"), rows)


def _tex(value: float) -> str:
    mantissa, _, exponent = f"{value:.5g}".partition("e")
    text = rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa
    return text


def steps(life: Weibull, points: list[Point]) -> str:
    (x1, y1), (x2, y2) = (map(_tex, paper_point(point)) for point in points)
    return rf"""
**Worked steps**

1. On Weibull paper, $x = \ln t$ and $y = \ln(-\ln(1-F))$.
2. Point 1 is at $x_1 = {x1}$, $y_1 = {y1}$.
3. Point 2 is at $x_2 = {x2}$, $y_2 = {y2}$.
4. The shape is the slope: $\beta = (y_2 - y_1)/(x_2 - x_1) = {_tex(life.shape)}$.
5. The scale is where $y = 0$: $\eta = \exp(x_1 - y_1/\beta) = {_tex(life.scale)}$.
"""


def moment_steps(life: Weibull) -> str:
    return rf"""
**Worked steps**

1. The standard deviation over the mean is $c = {_tex(life.std / life.mean)}$.
2. Solve $\Gamma(1+2/\beta)\,/\,\Gamma(1+1/\beta)^2 = 1 + c^2$ for the shape: $\beta = {_tex(life.shape)}$.
3. The scale is the mean over $\Gamma(1+1/\beta)$: $\eta = {_tex(life.scale)}$.
"""
