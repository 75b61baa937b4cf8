"""The report on an analysis: one model, and the sections that the user ticks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from weibull_core import WeibullError

from ..display.blocks import Block, Text
from ..display.report import Report, report_html
from ..views import calculator, fit, fit_report
from ..views import doubts as doubts_view
from ..views.report import front_page
from . import comparisons, fitting, inputs, models
from .analysis import FROM_DATA
from .comparisons import Chosen
from .decisions import Decisions
from .form import Input
from .work import Work


@dataclass(frozen=True)
class Section:
    tick: Input
    blocks: Callable[[], list[Block]]


def sections(work: Work) -> list[Section]:
    """A section starts ticked where the user has entered something for it.

    No example joins their own data.
    """

    def section(key: str, title: str, is_wanted: bool, blocks: Callable[[], list[Block]]) -> Section:
        return Section(Input(f"report.{key}", title, is_wanted, None), blocks)

    def entered(*keys: str) -> bool:
        return not work.space.inputs.keys().isdisjoint(keys)

    def decisions() -> Decisions:
        return Decisions(work)

    found = []
    if work.kind == "life":
        found += [
            section(
                "warranty",
                "Warranty",
                entered("period", "units", "claim_cost", "budget", "claim_rate"),
                lambda: decisions().warranty() + decisions().affordable(),
            ),
            section(
                "replacement",
                "Replacement age",
                entered("planned_cost", "failure_cost", "present_interval"),
                lambda: decisions().replacement(),
            ),
            section(
                "forecast", "Fleet forecast", entered("horizon", "fleet_ages"), lambda: decisions().forecast()
            ),
            section(
                "spares",
                "Spares",
                entered("positions", "lead_time", "service", "replace_at"),
                lambda: decisions().spares(),
            ),
        ]
    for maker, title, blocks in (
        ("group", "Compare groups", comparisons.comparison),
        ("mode", "Failure modes", comparisons.modes),
        ("stress", "Stress", comparisons.stress),
    ):
        is_the_model = work.recipe.maker == maker
        chosen = Chosen(work, maker, work.recipe.data) if is_the_model else Chosen.on_page(work, maker)
        if is_the_model or chosen.data == "files" or (chosen.data == "loaded" and work.space.data):
            is_wanted = is_the_model or (
                maker == "group" and (chosen.data == "files" or entered("loaded.reference", "threshold"))
            )
            found.append(section(maker, title, is_wanted, partial(blocks, chosen)))
    return [
        *found,
        section(
            "curves",
            "Curves and B-lives",
            entered("time", "percent") or bool(work.space.pins),
            lambda: _curves(work),
        ),
    ]


def _curves(work: Work) -> list[Block]:
    model = models.current(work)
    return calculator.for_report(models.calculation(work, model), models.pins(work, model))


def default_title(work: Work) -> str:
    names = [source.name for source in models.sources_of(work, work.recipe)]
    return f"Weibull analysis of {', '.join(names[:3])}" if names else "Weibull analysis"


def report(work: Work) -> str:
    form, ticked = work.form(), {}
    for section in sections(work):
        if form[section.tick]:
            ticked[section.tick.label] = _or_why_not(section.blocks)
    try:
        model, appendix = _model(work)
    except WeibullError as error:
        model, appendix = [Text(f"The model in use has no result. {error}", "warning")], []
    title = str(form[inputs.REPORT_TITLE]).strip() or default_title(work)
    return report_html(Report(title, front_page(model, ticked), ticked, appendix))


def _or_why_not(blocks: Callable[[], list[Block]]) -> list[Block]:
    try:
        return blocks()
    except WeibullError as error:
        return [Text(f"No result. {error}", "warning")]


def _model(work: Work) -> tuple[list[Block], list[Block]]:
    """The model's part of the front page, and the appendix."""
    model, level = models.current(work), fitting.confidence(work)
    words = model.units.words
    if work.recipe.maker == "fit":
        dataset = work.data()
        bound = fitting.weibayes_bound(work)
        found = fit.weibayes(dataset.sample(), bound, level, words) if bound else fitting.bounded_fit(work)
        return fit_report.parts(dataset.name, dataset.about, dataset.reading(), found, words)
    front = fit_report.other_model(
        model.life, model.fit, model.source, level, words, with_points=work.recipe.maker != "stress"
    )
    appendix: list[Block] = []
    if work.recipe.maker in FROM_DATA:
        for dataset in Chosen(work, work.recipe.maker, work.recipe.data).datasets:
            appendix += fit_report.data_appendix(dataset.name, dataset.about, dataset.reading(), words)
    return front + doubts_view.as_warnings(model.doubts), appendix
