"""All that the layouts know of a table when they make their proposals."""

from functools import cached_property

from ..answers import Answers
from ..tables.table import SourceTable
from .columns import Columns
from .fleet import Assets
from .measures import Measures, weigh_measures


class Survey(Columns):
    """Its `table` has only the rows of events. `whole` has those of a second table's units too."""

    def __init__(self, table: SourceTable, answers: Answers) -> None:
        super().__init__(table.without_added(), answers)
        self.whole = table

    @cached_property
    def fleet(self) -> Assets:
        return Assets(self)

    @cached_property
    def measures(self) -> Measures:
        """Each column that could be the one time or value, with what speaks for and against it."""
        return weigh_measures(self)
