"""The inputs and result of Compare groups."""

import re
from contextlib import suppress
from dataclasses import replace

from weibull_core import (
    Estimate,
    GroupFits,
    Offer,
    WeibullError,
    compare_prices,
    diagnostics,
    whole_population,
)
from weibull_core.data import require_sample_size
from weibull_core.doubts import Kind
from weibull_core.errors import not_negative
from weibull_core.numerics import BoolArray
from weibull_reader.words import normal

from ..display.blocks import Block, Heading, Text
from ..session import inputs
from ..session.dataset import Dataset
from ..session.form import Input, choice
from ..views import groups as groups_view
from ..views import prices as prices_view
from ..views.sample import METHODS, Estimator
from .chosen import Chosen
from .fitting import confidence
from .parts import part_column

# Words for things that are bought in place of one another.
_RIVALS = re.compile(
    r"\b(suppl|vendor|manufacturer|maker?\b|brand|oem|design|material|alloy|coating|variant|version|lieferant"
    r"|hersteller|marke|werkstoff|fournisseur|fabrican|marque|proveedor|fornecedor|marca)"
)
_CONTROLS = re.compile(r"placebo|control|standard|baseline")
_GROUPS = re.compile(r"\b(arm|plan|condition|cohort|treatment|therapy|segment|tier|contract)\b")


def group_column(chosen: Chosen) -> Input:
    """Where the reader names no group, it starts at the one column whose header is a usual word for one."""
    spec = chosen.column_input("group", "Group column", "Choose one")
    usual = [name for name in likely_groups(chosen) if _GROUPS.search(normal(name))]
    return replace(spec, default=usual[0]) if not spec.default and len(usual) == 1 else spec


def likely_groups(chosen: Chosen) -> list[str]:
    """The free columns that have only a few values."""

    def find() -> list[str]:
        names = filter(None, chosen.column_input("group", "", "").choices or ())
        columns = map(
            reading.values.table.column, (name for name in names if name in reading.values.table.names)
        )
        return [each.name for each in columns if 2 <= len(set(each.sample)) <= min(12, len(reading.data) / 3)]

    reading = chosen.reading()
    return chosen.dataset.cache.once("likely groups", reading, find)


def group_rows(chosen: Chosen, column: str) -> dict[str, BoolArray]:
    reading = chosen.reading()
    return chosen.dataset.cache.once("group rows", (reading, column), lambda: reading.split(column))


def group_fits(chosen: Chosen, column: str) -> GroupFits:
    if chosen.data == "files":
        return _groups_of_files(chosen)
    if not column:
        raise WeibullError(
            f"No column of {chosen.dataset.name} is known to name a group. Choose the one that does, such "
            "as the supplier. If there is none, add one file for each group."
        )
    data, rows = chosen.reading().data, group_rows(chosen, column)
    return chosen.dataset.cache.once(
        "groups",
        (chosen.reading(), column),
        lambda: GroupFits({name: data.take(among) for name, among in rows.items()}),
    )


def own_fit(chosen: Chosen, column: str, name: str) -> Estimate:
    """In the family that is chosen for these data. The tests between the groups are always of Weibulls."""
    weibull, method = group_fits(chosen, column).fits[name], chosen.form()[inputs.FAMILY]
    return (
        weibull if method == "mle" else weibull.once(method, lambda: Estimator(method).fit(weibull.data)[0])
    )


def _in_the_chosen_family(chosen: Chosen) -> list[Block]:
    method, words = chosen.form()[inputs.FAMILY], chosen.units().words
    if method == "mle":
        return []
    fits = {name: own_fit(chosen, chosen_column(chosen), name) for name in chosen_fits(chosen).fits}
    paper = [groups_view.fits_paper("Lognormal paper", fits, words)] if method == "lognormal" else []
    return [
        Heading(f"Each group's own fit: {METHODS[method]}"),
        Text("The comparison above is of Weibulls. The fit that you go on with is one of these.", "note"),
        *paper,
        *groups_view.fits_table("Group", fits, confidence(chosen.work), words),
    ]


def _groups_of_files(chosen: Chosen) -> GroupFits:
    if len(chosen.datasets) < 2:
        raise WeibullError("Add two files or more: one for each group.")
    readings = {each.name: each.reading() for each in chosen.datasets}
    if len(units := {each.units().shown for each in chosen.datasets if not each.units().is_assumed}) > 1:
        raise WeibullError(
            f"The files are in different units: {', '.join(sorted(units))}. Choose one in the sidebar, "
            "or convert them."
        )
    for reading in readings.values():
        require_sample_size(reading.data)
    return chosen.work.cache.once(
        "groups", readings, lambda: GroupFits({name: each.data for name, each in readings.items()})
    )


def chosen_column(chosen: Chosen) -> str:
    return "" if chosen.data == "files" else str(chosen.form()[group_column(chosen)])


def chosen_fits(chosen: Chosen) -> GroupFits:
    return group_fits(chosen, chosen_column(chosen))


def alternatives_input(chosen: Chosen) -> Input:
    """Taken as true only where the header or every label says so, and no parts are pooled."""
    column, names = chosen_column(chosen), chosen_fits(chosen).data
    are_named = _RIVALS.search(normal(column)) or all(_RIVALS.search(normal(name)) for name in names)
    are_pooled = any(doubt.kind == Kind.POOLED for each in chosen.datasets for doubt in each.reading().doubts)
    return Input(
        f"alternatives in {column}",
        "Recommend the best group",
        bool(are_named) and not are_pooled,
        None,
        help="Two suppliers of one seal are; an impeller and a bearing are not. A switch needs alternatives.",
    )


def are_alternatives(chosen: Chosen) -> bool:
    return chosen.units().words.kind in ("life", "strength") and bool(
        chosen.form()[alternatives_input(chosen)]
    )


def reference_input(chosen: Chosen) -> Input:
    label = "The group in use now" if are_alternatives(chosen) else "The group to compare with"
    names = {name: name for name in chosen_fits(chosen).fits or [""]}
    controls = [name for name in names if chosen.work.kind == "survival" and _CONTROLS.search(normal(name))]
    return choice(inputs.REFERENCE.key, label, names, next(iter(controls), None))


def _price_input(column: str, name: str) -> Input:
    return Input(f"price of {name} in {column}", f"Price of {name}", None, not_negative)


def price_inputs(chosen: Chosen) -> dict[str, Input]:
    """None unless a price can decide between the groups."""
    found = chosen_fits(chosen)
    if not (found.comparison and are_alternatives(chosen) and chosen.units().words.kind == "life"):
        return {}
    return {name: _price_input(chosen_column(chosen), name) for name in found.fits}


def costs_of(chosen: Chosen, column: str, name: str) -> dict[str, float]:
    """What a group's price makes of the costs on Warranty and Maintenance, by the keys of their inputs."""
    costs = {}
    with suppress(WeibullError):  # Its box says what is wrong with a price.
        if chosen.form()[inputs.PRICES_ARE_COSTS] and (price := chosen.form()[_price_input(column, name)]):
            costs[inputs.PLANNED_COST.key] = price
            if (besides := chosen.form()[inputs.COST_BESIDES_PART]) is not None:
                costs[inputs.FAILURE_COST.key] = costs[inputs.CLAIM_COST.key] = price + besides
    return costs


def whole_group(chosen: Chosen, column: str, name: str) -> tuple[Dataset, int]:
    """The data that a group is in, and the zeros that were set aside from it."""
    if chosen.data == "files":
        dataset = next(each for each in chosen.datasets if each.name == name)
        return dataset, dataset.reading().zeros
    return chosen.dataset, chosen.reading().with_zeros_of(column, name).zeros


def bounds_input(chosen: Chosen) -> Input:
    return replace(inputs.GROUP_BOUNDS, default=len(chosen_fits(chosen).fits) <= 3)


def _asked(chosen: Chosen) -> groups_view.Asked:
    form = chosen.form()
    return groups_view.Asked(
        reference=form[reference_input(chosen)],
        threshold=form[inputs.THRESHOLD] / 100,
        confidence=confidence(chosen.work),
        are_alternatives=are_alternatives(chosen),
        words=form.units.words,
        are_unlike=bool(
            chosen.data != "files"
            and chosen_column(chosen) == part_column(chosen.reading())
            and not are_alternatives(chosen)
        ),
        with_bounds=form[bounds_input(chosen)],
    )


def _prices(chosen: Chosen) -> dict[str, float]:
    form = chosen.form()
    return {name: price for name, spec in price_inputs(chosen).items() if (price := form[spec]) is not None}


def _offers(chosen: Chosen) -> tuple[dict[str, Estimate], dict[str, Offer]] | None:
    """The fits of the groups that have a price, and what each costs to run. None until the prices suffice."""
    found, prices, asked = chosen_fits(chosen), _prices(chosen), _asked(chosen)
    if asked.reference not in prices or len(prices) < 2:
        return None
    if (failure_cost := chosen.form()[inputs.COST_BESIDES_PART]) is None:
        return None

    def compare() -> tuple[dict[str, Estimate], dict[str, Offer]]:
        zeros = {name: whole_group(chosen, chosen_column(chosen), name)[1] for name in prices}
        fits = {name: whole_population(found.fits[name], zeros[name]) for name in prices}
        return fits, compare_prices(fits, prices, failure_cost, asked.reference, asked.confidence)

    return chosen.work.cache.once("offers", (found, prices, failure_cost, asked), compare)


def group_to_use(chosen: Chosen) -> str:
    """The one that the answer advises."""
    found, asked = chosen_fits(chosen), _asked(chosen)
    if priced := _offers(chosen):
        return prices_view.group_to_use(priced[1], asked.reference)
    if not (comparison := found.comparison):
        return asked.reference
    return chosen.work.cache.once(
        "group to use", (found, asked), lambda: groups_view.group_to_use(comparison, asked)
    )


def outcome(chosen: Chosen) -> list[Block]:
    found, asked = chosen_fits(chosen), _asked(chosen)
    blocks = chosen.work.cache.once("comparison", (found, asked), lambda: groups_view.outcome(found, asked))
    return chosen.summarised(
        _with_prices(chosen, asked, blocks) + _in_the_chosen_family(chosen),
        diagnostics.of_parts(found.fits, asked.words),
    )


def _with_prices(chosen: Chosen, asked: groups_view.Asked, by_life: list[Block]) -> list[Block]:
    """Once there are prices, the money gives the answer, and the lives only explain it."""
    form, prices, priced = chosen.form(), _prices(chosen), _offers(chosen)
    if not prices:
        return by_life
    if priced is None:
        text = (
            f"Prices are not counted yet: give that of {asked.reference}, that of another group, and the "
            "cost of a failure."
        )
        return [*by_life[:2], Text(text, "warning"), *by_life[2:]]
    given = prices_view.Prices(
        each=prices, failure_cost=form[inputs.COST_BESIDES_PART], currency=str(form[inputs.CURRENCY]).strip()
    )
    answer, figures, detail = prices_view.outcome(
        *priced, given, asked.reference, asked.confidence, asked.words
    )
    unpriced = [
        Text(f"{name} has no price, and is left out of this.", "note")
        for name in chosen_fits(chosen).fits
        if name not in prices
    ]
    return [answer, figures, *detail, *unpriced, *by_life[1:]]
