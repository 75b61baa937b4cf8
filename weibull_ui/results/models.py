"""The model that a choice gives now, and the others at hand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from weibull_core import (
    Estimate,
    Fit,
    Life,
    ModesFit,
    Weibull,
    WeibullError,
    diagnosis,
    whole_population,
    with_zeros,
)
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import or_none
from weibull_core.numerics import BoolArray, FloatArray
from weibull_reader import Reading

from ..display.formats import rounded, series
from ..session import inputs
from ..session.analysis import FROM_DATA, MODEL_SOURCES, ByHand, ModelChoice, Source
from ..session.dataset import Dataset
from ..session.form import Field, Form, Input
from ..session.session import Session
from ..session.units import Units
from ..views import diagnosis as diagnosis_view
from ..views import stress as stress_view
from ..views.curves import Calculation, named_pins
from ..views.sample import Estimator
from . import fitting, groups, modes, parts, points, stress
from .page_data import PageData
from .parts import Default

_PRICED = (
    "The costs come from Compare groups: a planned change is the price alone, and a failure adds its cost."
)

_ONLY_A_BOUND = Diagnostic(
    Kind.ASSUMPTION,
    Severity.CAUTION,
    "No unit has failed, so the model is a lower bound on life: the failures and costs that it gives are "
    "upper limits.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    life: Life
    source: str
    units: Units
    start: Life  # Example inputs follow it, and so stay put while the model is moved or refined.
    fit: Estimate | None = None  # Where it has one that gives ranges.
    dataset: Dataset | None = None  # Where a warning can be answered.
    reading: Reading | None = None  # Its survivors are the fleet, as far as they are true in `among`.
    among: BoolArray | bool = True
    usage: FloatArray | float = 1.0  # Over the mean, for each row of that reading with its new parts.
    diagnostics: tuple[Diagnostic, ...] = ()
    oldest: float | None = None  # The age at which its data end.
    choice: ModelChoice = field(default_factory=lambda: ModelChoice("example"))
    defaults: Mapping[str, Default] = field(default_factory=dict)  # By the key of their input.

    @property
    def may_lack_survivors(self) -> bool:
        is_own = self.dataset is not None and not self.dataset.source.is_example
        return is_own and self.reading is not None and self.reading.may_lack_survivors

    @property
    def has_false_wear_out(self) -> bool:
        return any(diagnostic.kind == Kind.FALSE_WEAR_OUT for diagnostic in self.diagnostics)


def current(session: Session) -> Model:
    return resolve(session, session.choice)


def form_for(session: Session, model: Model) -> Form:
    known = {key: each.value for key, each in model.defaults.items()}
    return replace(session.form(model.units, model.start, model.choice), known=known)


def calculation(session: Session, model: Model) -> Calculation:
    form = form_for(session, model)
    return Calculation(model.life, form[inputs.TIME], form[inputs.PERCENTILE] / 100, model.units.words)


def pins(session: Session, model: Model) -> dict[str, Life]:
    return named_pins((pin.name, life) for pin, life in model.units.pinned(session.space).items())


def resolve(session: Session, choice: ModelChoice) -> Model:
    return _with_defaults(session, replace(_make(session, choice), choice=choice))


def of_the_data(session: Session) -> Model:
    """The loaded data with no fit of their own: a stand-in life only sets the size of examples."""
    dataset = session.data()
    reading, units = dataset.reading(), dataset.units()
    life = Weibull(1, float(reading.data.last_seen.mean()))
    model = Model(
        life=life,
        start=life,
        source="",
        units=units,
        dataset=dataset,
        reading=reading,
        diagnostics=reading.diagnostics,
        choice=ModelChoice("fit"),
    )
    return _with_defaults(session, model)


def _with_defaults(session: Session, model: Model) -> Model:
    """With what the file says of the warranty, the costs and the usage."""
    reading, dataset, choice, found = model.reading, model.dataset, model.choice, {}
    if reading is None or dataset is None or session.kind != "life":
        return model
    form = form_for(session, model)
    if warranty := reading.found.warranty:
        found[inputs.PERIOD.key] = Default(rounded(warranty * model.units.factor, 7))
    if choice.model_source == "part" or (choice.model_source == "group" and choice.column):
        found |= parts.costs_in_file(dataset, form, choice.column, choice.label)
    elif not (choice.model_source == "mode" and choice.label):
        found |= parts.costs_in_file(dataset, form)
    if currency := parts.currency_in_file(dataset):
        found[inputs.CURRENCY.key] = Default(currency)
    if usage := parts.own_usage(dataset, form):
        found[inputs.USAGE.key] = usage[2]
    return replace(
        model,
        defaults=found | dict(model.defaults),
        usage=parts.relative_usage(dataset, reading.with_new_parts, form),
    )


def _assuming(model: Model, text: str) -> Model:
    return replace(
        model, diagnostics=(*model.diagnostics, Diagnostic(Kind.ASSUMPTION, Severity.CAUTION, text))
    )


def _make(session: Session, choice: ModelChoice) -> Model:
    if choice.model_source == "fit":
        return _fitted(session)
    if choice.model_source in FROM_DATA:
        page_data = PageData(session, choice.model_source, choice.data)
        model = {"part": _part, "group": _group, "mode": _mode, "stress": _at_use}[choice.model_source](
            page_data, choice
        )
        return replace(model, diagnostics=(*model.diagnostics, *page_data.stand_in()))
    if choice.model_source == "points":
        given = points.given(session)
        return Model(
            life=given.life(), start=given.life(), source=f"from {given.told()}", units=session.entry_units()
        )
    return _by_hand(session, session.space.by_hand if choice.model_source == "hand" else None)


def _by_hand(session: Session, hand: ByHand | None) -> Model:
    curve = hand.curve if hand else session.worked_example()
    units = Units.of(session.kind, curve.unit, session.space)
    life, start = units.life_of(curve), units.life_of(hand.start if hand else curve)
    assert life is not None
    source = "a worked example" if hand is None else "from a link" if hand.is_from_link else "set by hand"
    model = Model(life=life, source=source, units=units, start=(start or life).parts[0])
    origin = or_none(resolve, session, hand.origin) if hand and hand.origin else None
    if origin is None or origin.units.shown != units.shown:
        return model
    return replace(
        model,
        units=origin.units,
        reading=origin.reading,
        among=origin.among,
        usage=origin.usage,
        defaults=origin.defaults,
        diagnostics=tuple(each for each in origin.diagnostics if each.kind == Kind.ASSUMPTION),
    )


def _fitted(session: Session) -> Model:
    dataset = session.data()
    reading, units = dataset.reading(), dataset.units()
    if bound := fitting.weibayes_bound(session):
        life = with_zeros(bound, reading.zero_share)
        source = f"at the Weibayes lower bound for {dataset.name}"
        return Model(
            life=life,
            start=bound,
            source=source,
            units=units,
            reading=reading,
            diagnostics=(*reading.diagnostics, _ONLY_A_BOUND),
        )
    sample = dataset.sample()
    result, _ = sample.fitted(fitting.estimator(session))
    whole = whole_population(result, reading.zeros)
    return Model(
        life=whole.distribution,
        start=result.distribution,
        source=f"fitted to {dataset.name}",
        units=units,
        fit=whole if reading.data.has_sample_size else None,
        dataset=dataset,
        reading=reading,
        diagnostics=dataset.cache.once(
            "diagnostics", (result, units), lambda: diagnosis_view.of_sample(sample, result, units.words)
        ),
        oldest=sample.oldest,
    )


def _named(fits: dict[str, Fit], choice: ModelChoice) -> Fit:
    if choice.label not in fits:
        raise WeibullError(f"The data no longer give a fit of {choice.model_source} {choice.label}.")
    return fits[choice.label]


def _part(page_data: PageData, choice: ModelChoice) -> Model:
    dataset, form = page_data.dataset, page_data.session.form(of=choice)
    if (reading := parts.part_named(dataset, choice.label)) is None:
        raise WeibullError(f"The data no longer have the part {choice.label}.")
    shape = form[inputs.PART_SHAPE]
    estimator = Estimator(form[parts.family_input(form)] if shape is None else "mle", shape)
    result = dataset.cache.once(
        f"fit of {choice.label}", (reading, estimator), lambda: estimator.fit(reading.data)[0]
    )
    source = f"fitted to {choice.label} in {dataset.name}"
    return _of_part(result, reading.zeros, source, page_data, dataset, reading=reading)


def _group(page_data: PageData, choice: ModelChoice) -> Model:
    _named(groups.group_fits(page_data, choice.column).fits, choice)
    result = groups.own_fit(page_data, choice.column, choice.label)
    dataset, zeros = groups.whole_group(page_data, choice.column, choice.label)
    prices = groups.costs_of(page_data, choice.column, choice.label)
    costs = {key: Default(each, _PRICED) for key, each in prices.items()}
    if choice.data == "files":
        return replace(
            _of_part(result, zeros, f"fitted to {dataset.name}", page_data, dataset), defaults=costs
        )
    model = _of_part(result, zeros, f"fitted to group {choice.label} of {dataset.name}", page_data, dataset)
    return replace(model, among=groups.group_rows(page_data, choice.column)[choice.label], defaults=costs)


def _mode(page_data: PageData, choice: ModelChoice) -> Model:
    dataset, reading = page_data.dataset, page_data.reading()
    if choice.label:
        result = _named(modes.mode_fits(page_data, choice.column).fits, choice)
        zeros = reading.with_zeros_of(choice.column, choice.label).zeros
        model = _of_part(
            result, zeros, f"fitted to mode {choice.label} of {dataset.name}", page_data, dataset
        )
        if not (others := reading.data.failures - result.data.failures):
            return model
        names = [name for name in modes.mode_fits(page_data, choice.column).fits if name != choice.label]
        return _assuming(
            model,
            f"This counts failures by {choice.label} alone. The other modes"
            f"{f' ({series(names)})' if 0 < len(names) < 5 else ''} are left out, and they caused "
            f"{others:,} of the {reading.data.failures:,} failures.",
        )
    found: Estimate | None = (
        modes.mode_fits(page_data, choice.column)
        if choice.column
        else modes.populations(page_data).clearly_best
    )
    if found is None:
        raise WeibullError("The data no longer show two populations. Use the plain fit.")
    what = "all modes of" if choice.column else "the populations in"
    plain, own = dataset.sample().plain_if_any, page_data.rounding()
    if isinstance(found, ModesFit):
        own += diagnosis_view.of_modes(found, page_data.units().words)
    own += diagnosis.of_size(found, page_data.units().words)
    model = _of_part(found, reading.zeros, f"fitted to {what} {dataset.name}", page_data, dataset, own)
    return replace(model, start=plain.distribution) if plain else model


def _at_use(page_data: PageData, choice: ModelChoice) -> Model:
    test, use, result = stress.stress_fit(page_data)
    source = f"fitted to {page_data.dataset.name} at {test.name(use)}"
    model = _of_part(
        result,
        page_data.reading().zeros,
        source,
        page_data,
        page_data.dataset,
        [*page_data.rounding(), *stress_view.diagnostics(test, use)],
    )
    if stress.examples(page_data):
        model = _assuming(model, f"The stress in use ({test.name(use)}) is an example: set yours on Stress.")
    # The survivors of the test are no fleet in use, and their ages are not ages in use.
    return replace(model, reading=None, oldest=None)


def _of_part(
    result: Estimate,
    zeros: int,
    source: str,
    page_data: PageData,
    dataset: Dataset,
    own: Sequence[Diagnostic] | None = None,
    reading: Reading | None = None,
) -> Model:
    reading, units, whole = reading or dataset.reading(), page_data.units(), whole_population(result, zeros)
    if own is None and len(result.distribution.parts) == 1:
        own = result.cache.once(
            "diagnostics", units, partial(diagnosis_view.of_part, result, reading, units.words)
        )
    return Model(
        life=whole.distribution,
        start=result.distribution.parts[0],
        source=source,
        units=units,
        fit=whole,
        dataset=None if page_data.data == "example" else dataset,
        reading=reading,
        diagnostics=(
            *(diagnostic for diagnostic in reading.diagnostics if diagnostic.kind != Kind.POOLED),
            *(own or ()),
        ),
        oldest=result.cache.once("oldest", (), lambda: float(result.data.last_seen.max())),
    )


def sources_of(session: Session, choice: ModelChoice) -> list[Source]:
    """The files whose unit a model is in."""
    choice = session.space.origin_of(choice)
    if choice.model_source not in FROM_DATA:
        return []
    return [each.source for each in PageData(session, choice.model_source, choice.data).datasets]


def at_hand(session: Session) -> dict[ModelChoice, str]:
    """Each model that the user has made, with the other groups or modes beside it, and its name."""
    choices = [*reversed(session.space.choices), ModelChoice("fit"), ModelChoice("example")]
    if session.space.data and (column := parts.part_column(session.data().reading_if_any())):
        names = or_none(parts.parts_of, session.data()) or {}
        choices += [ModelChoice("part", column=column, label=name) for name in names]
    for choice in session.space.choices:
        choices += [replace(choice, label=label) for label in or_none(_labels_beside, session, choice) or ()]
    return {
        choice: _name(session, choice)
        for choice in sorted(choices, key=lambda each: (MODEL_SOURCES.index(each.model_source), each.label))
    }


def _labels_beside(session: Session, choice: ModelChoice) -> list[str]:
    page_data = PageData(session, choice.model_source, choice.data)
    if choice.model_source == "group":
        return list(groups.group_fits(page_data, choice.column).fits)
    if choice.model_source == "mode" and choice.column:
        return ["", *modes.mode_fits(page_data, choice.column).fits]
    return []


def _name(session: Session, choice: ModelChoice) -> str:
    if choice.model_source not in FROM_DATA:
        hand = (
            "From a link" if session.space.by_hand and session.space.by_hand.is_from_link else "Set by hand"
        )
        return {"example": "A worked example", "hand": hand, "points": "From Two points"}[choice.model_source]
    if choice.data == "files":
        return f"Fit of {choice.label}"
    name = PageData(session, choice.model_source, choice.data).dataset.name
    if choice.model_source == "mode" and not choice.label:
        return f"All modes of {name}" if choice.column else f"Populations in {name}"
    return {
        "fit": f"Fit of {name}",
        "part": f"{choice.label} in {name}",
        "stress": f"{name}, in normal use",
    }.get(choice.model_source) or f"{choice.model_source.title()} {choice.label} of {name}"


def set_as_in(session: Session, field: Field, value: float) -> None:
    """Set in a snapshot what a field sets in the session that it was taken of."""
    if field.spec in (inputs.SHAPE, inputs.SCALE):
        parameter(session, current(session), field.spec).set(value)
    else:
        replace(
            field.form,
            space=session.space,
            on_make=lambda model_source: session.use(ModelChoice(model_source)),
        ).set(field.spec, value)


def parameter(session: Session, model: Model, spec: Input) -> Field:
    """Shape, scale, location or share at zero, of a model of one Weibull.

    Setting one makes a model by hand; a value that is not valid only stays in its box.
    """
    form = form_for(session, model)

    def set_value(value: Any) -> None:
        if value is None:
            form.set(spec, None)
            return
        try:
            number = replace(form.field(spec), value=value).checked()
        except WeibullError:
            form.set(spec, value)
            return
        moved, kept = (
            current(session),
            session.space.by_hand if session.choice.model_source == "hand" else None,
        )
        curve = moved.units.curve_of(moved.life)
        origin = session.choice if session.choice.model_source in FROM_DATA else None
        hand = kept or ByHand(curve, start=curve, origin=origin)
        session.space.by_hand = replace(hand, curve=replace(curve, **{spec.key: number}), is_from_link=False)
        session.use(ModelChoice("hand"))

    typed = form.field(spec)
    return replace(
        typed,
        value=typed.value if typed.is_set else getattr(model.units.curve_of(model.life), spec.key),
        set=set_value,
    )
