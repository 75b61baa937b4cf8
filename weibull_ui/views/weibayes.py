"""The lower bound on life that an assumed shape gives where nothing has failed."""

import weibull_core as wb

from ..display.blocks import Block, Figure, Figures, Text
from ..display.charts import Chart
from ..display.formats import counted, level, percent, rounded, typed
from ..display.wording import Words
from .paper import add_line, add_suspensions, blank_paper
from .sample import Sample


def shapes_of(bound: wb.Life) -> str:
    shapes = [rounded(part.weibull.shape, 9) for part in bound.parts if part.weibull]
    return " to ".join(map(typed, dict.fromkeys((shapes[0], shapes[-1]))))


def outcome(sample: Sample, bound: wb.Life, confidence: float, words: Words) -> list[Block]:
    least = [
        (words.percentile(0.1), bound.quantile(0.1)),
        (words.terms.scale, bound.age_at(0)),
        (words.terms.mean, bound.mean),
    ]
    return [
        Text(
            f"Weibayes: if the shape is {shapes_of(bound)}, these data "
            f"({counted(sample.data.failures, 'failure')}) show with {level(confidence)} confidence that the "
            f"{words.percentile(0.1)} is at least {words.amount(bound.quantile(0.1))}.",
            "answer",
        ),
        Figures([Figure(f"{label}, at least", words.amount(value)) for label, value in least]),
        _paper(sample, bound, words),
    ]


def chosen(bound: wb.Life, time: float, fraction: float, words: Words) -> Figures:
    return Figures(
        [
            Figure(
                f"{words.above(words.with_unit(typed(time)))}, at least", percent(bound.reliability(time))
            ),
            Figure(f"{words.percentile(fraction)}, at least", words.amount(bound.quantile(fraction))),
        ]
    )


def _paper(sample: Sample, bound: wb.Life, words: Words) -> Chart:
    chart = blank_paper("Weibull paper", [*bound.quantile([0.01, 0.99]), *sample.suspensions], [], words)
    chart.caption = f"Lower bound for an assumed shape: {words.parameters(bound)}."
    add_line(chart, "Lower bound on life", bound, "dashed")
    add_suspensions(chart, sample.suspensions, words)
    return chart
