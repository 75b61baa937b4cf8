"""The Test plan page: the plan, its chance of being passed, and what it proves if the shape is off."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from weibull_core import Plan, plan_test
from weibull_core.diagnostics import Diagnostic
from weibull_core.numerics import FloatArray, Numbers

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Axis, Chart
from ..display.formats import counted, level, number, percent, rounded, typed
from ..display.frames import ANSWER, Frames, figure_texts, rows_of
from ..display.wording import Words
from ..session import inputs
from ..session.form import Input
from ..views.decisions import qualified
from .decision import Decision

_GOOD_DESIGN = 2.0  # Times the life needed.
_LIKELY = 0.9
_SHAPE_ERRORS = (0.5, 0.75, 1, 1.25, 1.5)  # The true shape over the assumed one.
_SLIGHTLY_OFF = (0.75, 1.25)
_MORE_FAILURES = 2  # Lines for them are drawn beside the plan's own.


@dataclass(frozen=True, kw_only=True)
class Planning:
    """`values` are those of the sliders, by their keys. One may be a column, with a row for each position."""

    values: Mapping[str, Numbers]
    failures: int
    confidence: float
    words: Words
    shape_bounds: tuple[float, float] | None  # Of the fit that the shape is from.
    unused: str  # What the model has beyond a shape, if the shape is the model's.
    diagnostics: Sequence[Diagnostic]
    examples: Mapping[str, str]  # key → name

    def _plan(self, failures: int, **given: Numbers) -> Plan:
        values = self.values
        if "goal_mean" in values:
            goal = {"mean": values["goal_mean"]}
        elif "goal_percent" in values:
            goal = {"reliability": 1 - values["goal_percent"] / 100, "at": values["goal_b_life"]}
        else:
            goal = {"reliability": values["goal_reliability"] / 100, "at": values["goal_age"]}
        return plan_test(values["test_shape"], confidence=self.confidence, failures=failures, **goal, **given)

    @cached_property
    def plan(self) -> Plan:
        return self._plan(
            self.failures, duration=self.values.get("test_duration"), units=self.values.get("test_units")
        )

    def _shown(self, shape: Numbers) -> Numbers:
        """What a pass shows if this is the true shape, in the goal's own terms."""
        least, goal = self.plan.proves(shape), self.plan.goal
        return least.reliability(goal.at) if "goal_age" in self.values else goal.reached_by(least)

    def _written(self, shown: float) -> str:
        return percent(shown) if "goal_age" in self.values else self.words.amount(shown)

    def _goal_name(self, surviving: float, life: float) -> str:
        age = self.words.with_unit(typed(life))
        if "goal_age" in self.values:
            return f"a reliability of {level(surviving)} at {age}"
        name = "mean life" if "goal_mean" in self.values else self.words.percentile(rounded(1 - surviving, 8))
        return f"a {name} of {age}"

    def headlines(self) -> list[tuple[Text, Figures]]:
        """The answer and its figures, for each position."""
        plan, shape = self.plan, self.values["test_shape"]
        lower, higher = (self._shown(shape * error) for error in _SLIGHTLY_OFF)
        allowed = f"at most {counted(self.failures, 'failure')}" if self.failures else "no failure"
        columns = (
            plan.units,
            plan.duration,
            shape,
            plan.goal.reliability if plan.goal.mean is None else 0,
            plan.goal.life,
            plan.chance_of_passing(_GOOD_DESIGN),
            plan.margin_to_pass(_LIKELY),
            shape * np.where(lower < higher, *_SLIGHTLY_OFF),
            np.minimum(lower, higher),
        )
        found = []
        for units, duration, assumed, surviving, life, passing, margin, off, shown in rows_of(*columns):
            length = self.words.with_unit(
                typed(duration) if "test_duration" in self.values else number(duration)
            )
            sentence = (
                f"Run {counted(units, 'unit')} for {length} with {allowed}. That shows "
                f"{self._goal_name(surviving, life)} with {level(self.confidence)} confidence, if the "
                f"shape is {typed(assumed)}."
            )
            sentence += f" The model's {self.unused} is not counted." if self.unused else ""
            answer = qualified([Text(sentence, "answer")], self.diagnostics, list(self.examples.values()))[0]
            assert isinstance(answer, Text)
            figures = [
                Figure("Units", f"{units:,.0f}")
                if "test_duration" in self.values
                else Figure("Duration per unit", length),
                Figure("Chance to pass with twice the life", percent(passing)),
                Figure("Life for a 90% chance", f"{number(margin, 3)} × the goal"),
                Figure(f"Shown if the shape is {number(off, 3)}", self._written(shown)),
            ]
            found.append((answer, Figures(figures)))
        return found

    def axes(self) -> tuple[Axis, Axis, Axis]:
        """Duration, units and margin. They hold still during a drag."""
        plan = self.plan
        ages, most = (plan.goal.life, plan.duration), max(300, 5 * plan.units)
        return (
            Axis(
                self.words.titled("Duration per unit"),
                rounded(min(ages) / 4, 1),
                rounded(max(ages) * 5, 1),
                "log",
            ),
            Axis("Units", 0.8, rounded(most, 1), "log"),
            Axis(
                "True life ÷ goal",
                0.5,
                min(max(10, rounded(1.5 * plan.margin_to_pass(_LIKELY), 1)), 1e6),
                "log",
            ),
        )

    def charts(self, durations: Axis, units: Axis, margins: Axis) -> list[Chart]:
        plan = self.plan
        is_still = not np.ndim(plan.units + plan.duration)
        sizes = Chart("Units against duration", durations, units, height=330, name="sizes")
        for failures in range(self.failures, self.failures + _MORE_FAILURES + 1):
            counts = np.unique(np.geomspace(failures + 1, max(units.high, 2 * failures + 2), 40).round())
            sizes.add(
                "line", counted(failures, "failure"), self._plan(failures, units=counts).duration, counts
            )
        sizes.mark(
            counted(self.failures, "failure"),
            np.clip(plan.duration, durations.low, durations.high),
            np.minimum(plan.units, units.high),
            f"{counted(plan.units, 'unit')} for {self.words.amount(plan.duration)}" if is_still else "",
        )
        passing = Chart(
            "Chance of passing", margins, Axis("Chance", 0, 1, "percent"), 330, legend=False, name="passing"
        )
        grid, good = np.geomspace(margins.low, margins.high, 50), plan.chance_of_passing(_GOOD_DESIGN)
        passing.add("line", "This plan", grid, plan.chance_of_passing(grid))
        passing.mark(
            "This plan", _GOOD_DESIGN, good, f"Twice the life needed: {percent(good)}" if is_still else ""
        )
        if is_still:
            sizes.caption = passing.caption = self.headlines()[0][0].text
        return [sizes, passing]

    def frames(self, key: str, column: FloatArray) -> Frames:
        examples = {each: name for each, name in self.examples.items() if each != key}
        moved = replace(self, values={**self.values, key: column}, examples=examples)
        answers, figures = zip(*moved.headlines(), strict=True)
        texts = figure_texts("headline", figures) | {ANSWER: [answer.whole for answer in answers]}
        return Frames(moved.charts(*self.axes()), texts)

    def if_the_shape_is_off(self) -> list[Block]:
        plan, assumed = self.plan, self.values["test_shape"]
        shapes = {assumed * error: "" if error != 1 else " (assumed)" for error in _SHAPE_ERRORS}
        shapes |= {end: " (a bound of the fit)" for end in self.shape_bounds or () if 0.01 < end < 1000}
        goal = plan.goal.reliability if "goal_age" in self.values else plan.goal.life
        rows = [
            (number(shape, 3) + remark, self._written(shown), "yes" if shown >= goal * (1 - 1e-9) else "no")
            for shape, remark in sorted(shapes.items())
            for shown in [self._shown(shape)]
        ]
        direction = ""
        if plan.goal.mean is None and not np.isclose(plan.duration, plan.goal.at):
            length, error = ("longer", "high") if plan.duration > plan.goal.at else ("shorter", "low")
            direction = (
                f"The test is {length} than the goal's age, so too {error} an assumed shape overstates the "
                "reliability. "
            )
        return [
            Table(
                "What a pass shows if the shape is wrong",
                ("True shape", "At least", "Goal demonstrated"),
                rows,
            ),
            Text(
                f"{direction}Binomial, with a one-sided confidence of {level(self.confidence)}. "
                "A unit that fails is not replaced. A design that only just meets the goal is meant to fail "
                "this test.",
                "note",
            ),
        ]


_GOALS = {
    "reliability": (inputs.GOAL_RELIABILITY, inputs.GOAL_AGE),
    "b_life": (inputs.GOAL_PERCENT, inputs.GOAL_B_LIFE),
    "mean": (inputs.GOAL_MEAN,),
}


class Demonstration(Decision):
    key, title = "test_plan", "Test plan"
    ticked_by = (
        *chain(*_GOALS.values()),
        *(
            inputs.TEST_DURATION,
            inputs.TEST_UNITS,
            inputs.TEST_SHAPE,
            inputs.FAILURES_ALLOWED,
            inputs.TEST_CONFIDENCE,
        ),
    )

    def blocks(self) -> list[Block]:
        planning = self.planning()
        return [*planning.headlines()[0], *planning.charts(*planning.axes()), *planning.if_the_shape_is_off()]

    @property
    def goal_inputs(self) -> tuple[Input, ...]:
        """The last is an age."""
        return _GOALS[self.form[inputs.GOAL]]

    @property
    def given_input(self) -> Input:
        return inputs.TEST_DURATION if self.form[inputs.SOLVE_FOR] == "units" else inputs.TEST_UNITS

    @property
    def shape_input(self) -> Input:
        """The model in use offers its shape. One of several parts has none to offer."""
        one = self.model.life.weibull
        if one is None or self.session.choice.model_source == "example":
            return replace(inputs.TEST_SHAPE, default=one.shape if one else 2, is_example=True)
        return replace(inputs.TEST_SHAPE, default=rounded(one.shape, 4))

    @property
    def has_the_models_shape(self) -> bool:
        return self.model.life.weibull is not None and not self.form.field(inputs.TEST_SHAPE).is_set

    def _unused(self) -> str:
        life = self.model.life
        return "share dead on arrival" if life.zero_share else "location" if life.earliest else ""

    def planning(self) -> Planning:
        form, fit, level = self.form, self.model.fit, self.form[inputs.TEST_CONFIDENCE] / 100
        specs = (*self.goal_inputs, self.given_input, self.shape_input)
        has_bounds = fit and self.has_the_models_shape and not fit.shape_known and fit.method != "both"
        return Planning(
            values={spec.key: form[spec] for spec in specs},
            failures=int(form[inputs.FAILURES_ALLOWED]),
            confidence=level,
            words=self.model.units.words,
            shape_bounds=fit.cache.once("shape", level, lambda: fit.bounds(level).shape)
            if fit and has_bounds
            else None,
            unused=self._unused() if self.has_the_models_shape else "",
            diagnostics=self.model.diagnostics if self.has_the_models_shape else (),
            examples={spec.key: name for spec in specs for name in form.examples_among(spec)},
        )
