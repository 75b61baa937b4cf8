"""The best replacement age, and what others cost."""

import numpy as np

import weibull_core as wb
from weibull_core import Life, ReplacementCosts

from ..display.blocks import Block, Figures, Text
from ..display.charts import Chart, Hold, span_axis
from ..display.formats import about_percent, level, number, percent, typed
from .decisions import Case, add_ranged

TRIVIAL_SAVING, NEARLY_BEST = 0.01, 0.05


def best_age(life: Life, costs: ReplacementCosts) -> float | None:
    return wb.optimal_replacement(life, costs.planned, costs.failure, TRIVIAL_SAVING).age


def _why_run_to_failure(case: Case, costs: ReplacementCosts) -> str:
    if costs.failure <= costs.planned:
        return "a failure costs no more than a planned change"
    life = case.life
    if np.isinf(life.quantile(1 - 1e-9)) and not life.weibull:
        return "only defective units fail, and a planned change would swap a proven unit for an untried one"
    if not life.hazard_rises:
        return "with a shape of at most 1, a new unit is no safer than an old one"
    return f"planned replacement would save less than {level(TRIVIAL_SAVING)}"


def _wear_warning(case: Case) -> list[Block]:
    result = case.fit
    if (
        result is None
        or result.shape_known
        or result.distribution.earliest
        or result.method == "both"
        or not result.distribution.weibull
    ):
        return []
    low, high = result.once(("shape", case.confidence), lambda: result.bounds(case.confidence).shape)
    text = (
        f"The data do not show wear-out: the shape could be from {number(low, 3)} to {number(high, 3)}. "
        "Unless it is above 1, planned replacement only adds cost."
    )
    return [Text(text, "warning")] if low <= 1 < high else []


def outcome(case: Case, costs: ReplacementCosts, present: float | None, hold: Hold) -> list[Block]:
    if case.has_false_wear_out:
        return [Text("No replacement age can be advised until you say how the ages were rounded.", "answer")]
    model, words = case.uncertain, case.words
    age, doubt = best_age(model.life, costs), _wear_warning(case)
    late = model.life.landmarks([0.5]).max()  # About where the last part has 80% failed.
    rates = model.ranged(
        lambda lives: costs.rate(lives, np.array([age or np.inf, np.inf, present or np.inf]))
    )
    per_time, interval = f"Cost {words.per_unit}", words.with_unit(typed(present or 0))
    items = [case.figure(f"{per_time}, run to failure", rates.at(1), case.money, number)]
    if present:
        items.append(case.figure(f"{per_time} at your {interval}", rates.at(2), case.money, number))
    if age is None:
        sentence = f"Run to failure: {_why_run_to_failure(case, costs)}."
    else:
        saving = model.ranged(lambda lives: costs.saving(lives, np.array([age]))).at(0)
        sentence = (
            f"Replace at {words.with_unit(case.advised(age))}, or on failure if that comes first: "
            f"this saves {(about_percent if model.fit else percent)(saving.value)} against running to "
            f"failure.{case.beyond_data('That age', age)}"
        )
        ages = model.ranged(costs.best_age, 400).at(0)
        if case.is_unstable:
            until = words.with_unit(case.advised(ages.high)) if np.isfinite(ages.high) else "never"
            sentence = (
                f"The best age to replace could be anywhere from {words.with_unit(case.advised(ages.low))} "
                f"to {until}."
            )
        items[:0] = [
            case.figure(
                "Best age", ages, words.amount, lambda end: number(end) if np.isfinite(end) else "never"
            ),
            case.figure("Saving", saving, percent),
            case.figure("Reliability then", model.ranged(lambda lives: 1 - lives.cdf(age)).at(0), percent),
            case.figure(f"{per_time}, at best", rates.at(0), case.money, number),
        ]

    x = hold(
        "replacement age",
        span_axis(
            words.titled("Replacement age"),
            [late, present or 0, 1.3 * (age or 0)]
            if not age or age > 0.1 * late
            else [5 * age, present or 0],
        ),
    )
    y = hold(
        "cost rate",
        span_axis(
            f"{per_time} ({case.currency})" if case.currency else per_time,
            [
                (1.2 if age else 1.6) * rates.value[1] or 3 * costs.rate(model.best, x.high).item(),
                rates.value[2],
            ],
        ),
    )
    grid = x.high * np.linspace(0.05, 1, 60) ** 2
    chart = Chart("Cost rate against replacement age", x, y, caption=case.caption)
    add_ranged(chart, "Planned replacement", grid, model.ranged(lambda lives: costs.rate(lives, grid), 200))
    chart.add("dashed", "Run to failure", [0, x.high], rates.value[1])
    remark = ""
    if present:
        tip = f"{interval}: {case.money(rates.value[2])}"
        chart.mark("Your interval", min(present, x.high), min(rates.value[2], y.high), tip, mark="diamond")
        extra = rates.value[2] / rates.value[0] - 1 if rates.value[0] else np.inf
        more = (
            f"{percent(extra) if extra < np.inf else 'far'} more than"
            if extra > 5e-4
            else "about the same as"
        )
        remark = f"Your interval of {interval} costs {more} the best."
    if age is not None:
        chart.mark(
            "Best age",
            min(age, x.high),
            min(rates.value[0], y.high),
            f"{words.amount(age)}: {case.money(rates.value[0])}",
        )
        early, late = costs.nearly_best(model.best, NEARLY_BEST)[0]
        until = f"to {words.amount(late)}" if np.isfinite(late) else f"{words.unit} upward"
        remark = (
            f"Any age from {number(early)} {until} is within {level(NEARLY_BEST)} of the best cost. {remark}"
        )
    return [
        case.answer(
            f"The data do not show wear-out, so gather more before you rely on this. {sentence}"
            if doubt and age
            else sentence,
            "The best is to",
            age or np.inf,
            case.by_rival(lambda life: best_age(life, costs) or np.inf),
            lambda best: (
                f"replace at {words.with_unit(number(best, 2))}" if best < np.inf else "run to failure"
            ),
        ),
        Figures(items),
        chart,
        *doubt,
        *([Text(remark)] if remark else []),
        Text(
            f"A planned change costs {case.money(costs.planned, typed)} and a failure "
            f"{case.money(costs.failure, typed)}. {case.note().text}",
            "note",
        ),
    ]
