"""The inputs and result of Compare groups."""

import re
from dataclasses import replace

from weibull_core import Estimate, GroupFits, Offer, WeibullError, compare_prices, diagnosis, whole_population
from weibull_core.data import require_sample_size
from weibull_core.diagnostics import Kind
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
from .fitting import confidence
from .page_data import PageData
from .parts import part_column

# Words for things that are bought in place of one another.
_RIVALS = re.compile(
    r"\b(suppl|vendor|manufacturer|maker?\b|brand|oem|design|material|alloy|coating|variant|version|lieferant"
    r"|hersteller|marke|werkstoff|fournisseur|fabrican|marque|proveedor|fornecedor|marca)"
)
_CONTROLS = re.compile(r"placebo|control|standard|baseline")
_GROUPS = re.compile(r"\b(arm|plan|condition|cohort|treatment|therapy|segment|tier|contract)\b")


def group_column(page_data: PageData) -> Input:
    """Where the reader names no group, it starts at the one column whose header is a usual word for one."""
    spec = page_data.column_input("group", "Group column", "Choose one")
    usual = [name for name in likely_groups(page_data) if _GROUPS.search(normal(name))]
    return replace(spec, default=usual[0]) if not spec.default and len(usual) == 1 else spec


def likely_groups(page_data: PageData) -> list[str]:
    """The free columns that have only a few values."""

    def find() -> list[str]:
        names = filter(None, page_data.column_input("group", "", "").choices or ())
        columns = map(
            reading.values.table.column, (name for name in names if name in reading.values.table.names)
        )
        return [each.name for each in columns if 2 <= len(set(each.sample)) <= min(12, len(reading.data) / 3)]

    reading = page_data.reading()
    return page_data.dataset.cache.once("likely groups", reading, find)


def group_rows(page_data: PageData, column: str) -> dict[str, BoolArray]:
    reading = page_data.reading()
    return page_data.dataset.cache.once("group rows", (reading, column), lambda: reading.split(column))


def group_fits(page_data: PageData, column: str) -> GroupFits:
    if page_data.data == "files":
        return _groups_of_files(page_data)
    if not column:
        raise WeibullError(
            f"No column of {page_data.dataset.name} was recognised as a group. Choose the one that names it, "
            "such as the supplier. If there is none, add one file for each group."
        )
    data, rows = page_data.reading().data, group_rows(page_data, column)
    return page_data.dataset.cache.once(
        "groups",
        (page_data.reading(), column),
        lambda: GroupFits({name: data.take(among) for name, among in rows.items()}),
    )


def own_fit(page_data: PageData, column: str, name: str) -> Estimate:
    """In the family that is chosen for these data. The tests between the groups are always of Weibulls."""
    weibull, method = group_fits(page_data, column).fits[name], page_data.form()[inputs.FAMILY]
    return (
        weibull
        if method == "mle"
        else weibull.cache.once(method, (), lambda: Estimator(method).fit(weibull.data)[0])
    )


def _in_the_chosen_family(page_data: PageData) -> list[Block]:
    method, words = page_data.form()[inputs.FAMILY], page_data.units().words
    if method == "mle":
        return []
    fits = {name: own_fit(page_data, chosen_column(page_data), name) for name in chosen_fits(page_data).fits}
    paper = [groups_view.fits_paper("Lognormal paper", fits, words)] if method == "lognormal" else []
    return [
        Heading(f"Each group's own fit: {METHODS[method]}"),
        Text("The comparison above is of Weibulls. The other pages use one of these fits.", "note"),
        *paper,
        *groups_view.fits_table("Group", fits, confidence(page_data.session), words),
    ]


def _groups_of_files(page_data: PageData) -> GroupFits:
    if len(page_data.datasets) < 2:
        raise WeibullError("Add two files or more: one for each group.")
    readings = {each.name: each.reading() for each in page_data.datasets}
    if len(units := {each.units().shown for each in page_data.datasets if not each.units().is_assumed}) > 1:
        raise WeibullError(
            f"The files are in different units: {', '.join(sorted(units))}. Choose one in the sidebar, "
            "or convert them."
        )
    for reading in readings.values():
        require_sample_size(reading.data)
    return page_data.session.cache.once(
        "groups", readings, lambda: GroupFits({name: each.data for name, each in readings.items()})
    )


def chosen_column(page_data: PageData) -> str:
    return "" if page_data.data == "files" else str(page_data.form()[group_column(page_data)])


def chosen_fits(page_data: PageData) -> GroupFits:
    return group_fits(page_data, chosen_column(page_data))


def alternatives_input(page_data: PageData) -> Input:
    """Taken as true only where the header or every label says so, and no parts are pooled."""
    column, names = chosen_column(page_data), chosen_fits(page_data).data
    are_named = _RIVALS.search(normal(column)) or all(_RIVALS.search(normal(name)) for name in names)
    are_pooled = any(
        diagnostic.kind == Kind.POOLED
        for each in page_data.datasets
        for diagnostic in each.reading().diagnostics
    )
    return Input(
        f"alternatives in {column}",
        "Recommend the best group",
        bool(are_named) and not are_pooled,
        None,
        help="Turn this on if one group could replace another, as with two suppliers of one seal.",
    )


def are_alternatives(page_data: PageData) -> bool:
    return page_data.units().words.kind in ("life", "strength") and bool(
        page_data.form()[alternatives_input(page_data)]
    )


def reference_input(page_data: PageData) -> Input:
    label = "The group in use now" if are_alternatives(page_data) else "The group to compare with"
    names = {name: name for name in chosen_fits(page_data).fits or [""]}
    controls = [
        name for name in names if page_data.session.kind == "survival" and _CONTROLS.search(normal(name))
    ]
    return choice(inputs.REFERENCE.key, label, names, next(iter(controls), None))


def _price_input(column: str, name: str) -> Input:
    return Input(f"price of {name} in {column}", f"Price of {name}", None, not_negative)


def price_inputs(page_data: PageData) -> dict[str, Input]:
    """None unless a price can decide between the groups."""
    found = chosen_fits(page_data)
    if not (found.comparison and are_alternatives(page_data) and page_data.units().words.kind == "life"):
        return {}
    return {name: _price_input(chosen_column(page_data), name) for name in found.fits}


def costs_of(page_data: PageData, column: str, name: str) -> dict[str, float]:
    """What a group's price makes of the costs on Warranty and Maintenance, by the keys of their inputs."""
    form, costs = page_data.form(), {}
    if form[inputs.PRICES_ARE_COSTS] and (price := form.valid(_price_input(column, name))):
        costs[inputs.PLANNED_COST.key] = price
        if (besides := form.valid(inputs.COST_BESIDES_PART)) is not None:
            costs[inputs.FAILURE_COST.key] = costs[inputs.CLAIM_COST.key] = price + besides
    return costs


def whole_group(page_data: PageData, column: str, name: str) -> tuple[Dataset, int]:
    """The data that a group is in, and the zeros that were set aside from it."""
    if page_data.data == "files":
        dataset = next(each for each in page_data.datasets if each.name == name)
        return dataset, dataset.reading().zeros
    return page_data.dataset, page_data.reading().with_zeros_of(column, name).zeros


def bounds_input(page_data: PageData) -> Input:
    return replace(inputs.GROUP_BOUNDS, default=len(chosen_fits(page_data).fits) <= 3)


def _asked(page_data: PageData) -> groups_view.ComparisonInputs:
    form = page_data.form()
    return groups_view.ComparisonInputs(
        reference=form[reference_input(page_data)],
        threshold=form[inputs.THRESHOLD] / 100,
        confidence=confidence(page_data.session),
        are_alternatives=are_alternatives(page_data),
        words=form.units.words,
        are_unlike=bool(
            page_data.data != "files"
            and chosen_column(page_data) == part_column(page_data.reading())
            and not are_alternatives(page_data)
        ),
        with_bounds=form[bounds_input(page_data)],
    )


def _prices(page_data: PageData) -> dict[str, float]:
    form = page_data.form()
    return {
        name: price for name, spec in price_inputs(page_data).items() if (price := form[spec]) is not None
    }


def _offers(page_data: PageData) -> tuple[dict[str, Estimate], dict[str, Offer]] | None:
    """The fits of the groups that have a price, and what each costs to run. None until the prices suffice."""
    found, prices, asked = chosen_fits(page_data), _prices(page_data), _asked(page_data)
    if asked.reference not in prices or len(prices) < 2:
        return None
    if (failure_cost := page_data.form()[inputs.COST_BESIDES_PART]) is None:
        return None

    def compare() -> tuple[dict[str, Estimate], dict[str, Offer]]:
        zeros = {name: whole_group(page_data, chosen_column(page_data), name)[1] for name in prices}
        fits = {name: whole_population(found.fits[name], zeros[name]) for name in prices}
        return fits, compare_prices(fits, prices, failure_cost, asked.reference, asked.confidence)

    return page_data.session.cache.once("offers", (found, prices, failure_cost, asked), compare)


def group_to_use(page_data: PageData) -> str:
    """The one that the answer advises."""
    found, asked = chosen_fits(page_data), _asked(page_data)
    if priced := _offers(page_data):
        return prices_view.group_to_use(priced[1], asked.reference)
    if not (comparison := found.comparison):
        return asked.reference
    return page_data.session.cache.once(
        "group to use", (found, asked), lambda: groups_view.group_to_use(comparison, asked)
    )


def outcome(page_data: PageData) -> list[Block]:
    found, asked = chosen_fits(page_data), _asked(page_data)
    blocks = page_data.session.cache.once(
        "comparison", (found, asked), lambda: groups_view.outcome(found, asked)
    )
    return page_data.summarised(
        _with_prices(page_data, asked, blocks) + _in_the_chosen_family(page_data),
        diagnosis.of_parts(found.fits, asked.words),
    )


def _with_prices(
    page_data: PageData, asked: groups_view.ComparisonInputs, by_life: list[Block]
) -> list[Block]:
    """Once there are prices, the money gives the answer, and the lives only explain it."""
    form, prices, priced = page_data.form(), _prices(page_data), _offers(page_data)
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
        for name in chosen_fits(page_data).fits
        if name not in prices
    ]
    return [answer, figures, *detail, *unpriced, *by_life[1:]]
