"""Our own export. Its headers are its roles, whatever its labels may look like."""

from collections.abc import Iterator

from ...answers import LABELS
from ...recipe import Bins, Intervals
from .. import evidence as ev
from ..proposal import Claim, Proposal
from ..survey import Survey


def propose(survey: Survey) -> Iterator[Proposal]:
    names = survey.table.names
    if names[:2] == ["lower", "upper"] and set(names[2:]) <= {"count", "share", "entry", *LABELS}:
        roles = {column.name: column for column in survey.table.columns if column.name not in LABELS}
        yield Proposal(
            Bins() if "share" in roles else Intervals(),
            Claim("The tidy form", roles, evidence=[ev.AS_ANSWERED]),
        )
