"""The questions that the pages and the report can answer, and which of them Maintenance is asked."""

from dataclasses import replace

from ..session import inputs
from ..session.analysis import LOADED
from ..session.form import Input
from ..session.work import Work
from .decision import Decision
from .due_list import PlanWithDates
from .forecast import FleetForecast
from .replacement import ReplacementAge
from .retrofit import Retrofit
from .returns import ReturnsForecast
from .spares import SpareParts
from .test_plan import Demonstration
from .warranty import WarrantyCost
from .wind_and_strength import AnnualEnergy, PartOfAnotherSize

QUESTIONS: tuple[type[Decision], ...] = (
    PlanWithDates,
    WarrantyCost,
    ReturnsForecast,
    ReplacementAge,
    FleetForecast,
    SpareParts,
    Retrofit,
    Demonstration,
    AnnualEnergy,
    PartOfAnotherSize,
)


def maintenance_question(work: Work) -> Input:
    """Data of several parts open on their plan, since their pooled fit gives no advice."""
    if not (PlanWithDates.is_offered(work) and work.space.owner_of(work.recipe).data_set == LOADED):
        return inputs.QUESTION
    opens_on_the_plan = work.recipe.maker == "fit" and not work.form()[inputs.GOES_ON]
    return replace(
        inputs.PLANT_QUESTION, default="Plan" if opens_on_the_plan else work.form()[inputs.QUESTION]
    )
