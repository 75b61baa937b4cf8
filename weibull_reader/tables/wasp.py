"""WAsP's .tab file of observed wind, as a frequency table of all directions together.

After a title and the position come the number of sectors with a factor for the speeds, the percent of the
time in each sector, and a row for each bin: its upper end, and its share within each sector.
"""

import numpy as np
import pyarrow as pa

from .table import Column, SourceTable

_LARGEST_FILE = 200_000
_FIRST_BIN_LINE = 5


def wasp_table(content: bytes) -> SourceTable | None:
    """None for any other file."""
    lines = content.rstrip().splitlines()[1:] if len(content) < _LARGEST_FILE else []
    try:
        position, layout, sectors, *bins = ([float(word) for word in line.split()] for line in lines)
    except ValueError:
        return None
    is_headed = len(position) == 3 and len(layout) in (3, 4) and layout[0] == len(sectors) and layout[1] > 0
    if not is_headed or {len(row) for row in bins} != {len(sectors) + 1}:
        return None
    ends, within = np.array(bins)[:, 0] * layout[1], np.array(bins)[:, 1:]
    if not (np.isfinite(within).all() and np.all(np.diff(ends, prepend=0) > 0) and sum(sectors) > 0):
        return None
    totals = within.sum(axis=0)
    percents = within @ (np.array(sectors) / np.where(totals, totals, 1)) * 100 / sum(sectors)
    columns = {"Wind speed from (m/s)": [0, *ends[:-1]], "Wind speed, upper (m/s)": ends, "Percent": percents}
    return SourceTable(
        [
            Column(name, pa.chunked_array([[f"{value:.10g}" for value in values]], pa.string()))
            for name, values in columns.items()
        ],
        np.arange(len(bins)) + _FIRST_BIN_LINE,
        [f"A WAsP table: its {len(sectors)} sectors are summed, each by its share of the time."],
    )
