"""The report on an analysis: one model, and the sections that the user ticks."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from weibull_core import WeibullError
from weibull_core.errors import or_none

from ..display.blocks import Block, Text
from ..display.report import Report, report_html
from ..results import fitting, groups, models, modes, stress
from ..results.page_data import PageData
from ..session import hand_edits, inputs
from ..session.analysis import FROM_DATA, LOADED, ModelChoice
from ..session.form import Form, Input
from ..session.session import Session
from ..views import calculator, fit_report, weibayes
from ..views import diagnosis as diagnosis_view
from ..views.report import front_page
from . import requirement
from .decision import Decision
from .questions import QUESTIONS

_BY_HAND = "The model was set by hand, so no check of the fit applies to it."


@dataclass(frozen=True)
class ReportSection:
    tick: Input
    blocks: Callable[[], list[Block]]


def report_form(session: Session) -> Form:
    """The title and the ticks belong to the data of the model in use."""
    return session.form(of=session.choice)


def sections(session: Session) -> list[ReportSection]:
    """A section starts ticked where the user has entered something for it.

    No example joins their own data.
    """

    def section(key: str, title: str, is_wanted: bool, blocks: Callable[[], list[Block]]) -> ReportSection:
        return ReportSection(Input(f"report.{key}", title, is_wanted, None), blocks)

    def entered(*specs: Input) -> bool:
        return any(spec.key in form.keys_entered() for spec in specs)

    form, found = report_form(session), []
    if entered(inputs.REQUIREMENT) and form.owner.data_set == LOADED:
        found.append(section("requirement", "Requirement", True, partial(requirement.outcome, session, True)))
    keys = set(map(inputs.stem, form.keys_entered()))
    found += [
        section(each.key, each.title, each.is_asked(session, keys), partial(_answer, each, session))
        for each in QUESTIONS
        if each.is_offered(session)
    ]
    in_use = session.space.origin_of(session.choice)
    for model_source, title, outcome in (
        ("group", "Compare groups", groups.outcome),
        ("mode", "Failure modes", modes.outcome),
        ("stress", "Stress", stress.outcome),
    ):
        is_the_model = in_use.model_source == model_source
        page_data = (
            PageData(session, model_source, in_use.data)
            if is_the_model
            else PageData.on_page(session, model_source)
        )
        if is_the_model or page_data.data == "files" or (page_data.data == "loaded" and session.space.data):
            is_wanted = is_the_model or (
                model_source == "group"
                and (
                    page_data.data == "files"
                    or entered(inputs.REFERENCE, inputs.THRESHOLD, inputs.COST_BESIDES_PART)
                )
            )
            found.append(section(model_source, title, is_wanted, partial(outcome, page_data)))
    return [
        *found,
        section(
            "curves",
            "Curves and B-lives",
            entered(inputs.TIME, inputs.PERCENTILE) or bool(session.space.pins),
            lambda: _curves(session),
        ),
    ]


def _answer(question: type[Decision], session: Session) -> list[Block]:
    return question(session).for_report()


def _curves(session: Session) -> list[Block]:
    model = models.current(session)
    return calculator.for_report(models.calculation(session, model), models.pins(session, model))


def default_title(session: Session) -> str:
    names = [source.name for source in models.sources_of(session, session.choice)]
    title = f"Weibull analysis of {', '.join(names[:3])}" if names else "Weibull analysis"
    return f"{title}, with a model set by hand" if names and session.choice.model_source == "hand" else title


def report(session: Session) -> str:
    return report_html(contents(session))


def contents(session: Session) -> Report:
    form, ticked = report_form(session), {}
    for section in sections(session):
        if form[section.tick]:
            ticked[section.tick.label] = _or_why_not(section.blocks)
    try:
        model, appendix = _model(session, session.choice)
    except WeibullError as error:
        model, appendix = (
            [Text(text, "warning") for text in ("The model in use has no result.", str(error))],
            [],
        )
    title = str(form[inputs.REPORT_TITLE]).strip() or default_title(session)
    return Report(title, front_page(model, ticked), ticked, appendix)


def _or_why_not(blocks: Callable[[], list[Block]]) -> list[Block]:
    try:
        return blocks()
    except WeibullError as error:
        return [Text(f"No result. {error}", "warning")]


def _model(session: Session, choice: ModelChoice) -> tuple[list[Block], list[Block]]:
    """The model's part of the front page, and the appendix."""
    model, level = models.resolve(session, choice), fitting.confidence(session)
    words = model.units.words
    datasets = (
        PageData(session, choice.model_source, choice.data).datasets
        if choice.model_source in FROM_DATA
        else []
    )
    edits = [
        block
        for each in datasets
        for block in fit_report.left_out_by_hand(each.name, hand_edits.left_out_by_hand(each))
        + fit_report.changed_by_hand(each.name, hand_edits.changed_by_hand(each))
    ]
    edits += [
        Text(f"The second table of {each.name} is {each.source.second.name}.", "note")
        for each in datasets
        if each.source.second
    ]
    if choice.model_source == "fit":
        dataset, bound = session.data(), fitting.weibayes_bound(session)
        found = (
            weibayes.outcome(dataset.sample(), bound, level, words) if bound else fitting.bounded_fit(session)
        )
        front, appendix = fit_report.parts(dataset.name, dataset.about, dataset.reading(), found, words)
        return front + edits, appendix
    front = fit_report.other_model(model.life, model.fit, model.source, level, words)
    if choice.model_source not in FROM_DATA:
        return _without_data(session, model, front)
    appendix = [
        block
        for each in datasets
        for block in fit_report.data_appendix(each.name, each.about, each.reading(), words)
    ]
    return front + diagnosis_view.as_warnings(model.diagnostics) + edits, appendix


def _without_data(
    session: Session, model: models.Model, front: list[Block]
) -> tuple[list[Block], list[Block]]:
    """A fit that was moved by hand is still named, and so is all that spoke against it."""
    verdict, *rest = front
    assert isinstance(verdict, Text)
    origin = session.space.origin_of(model.choice)
    if origin != model.choice and (found := or_none(_model, session, origin)):
        fitted, (of_fit, appendix) = models.resolve(session, origin), found
        caveat = (
            f"The model was set by hand. The one {fitted.source} has "
            f"{fitted.units.words.parameters(fitted.life)}. Despite this warning:"
        )
        told = [each for each in of_fit if isinstance(each, Text) and each.tone in ("note", "warning")]
        about_the_fit = [replace(each, text=f"Of the fit: {each.text}") for each in told]
        return [replace(verdict, caveat=caveat), *rest, Text(_BY_HAND, "warning"), *about_the_fit], appendix
    return [*front, Text(f"The model is {model.source}, and no data were checked against it.", "warning")], []
