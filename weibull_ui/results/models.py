"""The model that a recipe gives now, and the others at hand."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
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
    diagnostics,
    whole_population,
    with_zeros,
)
from weibull_core.doubts import Doubt, Kind, Weight
from weibull_core.numerics import BoolArray, FloatArray
from weibull_reader import Reading

from ..display.formats import rounded, series
from ..session import inputs
from ..session.analysis import FROM_DATA, MAKERS, ByHand, Recipe, Source
from ..session.dataset import Dataset
from ..session.form import Field, Form, Input
from ..session.units import Units
from ..session.work import Work
from ..views import doubts as doubts_view
from ..views import stress as stress_view
from ..views.curves import Calculation, named_pins
from ..views.sample import Estimator
from . import fitting, groups, modes, parts, points, stress
from .chosen import Chosen
from .parts import Default

_PRICED = (
    "The costs come from Compare groups: a planned change is the price alone, and a failure adds its cost."
)

_ONLY_A_BOUND = Doubt(
    Kind.ASSUMPTION,
    Weight.CAUTION,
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
    dataset: Dataset | None = None  # Where a doubt can be answered.
    reading: Reading | None = None  # Its survivors are the fleet, as far as they are true in `among`.
    among: BoolArray | bool = True
    usage: FloatArray | float = 1.0  # Over the mean, for each row of that reading with its new parts.
    doubts: tuple[Doubt, ...] = ()
    oldest: float | None = None  # The age at which its data end.
    recipe: Recipe = field(default_factory=lambda: Recipe("example"))
    defaults: Mapping[str, Default] = field(default_factory=dict)  # By the key of their input.

    @property
    def may_lack_survivors(self) -> bool:
        is_own = self.dataset is not None and not self.dataset.source.is_example
        return is_own and self.reading is not None and self.reading.may_lack_survivors

    @property
    def has_false_wear_out(self) -> bool:
        return any(doubt.kind == Kind.FALSE_WEAR_OUT for doubt in self.doubts)


def current(work: Work) -> Model:
    return resolve(work, work.recipe)


def form_for(work: Work, model: Model) -> Form:
    known = {key: each.value for key, each in model.defaults.items()}
    return replace(work.form(model.units, model.start, model.recipe), known=known)


def calculation(work: Work, model: Model) -> Calculation:
    form = form_for(work, model)
    return Calculation(model.life, form[inputs.TIME], form[inputs.PERCENTILE] / 100, model.units.words)


def pins(work: Work, model: Model) -> dict[str, Life]:
    return named_pins((pin.name, life) for pin, life in model.units.pinned(work.space).items())


def resolve(work: Work, recipe: Recipe) -> Model:
    return _with_defaults(work, replace(_make(work, recipe), recipe=recipe))


def of_the_data(work: Work) -> Model:
    """The loaded data with no fit of their own: a stand-in life only sets the size of examples."""
    dataset = work.data()
    reading, units = dataset.reading(), dataset.units()
    life = Weibull(1, float(reading.data.last_seen.mean()))
    model = Model(
        life=life,
        start=life,
        source="",
        units=units,
        dataset=dataset,
        reading=reading,
        doubts=reading.doubts,
        recipe=Recipe("fit"),
    )
    return _with_defaults(work, model)


def _with_defaults(work: Work, model: Model) -> Model:
    """With what the file says of the warranty, the costs and the usage."""
    reading, dataset, recipe, found = model.reading, model.dataset, model.recipe, {}
    if reading is None or dataset is None or work.kind != "life":
        return model
    form = form_for(work, model)
    if warranty := reading.found.warranty:
        found[inputs.PERIOD.key] = Default(rounded(warranty * model.units.factor, 7))
    if recipe.maker == "part" or (recipe.maker == "group" and recipe.column):
        found |= parts.costs_in_file(dataset, form, recipe.column, recipe.label)
    elif not (recipe.maker == "mode" and recipe.label):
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
    return replace(model, doubts=(*model.doubts, Doubt(Kind.ASSUMPTION, Weight.CAUTION, text)))


def _make(work: Work, recipe: Recipe) -> Model:
    if recipe.maker == "fit":
        return _fitted(work)
    if recipe.maker in FROM_DATA:
        chosen = Chosen(work, recipe.maker, recipe.data)
        model = {"part": _part, "group": _group, "mode": _mode, "stress": _at_use}[recipe.maker](
            chosen, recipe
        )
        return replace(model, doubts=(*model.doubts, *chosen.stand_in()))
    if recipe.maker == "points":
        given = points.given(work)
        return Model(
            life=given.life(), start=given.life(), source=f"from {given.told()}", units=work.entry_units()
        )
    return _by_hand(work, work.space.by_hand if recipe.maker == "hand" else None)


def _by_hand(work: Work, hand: ByHand | None) -> Model:
    curve = hand.curve if hand else work.worked_example()
    units = Units.of(work.kind, curve.unit, work.space)
    life, start = units.life_of(curve), units.life_of(hand.start if hand else curve)
    assert life is not None
    source = "a worked example" if hand is None else "from a link" if hand.is_from_link else "set by hand"
    model = Model(life=life, source=source, units=units, start=(start or life).parts[0])
    with suppress(WeibullError):
        origin = resolve(work, hand.origin) if hand and hand.origin else None
        if origin and origin.units.shown == units.shown:
            return replace(
                model,
                units=origin.units,
                reading=origin.reading,
                among=origin.among,
                usage=origin.usage,
                defaults=origin.defaults,
                doubts=tuple(doubt for doubt in origin.doubts if doubt.kind == Kind.ASSUMPTION),
            )
    return model


def _fitted(work: Work) -> Model:
    dataset = work.data()
    reading, units = dataset.reading(), dataset.units()
    if bound := fitting.weibayes_bound(work):
        life = with_zeros(bound, reading.zero_share)
        source = f"at the Weibayes lower bound for {dataset.name}"
        return Model(
            life=life,
            start=bound,
            source=source,
            units=units,
            reading=reading,
            doubts=(*reading.doubts, _ONLY_A_BOUND),
        )
    sample = dataset.sample()
    result, _ = sample.fitted(fitting.estimator(work))
    whole = whole_population(result, reading.zeros)
    return Model(
        life=whole.distribution,
        start=result.distribution,
        source=f"fitted to {dataset.name}",
        units=units,
        fit=whole if reading.data.has_sample_size else None,
        dataset=dataset,
        reading=reading,
        doubts=dataset.cache.once(
            "doubts", (result, units), lambda: doubts_view.of_sample(sample, result, units.words)
        ),
        oldest=sample.oldest,
    )


def _named(fits: dict[str, Fit], recipe: Recipe) -> Fit:
    if recipe.label not in fits:
        raise WeibullError(f"The data no longer give a fit of {recipe.maker} {recipe.label}.")
    return fits[recipe.label]


def _part(chosen: Chosen, recipe: Recipe) -> Model:
    dataset, form = chosen.dataset, chosen.work.form(of=recipe)
    if (reading := parts.part_named(dataset, recipe.label)) is None:
        raise WeibullError(f"The data no longer have the part {recipe.label}.")
    shape = form[inputs.PART_SHAPE]
    estimator = Estimator(form[parts.family_input(form)] if shape is None else "mle", shape)
    result = dataset.cache.once(
        f"fit of {recipe.label}", (reading, estimator), lambda: estimator.fit(reading.data)[0]
    )
    source = f"fitted to {recipe.label} in {dataset.name}"
    return _of_part(result, reading.zeros, source, chosen, dataset, reading=reading)


def _group(chosen: Chosen, recipe: Recipe) -> Model:
    _named(groups.group_fits(chosen, recipe.column).fits, recipe)
    result = groups.own_fit(chosen, recipe.column, recipe.label)
    dataset, zeros = groups.whole_group(chosen, recipe.column, recipe.label)
    prices = groups.costs_of(chosen, recipe.column, recipe.label)
    costs = {key: Default(each, _PRICED) for key, each in prices.items()}
    if recipe.data == "files":
        return replace(_of_part(result, zeros, f"fitted to {dataset.name}", chosen, dataset), defaults=costs)
    model = _of_part(result, zeros, f"fitted to group {recipe.label} of {dataset.name}", chosen, dataset)
    return replace(model, among=groups.group_rows(chosen, recipe.column)[recipe.label], defaults=costs)


def _mode(chosen: Chosen, recipe: Recipe) -> Model:
    dataset, reading = chosen.dataset, chosen.reading()
    if recipe.label:
        result = _named(modes.mode_fits(chosen, recipe.column).fits, recipe)
        zeros = reading.with_zeros_of(recipe.column, recipe.label).zeros
        model = _of_part(result, zeros, f"fitted to mode {recipe.label} of {dataset.name}", chosen, dataset)
        if not (others := reading.data.failures - result.data.failures):
            return model
        names = [name for name in modes.mode_fits(chosen, recipe.column).fits if name != recipe.label]
        return _assuming(
            model,
            f"This counts failures by {recipe.label} alone. The other modes"
            f"{f' ({series(names)})' if 0 < len(names) < 5 else ''} are left out, and they caused "
            f"{others:,} of the {reading.data.failures:,} failures.",
        )
    found: Estimate | None = (
        modes.mode_fits(chosen, recipe.column) if recipe.column else modes.populations(chosen).clearly_best
    )
    if found is None:
        raise WeibullError("The data no longer show two populations. Use the plain fit.")
    what = "all modes of" if recipe.column else "the populations in"
    plain, own = dataset.sample().plain_if_any, chosen.rounding()
    if isinstance(found, ModesFit):
        own += doubts_view.of_modes(found, chosen.units().words)
    own += diagnostics.of_size(found, chosen.units().words)
    model = _of_part(found, reading.zeros, f"fitted to {what} {dataset.name}", chosen, dataset, own)
    return replace(model, start=plain.distribution) if plain else model


def _at_use(chosen: Chosen, recipe: Recipe) -> Model:
    test, use, result = stress.stress_fit(chosen)
    source = f"fitted to {chosen.dataset.name} at {test.name(use)}"
    model = _of_part(
        result,
        chosen.reading().zeros,
        source,
        chosen,
        chosen.dataset,
        [*chosen.rounding(), *stress_view.doubts(test, use)],
    )
    if stress.examples(chosen):
        model = _assuming(model, f"The stress in use ({test.name(use)}) is an example: set yours on Stress.")
    # The survivors of the test are no fleet in use, and their ages are not ages in use.
    return replace(model, reading=None, oldest=None)


def _of_part(
    result: Estimate,
    zeros: int,
    source: str,
    chosen: Chosen,
    dataset: Dataset,
    own: Sequence[Doubt] | None = None,
    reading: Reading | None = None,
) -> Model:
    reading, units, whole = reading or dataset.reading(), chosen.units(), whole_population(result, zeros)
    if own is None and len(result.distribution.parts) == 1:
        own = result.once(("doubts", units), partial(doubts_view.of_part, result, reading, units.words))
    return Model(
        life=whole.distribution,
        start=result.distribution.parts[0],
        source=source,
        units=units,
        fit=whole,
        dataset=None if chosen.data == "example" else dataset,
        reading=reading,
        doubts=(*(doubt for doubt in reading.doubts if doubt.kind != Kind.POOLED), *(own or ())),
        oldest=result.once("oldest", lambda: float(result.data.last_seen.max())),
    )


def sources_of(work: Work, recipe: Recipe) -> list[Source]:
    """The files whose unit a model is in."""
    recipe = work.space.origin_of(recipe)
    if recipe.maker not in FROM_DATA:
        return []
    return [each.source for each in Chosen(work, recipe.maker, recipe.data).datasets]


def at_hand(work: Work) -> dict[Recipe, str]:
    """Each model that the user has made, with the other groups or modes beside it, and its name."""
    recipes = [*reversed(work.space.recipes), Recipe("fit"), Recipe("example")]
    if work.space.data and (column := parts.part_column(work.data().reading_if_any())):
        with suppress(WeibullError):
            recipes += [Recipe("part", column=column, label=name) for name in parts.parts_of(work.data())]
    for recipe in work.space.recipes:
        with suppress(WeibullError):
            chosen = Chosen(work, recipe.maker, recipe.data)
            if recipe.maker == "group":
                recipes += [
                    replace(recipe, label=name) for name in groups.group_fits(chosen, recipe.column).fits
                ]
            elif recipe.maker == "mode" and recipe.column:
                names = ["", *modes.mode_fits(chosen, recipe.column).fits]
                recipes += [replace(recipe, label=name) for name in names]
    return {
        recipe: _name(work, recipe)
        for recipe in sorted(recipes, key=lambda each: (MAKERS.index(each.maker), each.label))
    }


def _name(work: Work, recipe: Recipe) -> str:
    if recipe.maker not in FROM_DATA:
        hand = "From a link" if work.space.by_hand and work.space.by_hand.is_from_link else "Set by hand"
        return {"example": "A worked example", "hand": hand, "points": "From Two points"}[recipe.maker]
    if recipe.data == "files":
        return f"Fit of {recipe.label}"
    name = Chosen(work, recipe.maker, recipe.data).dataset.name
    if recipe.maker == "mode" and not recipe.label:
        return f"All modes of {name}" if recipe.column else f"Populations in {name}"
    return {
        "fit": f"Fit of {name}",
        "part": f"{recipe.label} in {name}",
        "stress": f"{name}, in normal use",
    }.get(recipe.maker) or f"{recipe.maker.title()} {recipe.label} of {name}"


def set_as_in(work: Work, field: Field, value: float) -> None:
    """Set in a snapshot what a field sets in the work that it was taken of."""
    if field.spec in (inputs.SHAPE, inputs.SCALE):
        parameter(work, current(work), field.spec).set(value)
    else:
        replace(field.form, space=work.space, on_make=lambda maker: work.use(Recipe(maker))).set(
            field.spec, value
        )


def parameter(work: Work, model: Model, spec: Input) -> Field:
    """Shape, scale, location or share at zero, of a model of one Weibull.

    Setting one makes a model by hand; a value that is not valid only stays in its box.
    """
    form = form_for(work, model)

    def set_value(value: Any) -> None:
        if value is None:
            form.set(spec, None)
            return
        try:
            number = replace(form.field(spec), value=value).checked()
        except WeibullError:
            form.set(spec, value)
            return
        moved, kept = current(work), work.space.by_hand if work.recipe.maker == "hand" else None
        curve = moved.units.curve_of(moved.life)
        origin = work.recipe if work.recipe.maker in FROM_DATA else None
        hand = kept or ByHand(curve, start=curve, origin=origin)
        work.space.by_hand = replace(hand, curve=replace(curve, **{spec.key: number}), is_from_link=False)
        work.use(Recipe("hand"))

    typed = form.field(spec)
    return replace(
        typed,
        value=typed.value if typed.is_set else getattr(model.units.curve_of(model.life), spec.key),
        set=set_value,
    )
