"""The questions that the pages and the report can answer, and which of them Maintenance is asked."""

from dataclasses import replace

from ..session import inputs
from ..session.analysis import LOADED
from ..session.form import Input
from ..session.session import Session
from .decision import Decision
from .due_list import PlanWithDates
from .forecast import FleetForecast
from .replacement import ReplacementAge
from .retrofit import RetrofitQuestion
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
    RetrofitQuestion,
    Demonstration,
    AnnualEnergy,
    PartOfAnotherSize,
)


def maintenance_question(session: Session) -> Input:
    """Data of several parts open on their plan, since their pooled fit gives no advice."""
    if not (PlanWithDates.is_offered(session) and session.space.owner_of(session.choice).data_set == LOADED):
        return inputs.QUESTION
    opens_on_the_plan = session.choice.model_source == "fit" and not session.form()[inputs.GOES_ON]
    return replace(
        inputs.PLANT_QUESTION, default="Plan" if opens_on_the_plan else session.form()[inputs.QUESTION]
    )
