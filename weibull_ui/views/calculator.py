"""The Calculator's curves, figures and sketch."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from html import escape

import numpy as np

from weibull_core import Weibull, WeibullError
from weibull_core.decisions.wind import SEA_LEVEL_AIR, power_density, speed_factor
from weibull_core.distribution import paper_height
from weibull_core.life import Life
from weibull_core.models.zeros import with_zeros, zero_share
from weibull_core.numerics import Numbers

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import level, number, percent, rounded, typed
from ..display.frames import Frames, figure_texts, rows_of
from ..display.vega import COLOURS, GREY
from ..display.wording import KINDS, Words, life_reading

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
_BULK = np.linspace(-7, 2.2, 40)  # Heights on Weibull paper.
_CURVES = ("pdf", "cdf", "reliability", "hazard")


@dataclass(frozen=True)
class Frame:
    """The limits of the four charts."""

    start: float
    end: float
    density: float
    hazard: float


def _only_falls(life: Life) -> bool:
    return all(part.shape < 1 for part in life.parts)


def frame_for(lives: list[Life], marks: list[float], before: Frame | None) -> Frame:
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
        skip = life.earliest + 0.02 * (end - start) * any(part.shape < 1 for part in life.parts)
        return np.clip(life.landmarks(_BULK[:-3]), skip, max(skip, end))

    density = max(life.pdf(ages(life)).max() for life in lives)
    hazard = max(life.hazard(ages(life)).max() for life in lives)
    return Frame(
        start, end, top(density, before.density if before else 0), top(hazard, before.hazard if before else 0)
    )


def parameters(life: Life) -> str:
    """Of a pin, which is one Weibull."""
    [one] = life.parts
    location = f", γ {one.location:.4g}" if one.location else ""
    zeros = f", {percent(zero_share(life))} at 0" if zero_share(life) else ""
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
        return replace(
            self, life=with_zeros(replace(self.life.parts[0], **parameters), zero_share(self.life))
        )

    def charts(self, frame: Frame) -> list[Chart]:
        """The curves with their two markers."""
        life, terms, x = self.life, self.words.terms, Axis(self.words.axis, frame.start, frame.end)
        axes = [
            ("Density (PDF)", Axis(f"Density {self.words.per_unit}", 0, frame.density)),
            (f"{terms.below} (CDF)", Axis(terms.below, 0, 1, "percent")),
            (terms.above, Axis(terms.above, 0, 1, "percent")),
            ("Hazard", Axis(f"Hazard {self.words.per_unit}", 0, frame.hazard)),
        ]
        ages, charts = _ages(life, frame), []
        for (title, y), curve in zip(axes, _CURVES, strict=True):
            chart = Chart(title, x, y, height=235, legend=False, name=curve)
            chart.add("line", "Current", ages, getattr(life, curve)(ages))
            for mark, series, at in self._marks():
                value = getattr(life, curve)(at)
                tip = "" if np.ndim(value) else f"{self._name(mark, at)}: {_writer(y)(value)}"
                chart.mark(
                    series, np.clip(at, frame.start, frame.end), np.minimum(value, y.high), tip, mark=mark
                )
            charts.append(chart)
        return charts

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

    def full_charts(self, pins: Mapping[str, Life], frame: Frame) -> list[Chart]:
        """With the pins, the tooltips and a caption, none of which moves during a drag."""
        charts, spots = self.charts(frame), np.linspace(frame.start, frame.end, 31)[1:]
        named = [f"{name}: {parameters(pin)}" for name, pin in pins.items() if parameters(pin) not in name]
        for chart, curve in zip(charts, _CURVES, strict=True):
            chart.caption = "; ".join([f"Current: {self.words.parameters(self.life)}", *named])
            for name, pin in pins.items():
                chart.add("dashed", name, _ages(pin, frame), getattr(pin, curve)(_ages(pin, frame)))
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
                        percent(
                            surviving, failed if time <= life.earliest and not zero_share(life) else None
                        ),
                    ),
                    Figure(words.below(words.with_unit(typed(time))), percent(failed)),
                    Figure(words.percentile(fraction), words.amount(age)),
                    Figure(words.terms.mean, words.amount(mean)),
                ]
            )
            for time, fraction, failed, surviving, age, mean in rows_of(*columns)
        ]

    def frames(self, frame: Frame) -> Frames:
        texts = figure_texts("headline", self.headlines())
        if np.ndim(self.life.mean):
            lives = list(map(self.life.row, range(np.size(self.life.mean))))
            texts[".st-key-parameters p"] = list(map(self.words.parameters, lives))
        if np.ndim(self.life.parts[0].shape):
            texts[".st-key-reading [data-testid=stAlert] p"] = [
                life_reading(each, self.words) for each in lives
            ]
            dots = [_bathtub_dot(each.parts[0].shape) for each in lives]
            texts |= {
                f".st-key-bathtub circle@{name}": [f"{dot[place]:.1f}" for dot in dots]
                for place, name in enumerate(("cx", "cy"))
            }
        return Frames(self.charts(frame), texts)


def _ages(life: Life, frame: Frame) -> np.ndarray:
    """Evenly across the chart, and more closely where the curve's bulk is."""
    bulk = np.clip(life.landmarks(_BULK), frame.start, frame.end)
    even = np.broadcast_to(np.linspace(frame.start, frame.end, bulk.shape[-1]), bulk.shape)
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


def pin_table(now: Calculation, pins: Mapping[str, Life]) -> Table:
    def figures(life: Life) -> list[Figure]:
        return [
            Figure("Shape β (k)", "; ".join(number(part.shape) for part in life.parts)),
            Figure("Scale η (λ)", "; ".join(now.words.amount(part.scale) for part in life.parts)),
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
    is_worth_it = life.conditional_failure(age, further) < (1 - 1e-9) * life.cdf(further)
    if life.earliest or not (age and further and is_worth_it):
        return [Text(text)]
    burn_in = (
        f"A burn-in of {now} cuts the failures within {ahead} from {percent(life.cdf(further))} to "
        f"{percent(life.conditional_failure(age, further))}, and loses {percent(life.cdf(age))} of "
        "units in the shop."
    )
    return [Text(text), Text(burn_in)]


def wind_power(life: Life, words: Words) -> Figure:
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


def wind_figures(life: Life, cut_in: float, cut_out: float, words: Words) -> Figures:
    running = Figure("Time between cut-in and cut-out", percent(life.probability_between(cut_in, cut_out)))
    return Figures([wind_power(life, words), running])


def summary(life: Life, words: Words) -> Table:
    squared = f" ({words.unit})²" if words.unit else ""
    rows = [
        (words.terms.mean, words.amount(life.mean)),
        ("Median", words.amount(life.median)),
        *([("Mode", words.amount(life.mode))] if isinstance(life, Weibull) else []),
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
    frame = frame_for([now.life, *pins.values()], [now.time, now.life.quantile(now.fraction)], None)
    charts = [replace(chart, legend=True) for chart in now.full_charts(pins, frame)[::2]]
    return [
        now.headlines()[0],
        *charts,
        *([pin_table(now, pins)] if pins else []),
        b_lives(now.life, now.words),
    ]


def _bathtub_height(at: float) -> float:
    return 50 - 42 * (max(60 - at, 0) / 52) ** 2 - 42 * (max(at - 112, 0) / 60) ** 2


def _bathtub_dot(shape: float) -> tuple[float, float]:
    at = float(np.interp(shape, [0.3, 0.95, 1.05, 4, 6], [8, 60, 112, 160, 172]))
    return at, _bathtub_height(at)


def bathtub_svg(shape: float) -> str:
    """A sketch, not a plot: the dot slides along the tub as the shape goes from 0.3 to 6."""
    x, y = _bathtub_dot(shape)
    line = " ".join(f"{at},{_bathtub_height(at):.1f}" for at in range(8, 173, 4))
    names = "".join(
        f'<text x="{at}" y="68">{name}</text>'
        for at, name in ((28, "early"), (86, "random"), (148, "wear-out"))
    )
    return (
        '<svg viewBox="0 0 180 72" width="180" height="72" role="img" aria-label="Where this shape sits '
        'on the bathtub curve">'
        f'<polyline points="{line}" fill="none" stroke="{GREY}" stroke-width="2"/>'
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="6" fill="{COLOURS[0]}"/>'
        f'<g font-size="12" text-anchor="middle" fill="currentColor">{names}</g></svg>'
    )
