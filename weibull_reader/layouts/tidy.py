"""Our own export. Its headers are its roles, whatever its labels may look like."""

from collections.abc import Iterator

from .. import evidence as ev
from ..answers import LABELS
from ..proposal import Claim, Proposal
from ..survey import Survey
from . import frequencies, intervals


def propose(survey: Survey) -> Iterator[Proposal]:
    names = survey.table.names
    if names[:2] == ["lower", "upper"] and set(names[2:]) <= {"count", "share", "entry", *LABELS}:
        roles = {column.name: column for column in survey.table.columns if column.name not in LABELS}
        observe = frequencies.observe if "share" in roles else intervals.observe
        yield Proposal(observe, Claim("The tidy form", roles, evidence=[ev.AS_ANSWERED]))
