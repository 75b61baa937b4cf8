"""The Calculator's four curves, with the figures that follow its sliders."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from html import escape

import numpy as np

from weibull_core import Life, with_zeros
from weibull_core.numerics import Numbers
from weibull_core.paper import paper_height

from ..display.blocks import Figure, Figures
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import number, percent, rounded, typed
from ..display.frames import ANSWER, Frames, figure_texts, rows_of
from ..display.vega import COLOURS
from ..display.wording import KINDS, Words, life_reading
from ..internals import dom
from .bathtub import bathtub_dot
from .wind import Site

_BULK = np.linspace(-7, 2.2, 40)  # Heights on Weibull paper.
CURVES = ("pdf", "cdf", "reliability", "hazard")


@dataclass(frozen=True)
class Limits:
    """The limits of the four charts."""

    start: float
    end: float
    density: float
    hazard: float


def _only_falls(life: Life) -> bool:
    return all(part.starts_infinite for part in life.parts)


def limits_for(lives: list[Life], marks: list[float], before: Limits | None) -> Limits:
    """Limits that show every curve. Those of `before` stay as long as they serve."""
    spans = [life.landmarks(paper_height([0.001, 0.9 if _only_falls(life) else 0.99])) for life in lives]
    shown = np.concatenate([[mark for mark in marks if mark < math.inf], *spans])
    first, last = shown.min(), shown.max()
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

    def ages(life: Life) -> np.ndarray:
        # Below shape 1 both curves rise without limit at the start, so that part is left off.
        skip = life.earliest + 0.02 * (end - start) * life.starts_infinite
        return np.clip(life.landmarks(_BULK[:-3]), skip, max(skip, end))

    density = max(life.pdf(ages(life)).max() for life in lives)
    hazard = max(life.hazard(ages(life)).max() for life in lives)
    return Limits(
        start, end, top(density, before.density if before else 0), top(hazard, before.hazard if before else 0)
    )


def parameters(life: Life) -> str:
    """Of a pin, which is one Weibull."""
    one = life.weibull
    assert one is not None
    location = f", γ {one.location:.4g}" if one.location else ""
    zeros = f", {percent(life.zero_share)} at 0" if life.zero_share else ""
    return f"β {one.shape:.6g}, η {one.scale:,.7g}{location}{zeros}"


def named_pins(pins: Iterable[tuple[str, Life]]) -> dict[str, Life]:
    """Each under the user's name for it, or its parameters. No two series may share a name."""
    named: dict[str, Life] = {}
    for name, life in pins:
        is_taken = name in (*named, "Current", "Percentile", *(each.quantity for each in KINDS.values()))
        named[f"{name} ({parameters(life)})" if is_taken else name or parameters(life)] = life
    return named


@dataclass(frozen=True)
class Calculation:
    """What the four sliders set. Any of them may be a column, with a row for each position of a slider."""

    life: Life
    time: Numbers
    fraction: Numbers
    words: Words

    def moved(self, **parameters: Numbers) -> "Calculation":
        """With another shape or scale for its one Weibull."""
        assert self.life.weibull is not None
        return replace(self, life=with_zeros(replace(self.life.weibull, **parameters), self.life.zero_share))

    def charts(self, limits: Limits) -> list[Chart]:
        """The curves with their two markers."""
        life, ages, charts = self.life, _ages(self.life, limits), _blank_charts(limits, self.words)
        for curve, chart in charts.items():
            chart.add("line", "Current", ages, getattr(life, curve)(ages))
            for mark, series, at in self._marks():
                value = getattr(life, curve)(at)
                tip = "" if np.ndim(value) else f"{self._name(mark, at)}: {_writer(chart.y)(value)}"
                place = np.clip(at, limits.start, limits.end), np.minimum(value, chart.y.high)
                chart.mark(series, *place, tip, mark=mark)
        return list(charts.values())

    def _marks(self) -> list[tuple[str, str, Numbers]]:
        return [
            ("marker", self.words.terms.quantity, self.time),
            ("diamond", "Percentile", self.life.quantile(self.fraction)),
        ]

    def _name(self, mark: str, at: float) -> str:
        words = self.words
        return (
            words.with_unit(typed(at))
            if mark == "marker"
            else f"{words.percentile(self.fraction)}, {words.amount(at)}"
        )

    def full_charts(self, pins: Mapping[str, Life], limits: Limits) -> list[Chart]:
        """With the pins, the tooltips and a caption, none of which moves during a drag."""
        charts, spots = self.charts(limits), np.linspace(limits.start, limits.end, 31)[1:]
        named = [f"{name}: {parameters(pin)}" for name, pin in pins.items() if parameters(pin) not in name]
        for chart, curve in zip(charts, CURVES, strict=True):
            chart.caption = "; ".join([f"Current: {self.words.parameters(self.life)}", *named])
            for name, pin in pins.items():
                chart.add("dashed", name, _ages(pin, limits), getattr(pin, curve)(_ages(pin, limits)))
            values = getattr(self.life, curve)(spots)
            tips = [
                f"{self.words.amount(t)}: {_writer(chart.y)(value)}"
                for t, value in zip(spots, values, strict=True)
            ]
            chart.add("hover", "Current", spots, values, tips=tips)
        return charts

    def headlines(self) -> list[Figures]:
        """One for each position."""
        life, words = self.life, self.words
        columns = (
            self.time,
            self.fraction,
            life.cdf(self.time),
            life.reliability(self.time),
            life.quantile(self.fraction),
            life.mean,
        )
        return [
            Figures(
                [
                    Figure(
                        words.above(words.with_unit(typed(time))),
                        percent(surviving, failed if time <= life.earliest and not life.zero_share else None),
                    ),
                    Figure(words.below(words.with_unit(typed(time))), percent(failed)),
                    Figure(words.percentile(fraction), words.amount(age)),
                    Figure(words.terms.mean, words.amount(mean)),
                ]
            )
            for time, fraction, failed, surviving, age, mean in rows_of(*columns)
        ]

    def frames(self, limits: Limits, site: Site | None = None) -> Frames:
        texts = figure_texts("headline", self.headlines())
        texts |= figure_texts("wind", site.figures(self.life)) if site else {}
        if np.ndim(self.life.mean):
            lives = list(map(self.life.row, range(np.size(self.life.mean))))
            texts[dom.within("parameters", "p")] = list(map(self.words.parameters, lives))
        if self.life.weibull and np.ndim(self.life.weibull.shape):
            texts[ANSWER] = [life_reading(each, self.words) for each in lives]
            dots = list(map(bathtub_dot, self.life.weibull.shape.ravel()))
            texts |= {
                dom.within("bathtub", f"circle@{name}"): [f"{dot[place]:.1f}" for dot in dots]
                for place, name in enumerate(("cx", "cy"))
            }
        return Frames(self.charts(limits), texts)


def _blank_charts(limits: Limits, words: Words) -> dict[str, Chart]:
    terms, x = words.terms, Axis(words.axis, limits.start, limits.end)
    axes = [
        ("Density (PDF)", Axis(f"Density {words.per_unit}", 0, limits.density)),
        (f"{terms.below} (CDF)", Axis(terms.below, 0, 1, "percent")),
        (terms.above, Axis(terms.above, 0, 1, "percent")),
        ("Hazard", Axis(f"Hazard {words.per_unit}", 0, limits.hazard)),
    ]
    return {
        curve: Chart(title, x, y, height=235, legend=False, name=curve)
        for (title, y), curve in zip(axes, CURVES, strict=True)
    }


def alone(curve: str, lives: Mapping[str, Life], words: Words) -> Chart:
    """One of the four curves, for each of some named models."""
    limits = limits_for(list(lives.values()), [], None)
    chart = replace(_blank_charts(limits, words)[curve], legend=True)
    for name, life in lives.items():
        chart.add("line", name, _ages(life, limits), getattr(life, curve)(_ages(life, limits)))
    return chart


def _ages(life: Life, limits: Limits) -> np.ndarray:
    """Evenly across the chart, and more closely where the curve's bulk is."""
    bulk = np.clip(life.landmarks(_BULK), limits.start, limits.end)
    even = np.broadcast_to(np.linspace(limits.start, limits.end, bulk.shape[-1]), bulk.shape)
    return np.sort(np.concatenate([even, bulk], axis=-1))


def _writer(axis: Axis) -> Callable[[float], str]:
    return percent if axis.style == "percent" else number


def key_html(pins: Iterable[str], words: Words) -> str:
    """One legend for all four charts."""
    entries = [("━", "current"), ("●", f"chosen {words.terms.quantity.lower()}"), ("◆", "chosen percentile")]
    entries += [("╍", name) for name in pins]
    return "".join(
        f'<span style="display:inline-block;margin-right:1.2em;font-size:.85rem">'
        f'<b style="color:{colour}">{sign}</b> {escape(name)}</span>'
        for (sign, name), colour in zip(entries, COLOURS, strict=False)
    )
