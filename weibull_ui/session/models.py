"""The model that a recipe gives now, and the others at hand."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from weibull_core import Weibull, WeibullError
from weibull_core.doubts import Doubt, Kind
from weibull_core.fitting.fit import Fit
from weibull_core.numerics import BoolArray
from weibull_reader import Reading

from ..views import checks
from ..views.calculator import Calculation, named_pins
from . import comparisons, fitting, inputs, points
from .analysis import FROM_DATA, MAKERS, ByHand, Recipe, Source
from .comparisons import Chosen
from .form import Field, Form, Input
from .units import Units
from .work import Work


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    life: Weibull
    source: str
    units: Units
    fit: Fit | None = None  # Where it has one that gives ranges.
    reading: Reading | None = None  # Its survivors are the fleet, as far as they are true in `among`.
    among: BoolArray | bool = True
    doubts: tuple[Doubt, ...] = ()
    start: Weibull | None = None  # Before it was moved by hand.


def current(work: Work) -> Model:
    return resolve(work, work.recipe)


def form_for(work: Work, model: Model) -> Form:
    return work.form(model.units, model.start or model.life)


def calculation(work: Work, model: Model) -> Calculation:
    form = form_for(work, model)
    return Calculation(model.life, form[inputs.TIME], form[inputs.PERCENTILE] / 100, model.units.words)


def pins(work: Work, model: Model) -> dict[str, Weibull]:
    return named_pins((pin.name, life) for pin, life in model.units.pinned(work.space).items())


def resolve(work: Work, recipe: Recipe) -> Model:
    if recipe.maker == "fit":
        return _fitted(work)
    if recipe.maker in FROM_DATA:
        return {"group": _group, "mode": _mode, "stress": _at_use}[recipe.maker](
            Chosen(work, recipe.maker, recipe.data), recipe
        )
    if recipe.maker == "points":
        given = points.given(work)
        return Model(life=given.life(), source=f"from {given.told()}", units=work.entry_units())
    return _by_hand(work, work.space.by_hand if recipe.maker == "hand" else None)


def _by_hand(work: Work, hand: ByHand | None) -> Model:
    curve = hand.curve if hand else work.worked_example()
    units = Units.of(work.kind, curve.unit, work.space)
    life = units.life_of(curve)
    assert life is not None
    if hand is None:
        return Model(life=life, source="a worked example", units=units)
    source = "from a link" if hand.is_from_link else "set by hand"
    model = Model(life=life, source=source, units=units, start=units.life_of(hand.start))
    with suppress(WeibullError):
        origin = resolve(work, hand.origin) if hand.origin else None
        if origin and origin.units.shown == units.shown:
            return replace(model, units=origin.units, reading=origin.reading, among=origin.among)
    return model


def _fitted(work: Work) -> Model:
    dataset = work.data()
    reading, units = dataset.reading(), dataset.units()
    if bound := fitting.weibayes_bound(work):
        source = dataset.describe("at the Weibayes lower bound for")
        return Model(life=bound, source=source, units=units, reading=reading, doubts=reading.doubts)
    sample = dataset.sample()
    result, _ = sample.fitted(fitting.estimator(work))
    doubts = dataset.cache.once("doubts", (result, units), lambda: checks.doubts(sample, result, units.words))
    return Model(
        life=result.distribution,
        source=dataset.describe("fitted to"),
        units=units,
        fit=result if reading.data.has_sample_size else None,
        reading=reading,
        doubts=doubts,
    )


def _named(fits: dict[str, Fit], recipe: Recipe) -> Fit:
    if recipe.label not in fits:
        raise WeibullError(f"The data no longer give a fit of {recipe.maker} {recipe.label}.")
    return fits[recipe.label]


def _group(chosen: Chosen, recipe: Recipe) -> Model:
    result = _named(comparisons.groups(chosen, recipe.column).fits, recipe)
    among: BoolArray | bool = True
    if recipe.data == "files":
        dataset = next(each for each in chosen.datasets if each.name == recipe.label)
        source = dataset.describe("fitted to")
    else:
        dataset, among = chosen.dataset, comparisons.group_rows(chosen, recipe.column)[recipe.label]
        source = dataset.describe(f"fitted to group {recipe.label} of")
    return _of_part(result, source, chosen, dataset.reading(), among)


def _mode(chosen: Chosen, recipe: Recipe) -> Model:
    result = _named(comparisons.mode_fits(chosen, recipe.column), recipe)
    return _of_part(
        result, chosen.dataset.describe(f"fitted to mode {recipe.label} of"), chosen, chosen.reading()
    )


def _at_use(chosen: Chosen, recipe: Recipe) -> Model:
    test, use, result = comparisons.stress_fit(chosen)
    model = _of_part(result, f"fitted to {chosen.dataset.name} at {test.name(use)}", chosen, chosen.reading())
    return replace(model, reading=None)  # The survivors of the test are no fleet in use.


def _of_part(
    result: Fit, source: str, chosen: Chosen, reading: Reading, among: BoolArray | bool = True
) -> Model:
    doubts = tuple(doubt for doubt in reading.doubts if doubt.kind != Kind.POOLED)
    return Model(
        life=result.distribution,
        source=source,
        units=chosen.units(),
        fit=result,
        reading=reading,
        among=among,
        doubts=doubts,
    )


def sources_of(work: Work, recipe: Recipe) -> list[Source]:
    """The files whose unit a model is in."""
    if recipe.maker == "hand" and work.space.by_hand and work.space.by_hand.origin:
        return sources_of(work, work.space.by_hand.origin)
    if recipe.maker not in FROM_DATA:
        return []
    return [each.source for each in Chosen(work, recipe.maker, recipe.data).datasets]


def at_hand(work: Work) -> dict[Recipe, str]:
    """Each model that the user has made, with the other groups or modes beside it, and its name."""
    recipes = [*reversed(work.space.recipes), Recipe("fit"), Recipe("example")]
    for recipe in work.space.recipes:
        with suppress(WeibullError):
            chosen = Chosen(work, recipe.maker, recipe.data)
            if recipe.maker == "group":
                recipes += [
                    replace(recipe, label=name) for name in comparisons.groups(chosen, recipe.column).fits
                ]
            elif recipe.maker == "mode":
                recipes += [
                    replace(recipe, label=name) for name in comparisons.mode_fits(chosen, recipe.column)
                ]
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
    return {"fit": f"Fit of {name}", "stress": f"{name}, in normal use"}.get(
        recipe.maker
    ) or f"{recipe.maker.title()} {recipe.label} of {name}"


def parameter(work: Work, model: Model, spec: Input) -> Field:
    """Shape, scale or location.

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

    field = form.field(spec)
    return replace(field, value=field.value if field.is_set else getattr(model.life, spec.key), set=set_value)
