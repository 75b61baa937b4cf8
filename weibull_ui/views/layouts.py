"""A small picture of each kind of table."""

from weibull_reader.answers import LAYOUT_NAMES

from ..display.blocks import Table

_PICTURES = {
    "lifetimes": ("hours,status", "410,failed", "980,running", "1320,failed"),
    "intervals": ("last seen working,found failed by", "100,200", ",50", "300,"),
    "two_lists": ("failures,survivors", "410,980", "1320,1500", "1710,"),
    "groups": ("supplier A,supplier B", "410,980", "520,1320", "700,1710"),
    "counts": ("month,failed,running", "1,2,0", "2,5,0", "3,3,90"),
    "log": (
        "asset,date,event",
        "P1,2024-01-10,breakdown",
        "P2,2024-01-25,planned",
        "P1,2024-03-01,breakdown",
    ),
    "returns": ("lot,shipped,Feb,Mar,Apr", "Jan,100,1,0,4", "Feb,200,,3,2", "Mar,300,,,3"),
    "bins": ("speed,count", "0-2,20", "2-4,50", "4-6,25"),
    "bin_grid": ("speed,N,E,S,W", "0-2,5,4,6,5", "2-4,12,9,15,14", "4-6,6,3,9,7"),
    "series": ("time stamp,speed", "2024-01-01 00:00,4.2", "2024-01-01 00:10,-999", "2024-01-01 00:20,5.6"),
}


def picture(kind: str, title: str = "") -> Table:
    header, *rows = (row.split(",") for row in _PICTURES[kind])
    return Table(title or LAYOUT_NAMES[kind], header, rows)
