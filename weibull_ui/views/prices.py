"""Which of the alternatives costs least to run, and up to what price."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from weibull_core import Estimate, Offer, Ranged

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.formats import level, money, number, series, typed
from ..display.wording import Words
from .decisions import cell, figure


def _rough(value: float) -> str:
    return number(value, 3)


@dataclass(frozen=True, kw_only=True)
class Prices:
    each: Mapping[str, float]
    failure_cost: float
    currency: str

    digits: ClassVar[int] = 3

    def money(self, value: float) -> str:
        return money(number(value, self.digits), self.currency)

    def break_even(self, price: float) -> str:
        return money(_rough(price), self.currency) if price > 0 else "none"


def _rival(offers: Mapping[str, Offer], reference: str) -> str:
    return min((name for name in offers if name != reference), key=lambda name: offers[name].cost_ratio.high)


def group_to_use(offers: Mapping[str, Offer], reference: str) -> str:
    """The group to switch to, or else the one in use."""
    rival = _rival(offers, reference)
    return rival if offers[rival].cost_ratio.high < 1 else reference


def outcome(
    fits: Mapping[str, Estimate],
    offers: Mapping[str, Offer],
    prices: Prices,
    reference: str,
    confidence: float,
    words: Words,
) -> tuple[Text, Figures, list[Block]]:
    """The answer, its figures, and the detail."""
    rival = _rival(offers, reference)
    per_time, limit = f"Cost {words.per_unit}", offers[rival].break_even_price
    rows = [
        (
            name,
            money(typed(prices.each[name]), prices.currency),
            cell(offer.cost_rate, prices.money, _rough),
            "" if name == reference else cell(offer.cost_ratio, _rough),
            "" if name == reference else cell(offer.break_even_price, prices.break_even),
        )
        for name, offer in offers.items()
    ]
    extrapolated = [name for name, each in fits.items() if each.distribution.mean > each.data.lower.max()]
    beyond = f" The mean life of {series(extrapolated)} lies beyond the data." if extrapolated else ""
    figures = [
        figure(f"{per_time}, {name}", offers[name].cost_rate, prices.money, _rough)
        for name in (reference, rival)
    ]
    return (
        Text(
            _verdict(offers, rival, reference, prices, words) + _pays_up_to(rival, limit, prices) + beyond,
            "answer",
        ),
        Figures(
            [*figures, Figure(*figure(f"Break-even price of {rival}", limit, prices.break_even))],
            f"{level(confidence)} ranges",
        ),
        [
            Table(
                "At these prices",
                ("Group", "Price", per_time, f"Over {reference}'s", "Break-even price"),
                rows,
            ),
            Text(
                "Each unit is run to failure, which costs "
                f"{money(typed(prices.failure_cost), prices.currency)} "
                f"besides the part. {level(confidence)} ranges, from the uncertainty of the fits.",
                "note",
            ),
        ],
    )


def _verdict(offers: Mapping[str, Offer], rival: str, reference: str, prices: Prices, words: Words) -> str:
    theirs, ours = (prices.money(offers[name].cost_rate.value) for name in (rival, reference))
    costs = f"{rival} costs {theirs} {words.per_unit} against {ours}"
    if group_to_use(offers, reference) == rival:
        return f"Switch to {rival}: at these prices {costs}, which is clearly less."
    if all(offer.cost_ratio.low > 1 for name, offer in offers.items() if name != reference):
        return f"Stay with {reference}: at these prices {costs}, which is clearly more."
    return (
        f"The evidence is not enough to leave {reference}: at these prices {costs}, which is not a clear "
        "saving."
    )


def _pays_up_to(rival: str, limit: Ranged, prices: Prices) -> str:
    if limit.value <= 0:
        return f" {rival} would not pay even if it were free."
    return f" {rival} stops paying at a price of about {prices.money(limit.value)}."
