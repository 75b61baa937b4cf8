"""The one place where readings compete: it takes a clear winner, or asks."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from weibull_core.data import LifeData
from weibull_core.errors import WeibullError

from ..answers import LABELS, LAYOUT_NAMES, LOG_CLOCKS, ROLES, Answers, Question, listed, quoted
from ..build import rows
from ..build.join import joined
from ..build.reading import Reading
from ..build.status import Status
from ..build.steps import after_steps
from ..recipe import LAYOUTS as KINDS
from ..recipe import choices_of
from ..tables.stacked import which_table
from ..tables.table import SourceTable
from .diagnosis import mean_time_between_failures, with_diagnostics
from .drafting import FractionalCounts, recipe_for, steps_asked_for, with_old_names
from .event_kinds import read_events
from .evidence import CLEAR_LEAD, WORTH_OFFERING
from .labels import with_labels
from .layouts import LAYOUTS
from .population import guess_population, with_roles
from .proposal import WHICH_READING, Claim, Proposal, Roles
from .status_meanings import read_status
from .survey import Survey

Outcomes = dict[Proposal, Reading | WeibullError | None]  # None where a reading was not previewed.
_MOST_PREVIEWED, _MOST_RUNNERS_UP, _MOST_PREVIEWED_REPLIES = 30, 8, 4
_MOST_ROWS_FOR_RUNNERS_UP = 100_000  # Of a longer table they are offered with no preview.


@dataclass(frozen=True)
class Candidates:
    """The readings of a table that agree with the answers and come close to the best, best first."""

    survey: Survey
    contenders: list[Proposal]
    runners_up: list[Proposal]  # They raise no question, but are among the choices of one about the ages.

    @classmethod
    def of(cls, table: SourceTable, answers: Answers) -> "Candidates":
        if not len(table):
            raise WeibullError("Every row is left out. Put some back.")
        table = with_old_names(table, answers)
        table = joined(table, guess_population(table, answers)) if table.second else table
        table = after_steps(table, steps_asked_for(table, answers))
        survey = Survey(table, with_roles(table, answers) if table.second else answers)
        proposals = [each for layout in LAYOUTS for each in layout.propose(survey) if _obeys(each, survey)]
        if survey.answers.layout:
            proposals = _of_layout(survey, proposals)
        proposals.sort(key=lambda each: -each.score)
        close = [each for each in proposals if proposals[0].score - each.score < WORTH_OFFERING]
        contenders = [each for each in close if proposals[0].score - each.score < CLEAR_LEAD]
        return cls(survey, contenders, close[len(contenders) :])

    def agreed_roles(self) -> Roles:
        """The roles that are not in dispute."""
        first, *others = [each.roles for each in self.contenders] or [self.survey.given]
        agreed = {role: each for role, each in first.items() if all(o.get(role) is each for o in others)}
        return with_labels(self.survey, agreed)

    def open_status(self) -> Status | None:
        """The status of the best contender, with the values that only the user can explain still open."""
        roles = self.contenders[0].roles if self.contenders else {}
        read = read_events if roles.keys() & LOG_CLOCKS else read_status
        return read(roles["status"], self.survey.answers) if "status" in roles else None

    def reading(self) -> Reading:
        survey = self.survey
        try:
            return self._winner()
        except WeibullError:
            # What follows a logger's readings is left out as other missing readings are.
            if survey.table.below and not (survey.answers.skip_bad_rows or survey.is_series):
                raise which_table(survey.table) from None
            raise

    def _winner(self) -> Reading:
        if not self.contenders:
            raise _nothing_fits(self.survey)
        outcomes = (
            self._distinct_outcomes() if len(self.contenders) > 1 or _unsure(self.contenders[0]) else {}
        )
        if len(outcomes) > 1 or any(map(_unsure, outcomes)):
            others = self._other_ages(outcomes) if _about_ages(list(outcomes)) else {}
            raise _question(outcomes | others, mean_time_between_failures(self.survey.table))
        return with_diagnostics(build(self.survey, self.contenders[0]), self.survey)

    def _distinct_outcomes(self) -> Outcomes:
        """What each contender gives. Readings that give the same data are one."""
        outcomes: Outcomes = {}
        seen: list[LifeData] = []
        for proposal in self.contenders[:_MOST_PREVIEWED]:
            try:
                reading = preview(self.survey, proposal)
            except WeibullError as error:
                outcomes[proposal] = error
                continue
            if reading.data not in seen:
                outcomes[proposal] = reading
                seen.append(reading.data)
        if all(
            isinstance(each, WeibullError) and not isinstance(each, Question) for each in outcomes.values()
        ):
            build(self.survey, self.contenders[0])  # Raises what is wrong with the best of them.
        return outcomes | dict.fromkeys(self.contenders[_MOST_PREVIEWED:])

    def _other_ages(self, offered: Outcomes) -> Outcomes:
        """The runners-up that give other data than the choices so far."""
        seen = [each.data for each in offered.values() if isinstance(each, Reading)]
        by_ages: dict[Claim, list[Proposal]] = {}
        for proposal in self.runners_up:
            if not any(proposal.ages is each.ages for each in self.contenders):
                by_ages.setdefault(proposal.ages, []).append(proposal)
        outcomes: Outcomes = {}
        for first, *variants in list(by_ages.values())[:_MOST_RUNNERS_UP]:
            if len(self.survey.table) > _MOST_ROWS_FOR_RUNNERS_UP:
                outcomes[first] = None
                continue
            with suppress(WeibullError):
                if (reading := preview(self.survey, first)).data not in seen:
                    outcomes |= {first: reading} | dict.fromkeys(variants)
                    seen.append(reading.data)
        return outcomes


def build(survey: Survey, proposal: Proposal, answers: Answers | None = None) -> Reading:
    recipe, notes = recipe_for(survey, proposal, answers or survey.answers)
    reading = rows.build(survey.whole, recipe)
    return replace(reading, account=(*reading.account, *notes))


def preview(survey: Survey, proposal: Proposal) -> Reading:
    """What a proposal gives if each later question gets its first choice. Only for showing it."""
    replies: dict = {"skip_bad_rows": True}
    for _ in range(_MOST_PREVIEWED_REPLIES):
        try:
            answers = Answers.of(survey.answers.given | replies)
            return build(survey, proposal, answers)
        except FractionalCounts:
            survey = Survey(survey.whole, Answers.of(survey.answers.given | {"count": "none"}))
        except Question as question:
            replies |= next(iter(question.choices.values()), {})
    return build(survey, proposal)


def _of_layout(survey: Survey, proposals: list[Proposal]) -> list[Proposal]:
    """Those of the layout that was asked for. If it has none, the roles that were given make one."""
    layout = KINDS[survey.answers.layout or ""]()
    roles = {role: column for role, column in survey.given.items() if role not in LABELS}
    if strays := [role for role in roles if role not in choices_of(layout)]:
        raise WeibullError(
            f"{quoted(LAYOUT_NAMES[layout.kind])} has no use for {listed([ROLES[role] for role in strays])}. "
            "Remove that role, or choose another kind of table."
        )
    own = [each for each in proposals if each.layout.kind == layout.kind and not each.refusal]
    return own or [Proposal(layout, Claim(roles=roles))]


def _about_ages(rivals: list[Proposal]) -> bool:
    return len({each.ages for each in rivals}) > 1 or rivals[0].ages.needs_confirming


def _unsure(proposal: Proposal) -> bool:
    return any(claim.needs_confirming for claim in proposal.claims)


def _obeys(proposal: Proposal, survey: Survey) -> bool:
    roles = proposal.roles
    parts = [column for role, column in roles.items() if role not in LABELS]
    return (
        len(set(parts)) == len(parts)
        and survey.refused.isdisjoint(roles)
        and all(roles.get(role) is column for role, column in survey.given.items() if role not in LABELS)
    )


def _nothing_fits(survey: Survey) -> WeibullError:
    given = [
        f"{ROLES[role].lower()} = {quoted(each.name)}"
        for role, each in survey.given.items()
        if role not in LABELS
    ]
    if given:
        return WeibullError(
            f"No kind of table has these columns together: {'; '.join(given)}. Choose one column for the "
            "time, or a pair of columns for an interval. Dates give ages only with a column of install dates."
        )
    return WeibullError(
        f"No column of times was found among {listed(survey.table.names)}. Give the age of each unit "
        "as a number, or its install date and its failure date."
    )


def _question(outcomes: Outcomes, remark: str) -> Question:
    """First where the ages are, and then all else at once. Few enough readings are offered whole."""
    rivals = list(outcomes)
    about_ages = _about_ages(rivals)
    one_each = len({each.ages for each in rivals}) == len(rivals)

    def disputed(proposal: Proposal) -> list[Claim]:
        if about_ages:
            return [proposal.ages]
        return [
            claim
            for claim in proposal.details
            if claim.unsure or not all(claim in each.details for each in rivals)
        ]

    choices: dict[str, dict[str, Any]] = {}
    gives: dict[str, str] = {}
    questions: list[str] = []
    for proposal, outcome in outcomes.items():
        claims = disputed(proposal)
        label = "; ".join(claim.label for claim in claims)
        if label in choices:
            continue
        choices[label] = {name: value for claim in claims for name, value in claim.reply.items()}
        questions = questions or [claim.question for claim in claims]
        is_whole = not about_ages or one_each or sum(each.ages is proposal.ages for each in rivals) == 1
        objections = [each.objection for claim in claims for each in claim.evidence if each.objection]
        gives[label] = ", but ".join(filter(None, [_outcome(proposal, outcome, is_whole), *objections[:1]]))
    if about_ages and len({each.ages.question for each in rivals}) > 1:
        questions = [WHICH_READING]
    return Question(
        " ".join(filter(None, [remark, *questions])), disputed(rivals[0])[0].option, choices, gives
    )


def _outcome(proposal: Proposal, outcome: Reading | WeibullError | None, is_whole: bool) -> str:
    """A reading by what it gives: "62 failed and 26 still running, at 410, 980, 1320 …"."""
    if isinstance(outcome, Reading):
        return outcome.summary(with_tally=is_whole)
    with suppress(StopIteration):
        return listed(next(iter(proposal.ages.roles.values())).sample[:3])
    return ""
