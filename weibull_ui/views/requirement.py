"""Whether the data show that a requirement is met."""

from dataclasses import dataclass

from weibull_core import Estimate, Goal, weibayes, with_zeros
from weibull_core.diagnosis import otherwise, rival
from weibull_reader import Reading

from ..display.blocks import Block, Figure, Figures, Text
from ..display.formats import level, number, percent, rounded, typed
from ..display.wording import Words, beyond_data
from .sample import BOUNDS_NAMES
from .weibayes import shapes_of


@dataclass(frozen=True, kw_only=True)
class RequirementInputs:
    goal: Goal
    is_b_life: bool
    confidence: float
    words: Words

    @property
    def _is_of_an_age(self) -> bool:
        return self.is_b_life or self.goal.mean is not None

    @property
    def _name(self) -> str:
        if self.goal.mean is not None:
            return self.words.terms.mean.replace("Mean", "mean")
        if self.is_b_life:
            return self.words.percentile(rounded(1 - self.goal.reliability, 8))
        return f"{'reliability' if self.words.kind == 'life' else 'share surviving'} at {self._age}"

    @property
    def _age(self) -> str:
        return self.words.with_unit(typed(rounded(self.goal.life, 7)))

    @property
    def _wanted(self) -> str:
        return self._age if self._is_of_an_age else level(self.goal.reliability)

    def _written(self, value: float) -> str:
        return self.words.amount(value) if self._is_of_an_age else percent(value)

    def by_fit(self, result: Estimate, oldest: float | None) -> list[Block]:
        evidence = self.goal.check(result, self.confidence)
        found = evidence.life if self._is_of_an_age else evidence.reliability or evidence.life
        estimate, low, high = map(self._written, found)
        sure, name = f"with {level(self.confidence)} confidence", self._name
        meets = evidence.life.value >= self.goal.life
        but = (
            f"meets the {self._wanted} required, but {sure} the {name} could be as low as {low}"
            if meets
            else f"is below the {self._wanted} required, but {sure} the {name} could be as high as {high}"
        )
        sentence = {
            "met": f"Met: {sure}, the {name} is at least {low}, against the {self._wanted} required.",
            "missed": f"Missed: {sure}, the {name} is at most {high}, against the {self._wanted} required.",
            "not shown": f"Not yet shown: the estimate of {estimate} {but}. More units or more time would "
            "settle it.",
        }[evidence.verdict]
        assumed = " The shape is assumed." if result.shape_known else ""
        if other := rival(result):
            others = self.goal.reached_by(with_zeros(other.distribution, result.distribution.zero_share))
            if ending := otherwise(result, evidence.life.value, others):
                own, theirs = map(self.words.amount, (evidence.life.value, others))
                sentence += f" The life that is reached is {own}; {theirs} {ending}."
        return [
            Text(sentence + beyond_data("That value", self.goal.life, oldest, self.words), "answer"),
            Figures(
                [
                    Figure("Required", self._wanted),
                    Figure("Estimate", estimate),
                    Figure("At least", low),
                    Figure("At most", high),
                ]
            ),
            Text(
                f"Each bound is one-sided at {level(self.confidence)}, and so nearer the estimate than "
                f"a two-sided one: {BOUNDS_NAMES[result.bounds_method()]}.{assumed}",
                "note",
            ),
        ]

    def by_weibayes(self, reading: Reading, shape: float | tuple[float, float]) -> list[Block]:
        """With no failures there is only a lower bound, so nothing can be missed."""
        bound = weibayes(reading.data, shape, self.confidence)
        life = with_zeros(bound, reading.zero_share)
        reached = self.goal.reached_by(life)
        low = self._written(reached if self._is_of_an_age else life.reliability(self.goal.at))
        verdict = "Met" if reached >= self.goal.life else "Not yet shown"
        more = ""
        if 0 < reached < self.goal.life:
            more = (
                f" It would be, if every unit ran {number(self.goal.life / reached, 3)} times as long with "
                "no failure."
            )
        return [
            Text(
                f"{verdict}: if the shape is {shapes_of(bound)}, the {self._name} is at least {low} with "
                f"{level(self.confidence)} confidence, against the {self._wanted} required.{more}",
                "answer",
            ),
            Figures([Figure("Required", self._wanted), Figure("At least", low)]),
        ]
