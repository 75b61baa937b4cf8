"""The report on an analysis: one model, and the sections that the user ticks."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from weibull_core import WeibullError

from ..display.blocks import Block, Text
from ..display.report import Report, report_html
from ..results import fitting, groups, models, modes, stress
from ..results.chosen import Chosen
from ..session import hand_edits, inputs
from ..session.analysis import FROM_DATA, LOADED, Recipe
from ..session.form import Form, Input
from ..session.work import Work
from ..views import calculator, fit_report, weibayes
from ..views import doubts as doubts_view
from ..views.report import front_page
from . import requirement
from .decision import Decision
from .questions import QUESTIONS

_BY_HAND = "The model was set by hand, so no check of the fit applies to it."


@dataclass(frozen=True)
class Section:
    tick: Input
    blocks: Callable[[], list[Block]]


def report_form(work: Work) -> Form:
    """The title and the ticks belong to the data of the model in use."""
    return work.form(of=work.recipe)


def sections(work: Work) -> list[Section]:
    """A section starts ticked where the user has entered something for it.

    No example joins their own data.
    """

    def section(key: str, title: str, is_wanted: bool, blocks: Callable[[], list[Block]]) -> Section:
        return Section(Input(f"report.{key}", title, is_wanted, None), blocks)

    def entered(*specs: Input) -> bool:
        return any(spec.key in form.keys_entered() for spec in specs)

    form, found = report_form(work), []
    if entered(inputs.REQUIREMENT) and form.owner.data_set == LOADED:
        found.append(section("requirement", "Requirement", True, partial(requirement.outcome, work, True)))
    keys = set(map(inputs.stem, form.keys_entered()))
    found += [
        section(each.key, each.title, each.is_asked(work, keys), partial(_answer, each, work))
        for each in QUESTIONS
        if each.is_offered(work)
    ]
    in_use = work.space.origin_of(work.recipe)
    for maker, title, outcome in (
        ("group", "Compare groups", groups.outcome),
        ("mode", "Failure modes", modes.outcome),
        ("stress", "Stress", stress.outcome),
    ):
        is_the_model = in_use.maker == maker
        chosen = Chosen(work, maker, in_use.data) if is_the_model else Chosen.on_page(work, maker)
        if is_the_model or chosen.data == "files" or (chosen.data == "loaded" and work.space.data):
            is_wanted = is_the_model or (
                maker == "group"
                and (
                    chosen.data == "files"
                    or entered(inputs.REFERENCE, inputs.THRESHOLD, inputs.COST_BESIDES_PART)
                )
            )
            found.append(section(maker, title, is_wanted, partial(outcome, chosen)))
    return [
        *found,
        section(
            "curves",
            "Curves and B-lives",
            entered(inputs.TIME, inputs.PERCENTILE) or bool(work.space.pins),
            lambda: _curves(work),
        ),
    ]


def _answer(question: type[Decision], work: Work) -> list[Block]:
    return question(work).for_report()


def _curves(work: Work) -> list[Block]:
    model = models.current(work)
    return calculator.for_report(models.calculation(work, model), models.pins(work, model))


def default_title(work: Work) -> str:
    names = [source.name for source in models.sources_of(work, work.recipe)]
    title = f"Weibull analysis of {', '.join(names[:3])}" if names else "Weibull analysis"
    return f"{title}, with a model set by hand" if names and work.recipe.maker == "hand" else title


def report(work: Work) -> str:
    return report_html(contents(work))


def contents(work: Work) -> Report:
    form, ticked = report_form(work), {}
    for section in sections(work):
        if form[section.tick]:
            ticked[section.tick.label] = _or_why_not(section.blocks)
    try:
        model, appendix = _model(work, work.recipe)
    except WeibullError as error:
        model, appendix = (
            [Text(text, "warning") for text in ("The model in use has no result.", str(error))],
            [],
        )
    title = str(form[inputs.REPORT_TITLE]).strip() or default_title(work)
    return Report(title, front_page(model, ticked), ticked, appendix)


def _or_why_not(blocks: Callable[[], list[Block]]) -> list[Block]:
    try:
        return blocks()
    except WeibullError as error:
        return [Text(f"No result. {error}", "warning")]


def _model(work: Work, recipe: Recipe) -> tuple[list[Block], list[Block]]:
    """The model's part of the front page, and the appendix."""
    model, level = models.resolve(work, recipe), fitting.confidence(work)
    words = model.units.words
    datasets = Chosen(work, recipe.maker, recipe.data).datasets if recipe.maker in FROM_DATA else []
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
    if recipe.maker == "fit":
        dataset, bound = work.data(), fitting.weibayes_bound(work)
        found = (
            weibayes.outcome(dataset.sample(), bound, level, words) if bound else fitting.bounded_fit(work)
        )
        front, appendix = fit_report.parts(dataset.name, dataset.about, dataset.reading(), found, words)
        return front + edits, appendix
    front = fit_report.other_model(model.life, model.fit, model.source, level, words)
    if recipe.maker not in FROM_DATA:
        return _without_data(work, model, front)
    appendix = [
        block
        for each in datasets
        for block in fit_report.data_appendix(each.name, each.about, each.reading(), words)
    ]
    return front + doubts_view.as_warnings(model.doubts) + edits, appendix


def _without_data(work: Work, model: models.Model, front: list[Block]) -> tuple[list[Block], list[Block]]:
    """A fit that was moved by hand is still named, and so is all that spoke against it."""
    verdict, *rest = front
    assert isinstance(verdict, Text)
    origin = work.space.origin_of(model.recipe)
    if origin != model.recipe:
        with suppress(WeibullError):
            fitted, (of_fit, appendix) = models.resolve(work, origin), _model(work, origin)
            caveat = (
                f"The model was set by hand. The one {fitted.source} has "
                f"{fitted.units.words.parameters(fitted.life)}. Taken as it is:"
            )
            told = [each for each in of_fit if isinstance(each, Text) and each.tone in ("note", "warning")]
            about_the_fit = [replace(each, text=f"Of the fit: {each.text}") for each in told]
            return [
                replace(verdict, caveat=caveat),
                *rest,
                Text(_BY_HAND, "warning"),
                *about_the_fit,
            ], appendix
    return [*front, Text(f"The model is {model.source}, and no data were checked against it.", "warning")], []
