"""Stress: life at the use condition, and how far to trust it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from weibull_core import Fit, GroupFits, StressFit, plotting_positions
from weibull_core.diagnosis import ALARM, FEW_FOR_A_MODEL, ROUGH_BOUNDS
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.units import ARRHENIUS_SCALES
from weibull_reader.text.label_units import stress_unit

from ..display.blocks import Block, Figures, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import level, number, p_value, rounded, typed
from ..display.vega import COLOURS
from ..display.wording import Words
from .fit import age_span, bounds_label, bounds_name, estimates
from .paper import add_band, add_line, overlay

LAWS = {law: f"Arrhenius, in {scale}" for law, scale in ARRHENIUS_SCALES.items()}
LAWS |= {"power": "Inverse power", "linear": "Log-linear"}
_LAW_FOR_UNIT = {scale: law for law, scale in ARRHENIUS_SCALES.items()} | {"kV": "power", "V": "power"}
_TERMS = {
    "arrhenius_c": "11604.518 / ({} + 273.15)",
    "arrhenius_f": "11604.518 × 1.8 / ({} + 459.67)",
    "arrhenius_k": "11604.518 / {}",
    "power": "ln({})",
    "linear": "{}",
}
_CLEAR = 0.01  # A p-value.
_SOME_BY_TIME = 0.1  # The c of the conditional weights, above which they are no longer nearly exact.


class StressTest:
    """A stress fit with its columns' names, and each level on its own where there are few enough."""

    def __init__(self, model: StressFit, columns: Sequence[str]) -> None:
        self.model, self.columns = model, columns
        self.parts = {
            self.name(stress): model.data.take(model.level == place)
            for place, stress in enumerate(model.levels)
            if model.has_few_levels
        }
        self.groups = GroupFits(self.parts)
        self.points = {
            name: plotting_positions(data, 150) for name, data in self.parts.items() if data.failures
        }

    def name(self, stress: Sequence[float]) -> str:
        return ", ".join(
            f"{typed(value)} {ARRHENIUS_SCALES[law]}"
            if law in ARRHENIUS_SCALES
            else f"{column} {typed(value)}"
            for value, law, column in zip(stress, self.model.laws, self.columns, strict=True)
        )

    def paper(self, words: Words, also: ArrayLike = ()) -> Chart:
        """Each level's points, with the law's line. One colour is kept for the use level."""
        model = self.model
        lines = {self.name(stress): model.life(stress) for stress in model.levels[: StressFit.MOST_LEVELS]}
        shown = list(self.points.items())[: len(COLOURS) - 1]
        return overlay("Weibull paper", {name: (points, lines[name]) for name, points in shown}, words, also)


def suggestion(column: str, values: np.ndarray) -> tuple[str, float]:
    """The law, if the header settles it, and a use level to start from: the lowest tested."""
    law = _LAW_FOR_UNIT.get(stress_unit(column) or "", "")
    return law, float(np.min(values, where=np.isfinite(values), initial=np.nan_to_num(values).max()))


def reach(values: np.ndarray) -> tuple[float, float]:
    """From as far below the tested stresses as they span, but above 0 if they are, to the highest."""
    known = values[np.isfinite(values)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0, 0)
    span = high - low or abs(high) or 1
    return rounded(max(low - 1.5 * span, low / 5) if low > 0 else low - span, 2), rounded(low + span, 3)


def outcome(
    test: StressTest, use: Sequence[float], result: Fit, confidence: float, words: Words
) -> list[Block]:
    model, life, bounds, where = test.model, result.distribution, result.bounds(confidence), test.name(use)
    paper = test.paper(words, also=life.quantile([0.01, 0.9]))
    paper.caption = f"Use, {where}: {words.parameters(life)}; {paper.caption}"
    add_band(paper, "Normal use", life, bounds)
    add_line(paper, "Normal use", life, "dashed")
    terms = " ".join(
        f"{'−' if slope < 0 else '+'} {abs(slope):.6g} × {_TERMS[law].format(column)}"
        for slope, law, column in zip(model.slopes, model.laws, test.columns, strict=True)
    )
    energy = "".join(
        f" Activation energy {number(slope)} eV."
        for slope, law in zip(model.slopes, model.laws, strict=True)
        if law in ARRHENIUS_SCALES
    )
    return [
        Text(
            f"At {where}, the {words.percentile(0.1)} is {words.amount(life.quantile(0.1))}, "
            f"with {level(confidence)} bounds of {age_span(bounds.quantile(0.1))}.",
            "answer",
        ),
        Figures(estimates(life, bounds, words), bounds_label(bounds)),
        *([paper] if test.points else []),
        _life_chart(test, use, result, confidence, words),
        _reach(test, use),
        *_checks_passed(test),
        *_levels(test, use, words),
        Text(
            f"{' and '.join(LAWS[law] for law in model.laws)}: ln η = {model.intercept:.6g} "
            f"{terms}.{energy} Maximum likelihood, log-likelihood {model.log_likelihood:,.3f}. "
            f"{bounds_name(bounds)}. For more than two stresses or covariates, use a regression package.",
            "note",
        ),
    ]


def _life_chart(
    test: StressTest, use: Sequence[float], result: Fit, confidence: float, words: Words
) -> Chart:
    model, levels = test.model, test.model.levels[:, 0]
    low, high = min(levels.min(), use[0]), max(levels.max(), use[0])
    stresses = np.linspace(low, high, 30)
    ages = np.array([model.life([stress, *use[1:]]).quantile([0.1, 0.5]) for stress in stresses])
    limits, b10 = result.bounds(confidence).quantile(0.1), result.distribution.quantile(0.1)
    # With two stresses, each failure is moved to the use level of the second.
    dots = [
        (stress[0], test.points[name].time * model.acceleration(stress, [stress[0], *use[1:]]))
        for stress in model.levels[: StressFit.MOST_LEVELS]
        if (name := test.name(stress)) in test.points
    ]
    column, scale = test.columns[0], ARRHENIUS_SCALES.get(model.laws[0])
    title = f"{column} ({scale})" if scale and not stress_unit(column) else column
    x = Axis(title, low - 0.05 * (high - low), high + 0.05 * (high - low))
    y = span_axis(
        words.axis,
        np.concatenate([ages.ravel(), np.clip(limits, b10 / 1e3, b10 * 1e3), *(times for _, times in dots)]),
        "log",
    )
    held = f", at {test.columns[1]} {typed(use[1])}" if len(use) > 1 else ""
    chart = (
        Chart(f"Life against stress{held}", x, y, height=430)
        .add("line", "B10", stresses, ages[:, 0])
        .add("dashed", "Median", stresses, ages[:, 1])
    )
    for stress, times in dots:
        chart.add("dots", "Failures", stress, times, tips=[words.amount(time) for time in times])
    chart.add("guide", "", use[0], limits.lower, use[0], limits.upper)
    return chart.add(
        "marker", "B10", use[0], b10, tips=[f"B10 at use: {words.amount(b10)} ({age_span(limits)})"]
    )


def _reach(test: StressTest, use: Sequence[float]) -> Text:
    model = test.model
    reach = model.reach(use).max()
    if reach == 0:
        return Text(
            "The use condition lies within the levels that had failures, so the stress is not extrapolated."
        )
    tested = model.levels[model.failures > 0]
    nearest = tested[np.abs((tested - use) / np.ptp(tested, axis=0)).sum(axis=1).argmin()]
    return Text(
        f"Extrapolation: life in use comes out {number(model.acceleration(nearest, use), 3)} times that at "
        f"{test.name(nearest)}, the nearest level with failures. The step in stress is {reach:.0%} of the "
        "span that had failures. The bounds assume that the law and the failure mode hold that far."
    )


def _scale_diagnostics(column: str, law: str) -> list[Diagnostic]:
    """The header confirms the scale of an Arrhenius law, contradicts it, or leaves it open."""
    scale, unit = ARRHENIUS_SCALES.get(law), stress_unit(column)
    if scale in (None, unit):
        return []
    if unit is None:
        text = f"The header “{column}” names no temperature scale, so {scale} is assumed."
        return [Diagnostic(Kind.STRESS_LAW, Severity.CAUTION, text)]
    way_out = (
        f"Choose the law “{LAWS[_LAW_FOR_UNIT[unit]]}”."
        if unit in _LAW_FOR_UNIT
        else "Choose another law, or give a temperature in °C, °F or K."
    )
    text = f"The column “{column}” is in {unit}, but the chosen law reads it as {scale}. {way_out}"
    return [Diagnostic(Kind.STRESS_LAW, Severity.SERIOUS, text)]


def diagnostics(test: StressTest, use: Sequence[float]) -> list[Diagnostic]:
    model, comparison = test.model, test.groups.comparison
    found = [
        diagnostic
        for pair in zip(test.columns, model.laws, strict=True)
        for diagnostic in _scale_diagnostics(*pair)
    ]
    for column in (name for name, rises in zip(test.columns, model.life_rises, strict=True) if rises):
        text = (
            f"Life rises with “{column}” in these data, which is the wrong way for a stress. Check "
            "the column."
        )
        found.append(Diagnostic(Kind.STRESS_LAW, Severity.SERIOUS, text))
    if model.law_p_value is not None and model.law_p_value < ALARM:
        text = (
            f"The levels do not follow the life-stress law ({p_value(model.law_p_value)}). Try another law, "
            "or filter out a level whose failures differ."
        )
        found.append(Diagnostic(Kind.STRESS_LAW, Severity.SERIOUS, text))
    if comparison and (p := comparison.same_shape_p_value) < ALARM:
        text = f"The levels differ in shape ({p_value(p)}), so the failure mode may change with stress."
        found.append(Diagnostic(Kind.STRESS_LAW, Severity.SERIOUS if p < _CLEAR else Severity.CAUTION, text))
    if model.reach(use).max() > 0:
        text = f"{test.name(use)} is an extrapolation from the levels that had failures."
        found.append(Diagnostic(Kind.BEYOND_STRESSES, Severity.CAUTION, text))
    if model.data.failures < FEW_FOR_A_MODEL and model.censoring_by_time > _SOME_BY_TIME:
        found.append(ROUGH_BOUNDS)
    return found


def _checks_passed(test: StressTest) -> list[Block]:
    law, comparison = test.model.law_p_value, test.groups.comparison
    texts = []
    if law is None:
        texts.append(
            f"The law cannot be checked: that needs {len(test.columns) + 2} to "
            f"{StressFit.MOST_LEVELS} levels."
        )
    elif law >= ALARM:
        texts.append(f"The levels are consistent with the law ({p_value(law)}).")
    if comparison is None:
        texts.append("The common shape cannot be checked: that needs two levels with a fit of their own.")
    elif comparison.same_shape_p_value >= ALARM:
        texts.append(
            f"The levels are consistent with one common shape ({p_value(comparison.same_shape_p_value)})."
        )
    return [Text(" ".join(texts))] if texts else []


def _levels(test: StressTest, use: Sequence[float], words: Words) -> list[Block]:
    rows = [
        (
            name,
            f"{data.failures:,} of {data.units:,}",
            number(test.groups.fits[name].distribution.shape) if name in test.groups.fits else "no fit",
            words.amount(test.model.life(stress).scale),
            number(test.model.acceleration(stress, use)),
        )
        for (name, data), stress in zip(test.parts.items(), test.model.levels, strict=False)
    ]
    return (
        [Table("", ("Level", "Failed", "Own shape", "Scale in the model", "Acceleration factor"), rows)]
        if rows
        else []
    )
