"""The Two points page's figures, paper and working."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from weibull_core import Weibull, through_point, through_point_and_mean
from weibull_core.distribution import Point
from weibull_core.errors import or_none
from weibull_core.numerics import FloatArray
from weibull_core.two_points import as_failed, paper_point, shape_if_off

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Axis, Chart, paper_axis, paper_grid, span_axis
from ..display.formats import number, rounded, typed
from ..display.frames import ANSWER, Frames, figure_texts
from ..display.wording import Words, shape_reading
from .paper import add_line
from .wind import wind_power

_NO_LINE = "No Weibull goes through these points."


@dataclass(frozen=True, kw_only=True)
class Given:
    """What the line is to go through.

    `values` holds some of time_1, percent_1, time_2, percent_2, mean, std and known_shape.
    """

    values: Mapping[str, float]
    are_surviving: bool
    prefers_flatter: bool
    words: Words

    @property
    def pairs(self) -> list[Point]:
        """As typed: (time, percent)."""
        return [
            (self.values[f"time_{n}"], self.values[f"percent_{n}"])
            for n in (1, 2)
            if f"time_{n}" in self.values
        ]

    @property
    def points(self) -> list[Point]:
        return [as_failed(pair, self.are_surviving) for pair in self.pairs]

    def lives(self) -> list[Weibull]:
        """The one to go on with first. A point and a mean can fit two."""
        values, points = self.values, self.points
        if "std" in values:
            return [Weibull.from_mean_and_std(values["mean"], values["std"])]
        if "mean" in values:
            return through_point_and_mean(points[0], values["mean"])[:: -1 if self.prefers_flatter else 1]
        return [
            through_point(points[0], values["known_shape"])
            if len(points) == 1
            else Weibull.from_two_points(*points)
        ]

    def life(self) -> Weibull:
        return self.lives()[0]

    def told(self) -> str:
        parts = [point_name(pair, self.are_surviving, self.words) for pair in self.pairs]
        for key, name in (("mean", "mean"), ("std", "standard deviation")):
            parts += (
                [f"a {name} of {self.words.with_unit(typed(self.values[key]))}"] if key in self.values else []
            )
        parts += [f"a shape of {typed(self.values['known_shape'])}"] if "known_shape" in self.values else []
        return "; ".join(parts)

    def answer(self) -> Text:
        life, *others = self.lives()
        if others:
            shapes = f"{number(life.shape)}, which is shown, and {number(others[0].shape)}"
            return Text(
                f"Two shapes fit this point and mean: {shapes}. Another point would tell them apart.",
                "answer",
            )
        return Text(shape_reading(life.shape, self.words), "answer")

    def time_axis(self, before: Axis | None) -> Axis:
        """That of `before` stays as long as it serves, since the sliders for the times span it."""
        times = [time for time, _ in self.pairs]
        if life := or_none(self.life):
            times += list(life.quantile([0.05, 0.95]))
        axis = span_axis(self.words.axis, times, "log")
        room = min((axis.high / axis.low) ** 0.3, 3)
        if (
            before
            and before.title == axis.title
            and axis.low / room**4 < before.low <= axis.low
            and axis.high <= before.high < axis.high * room**4
        ):
            return before
        digits = 2 if room > 1.1 else 6
        return replace(axis, low=rounded(axis.low / room, digits), high=rounded(axis.high * room, digits))

    def paper(self, x: Axis) -> Chart:
        life, *others = self.lives()
        chart = self._blank_paper(x)
        chart.caption, chart.legend = f"{self.words.parameters(life)}, from {self.told()}.", bool(others)
        add_line(chart, f"Shape {number(life.shape)}" if others else "Line", life)
        for pair, point in zip(self.pairs, self.points, strict=True):
            chart.mark("Given", *point, tip=point_name(pair, self.are_surviving, self.words))
        for other in others:
            add_line(chart, f"Shape {number(other.shape)}", other, "dashed")
        return chart

    def _blank_paper(self, x: Axis) -> Chart:
        y = paper_axis(self.words.terms.below, [fraction for _, fraction in self.points])
        return Chart("Weibull paper", x, y, height=380, name="paper")

    def frames(self, x: Axis, key: str, column: FloatArray) -> Frames:
        """With one of the values at each position of its slider."""
        moved = [replace(self, values={**self.values, key: value}) for value in column.ravel().tolist()]
        chart, shown, answers = self._blank_paper(x), [], []
        fractions = paper_grid(chart.y, 60)
        ages = np.full((len(moved), fractions.size), np.nan)
        none = Figures([Figure(item.label, "none") for item in figures(self.life(), self.words).items])
        for row, each in enumerate(moved):
            if (life := or_none(each.life)) is None:
                shown.append(none)
                answers.append(_NO_LINE)
            else:
                ages[row] = life.quantile(fractions)
                shown.append(figures(life, self.words))
                answers.append(
                    each.answer().text if "mean" in self.values else shape_reading(life.shape, self.words)
                )
        chart.add("line", "Line", ages, fractions)
        for points in np.array([each.points for each in moved]).transpose(1, 2, 0):
            chart.mark("Given", points[0][:, None], points[1][:, None], tip="")
        return Frames([chart], figure_texts("headline", shown) | {ANSWER: answers})

    def both_shapes(self) -> list[Block]:
        columns = [figures(life, self.words).items for life in self.lives()]
        rows = [[cells[0].label, *(cell.value for cell in cells)] for cells in zip(*columns, strict=True)]
        return [Table("The two solutions", ("", "Shown", "The other"), rows)] if len(columns) > 1 else []

    def working(self) -> str:
        life, points = self.life(), self.points
        if len(points) != 1:
            return _steps(life, points) if points else _moment_steps(life)
        x, y = map(_tex, paper_point(points[0]))
        shape = (
            r"Solve $\ln\Gamma(1+1/\beta) - y/\beta = \ln(\text{mean}) - x$ for the shape"
            if "mean" in self.values
            else "The shape is known"
        )
        return rf"""
**Worked steps**

1. On Weibull paper the point is at $x = \ln t = {x}$ and $y = \ln(-\ln(1-F)) = {y}$.
2. {shape}: $\beta = {_tex(life.shape)}$.
3. The scale is where $y = 0$: $\eta = \exp(x - y/\beta) = {_tex(life.scale)}$.
"""


def figures(life: Weibull, words: Words) -> Figures:
    b10, median = life.quantile([0.1, 0.5])
    return Figures(
        [
            Figure(words.terms.shape, number(life.shape)),
            Figure(words.terms.scale, words.amount(life.scale)),
            Figure(words.percentile(0.1), words.amount(b10)),
            Figure("Median", words.amount(median)),
            Figure(words.terms.mean, words.amount(life.mean)),
            *([wind_power(life, words)] if words.kind == "wind" else []),
        ]
    )


def meanings(words: Words) -> dict[str, str]:
    """What the percents can be."""
    names = {"wind": ("Time below", "Time above"), "survival": ("Events", "Surviving")}.get(
        words.kind, ("Failed", "Surviving")
    )
    return dict(zip(("failed", "surviving"), names, strict=True))


def point_name(pair: Point, surviving: bool, words: Words) -> str:
    """A (time, percent) pair in words."""
    shares = {
        "life": ("failed by", "surviving at"),
        "survival": ("had the event by", "surviving at"),
        "wind": ("of the time below", "of the time above"),
    }
    share = shares.get(words.kind, ("broken at", "surviving"))[surviving]
    return f"{typed(pair[1])}% {share} {words.with_unit(typed(pair[0]))}"


def sensitivity(given: Given) -> Table:
    life, words, (first, second) = given.life(), given.words, given.pairs

    def cell(shape: float | None) -> str:
        return "no solution" if shape is None else f"{number(shape)} ({shape / life.shape - 1:+.1%})"

    names = [f"{name} {place}" for place in (1, 2) for name in (words.terms.quantity, "Percent")]
    low, high = (shape_if_off((first, second), given.are_surviving, error) for error in (-0.05, 0.05))
    rows = [(name, cell(a), cell(b)) for name, a, b in zip(names, low, high, strict=True)]
    return Table("The shape, if one input is 5% off", ("Input", "5% lower", "5% higher"), rows)


def _tex(value: float) -> str:
    mantissa, _, exponent = f"{value:.5g}".partition("e")
    text = rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa
    return text


def _steps(life: Weibull, points: list[Point]) -> str:
    (x1, y1), (x2, y2) = (map(_tex, paper_point(point)) for point in points)
    return rf"""
**Worked steps**

1. On Weibull paper, $x = \ln t$ and $y = \ln(-\ln(1-F))$.
2. Point 1 is at $x_1 = {x1}$, $y_1 = {y1}$.
3. Point 2 is at $x_2 = {x2}$, $y_2 = {y2}$.
4. The shape is the slope: $\beta = (y_2 - y_1)/(x_2 - x_1) = {_tex(life.shape)}$.
5. The scale is where $y = 0$: $\eta = \exp(x_1 - y_1/\beta) = {_tex(life.scale)}$.
"""


def _moment_steps(life: Weibull) -> str:
    return rf"""
**Worked steps**

1. The standard deviation over the mean is $c = {_tex(life.std / life.mean)}$.
2. Solve $\Gamma(1+2/\beta)\,/\,\Gamma(1+1/\beta)^2 = 1 + c^2$ for the shape: $\beta = {_tex(life.shape)}$.
3. The scale is the mean over $\Gamma(1+1/\beta)$: $\eta = {_tex(life.scale)}$.
"""
