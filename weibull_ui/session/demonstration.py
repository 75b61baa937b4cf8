"""The inputs and result of Test plan."""

from dataclasses import replace

from ..display.formats import rounded
from ..views.demonstration import Planning
from . import inputs, models
from .form import Input
from .work import Work

_GOALS = {
    "reliability": (inputs.GOAL_RELIABILITY, inputs.GOAL_AGE),
    "b_life": (inputs.GOAL_PERCENT, inputs.GOAL_B_LIFE),
    "mean": (inputs.GOAL_MEAN,),
}


class Demonstration:
    def __init__(self, work: Work) -> None:
        self.work, self.model = work, models.current(work)
        self.form = models.form_for(work, self.model)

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
        if one is None or self.work.recipe.maker == "example":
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
            shape_bounds=fit.once(("shape", level), lambda: fit.bounds(level).shape)
            if fit and has_bounds
            else None,
            unused=self._unused() if self.has_the_models_shape else "",
            doubts=self.model.doubts if self.has_the_models_shape else (),
            examples={spec.key: name for spec in specs for name in form.examples_among(spec)},
        )
