"""The report: one HTML file with no script and nothing to fetch."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

from .blocks import Block, Figures, Heading, Points, Table, Text
from .charts import Chart
from .image import svg
from .wording import NAME

_STYLE = """
@page { margin: 16mm; }
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; color: #1c1f24; background: #fff;
       font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; print-color-adjust: exact; }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin-top: 2rem; border-bottom: 2px solid #0072b2; font-size: 1.2rem; break-after: avoid; }
header { break-after: page; }
header h2 { margin: 1rem 0 0.4rem; }
header p { margin: 0.4rem 0; }
ul { margin: 0; padding-left: 1.2rem; }
.answer, .warning { padding: 0.5rem 0.8rem; border-left: 4px solid #0072b2; background: #e9f3fa; }
.warning { border-color: #b87a00; background: #fdf4df; }
.note { color: #555b66; font-size: 0.8rem; }
dl { display: flex; flex-wrap: wrap; gap: 0.6rem 1.8rem; }
dt, dd small { color: #555b66; font-size: 0.8rem; }
dd { margin: 0; font-size: 1.15rem; }
dd small { display: block; }
table { width: 100%; margin: 0.8rem 0; border-collapse: collapse; font-size: 0.8rem; }
td span { display: inline-block; }
td:first-child { min-width: 4.5em; }
th, td { overflow-wrap: break-word; }
caption { padding-bottom: 0.2rem; font-weight: 600; text-align: left; break-after: avoid; }
th, td { padding: 0.15rem 0.4rem; border-bottom: 1px solid #d5d9df; text-align: right; }
tr > :first-child { padding-left: 0; text-align: left; }
figure { margin: 0.8rem 0; }
svg { max-width: 100%; height: auto; }
figure, dl, p, tr, table:not(:has(tr:nth-child(16))) { break-inside: avoid; }
@media print { html { font-size: 14px; } body { font-size: 12px; margin: 0; max-width: none; padding: 0; } }
"""


@dataclass(frozen=True)
class Report:
    title: str
    front: Sequence[Block]
    sections: Mapping[str, Sequence[Block]]
    appendix: Sequence[Block]


def report_html(report: Report) -> str:
    later = {**report.sections, **({"Appendix: data and method": report.appendix} if report.appendix else {})}
    parts = [report.front, *([Heading(title), *blocks] for title, blocks in later.items())]
    front, *rest = (
        "\n".join(_html(block, f"{number}-{place}") for place, block in enumerate(blocks))
        for number, blocks in enumerate(parts)
    )
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        '<meta http-equiv="Content-Security-Policy" content="default-src \'none\'; '
        "style-src 'unsafe-inline'\">"
        f"<title>{escape(report.title)}</title><style>{_STYLE}</style></head><body>\n"
        f'<header><h1>{escape(report.title)}</h1><p class="note">Made on {dt.date.today()} with {NAME}.</p>\n'
        f"{front}</header>\n"
        + "\n".join(f"<section>{part}</section>" for part in rest)
        + "\n</body></html>\n"
    )


def _html(block: Block, name: str) -> str:
    if isinstance(block, Text):
        return f'<p class="{block.look}">{escape(block.whole)}</p>'
    if isinstance(block, Heading):
        return f"<h2>{escape(block.text)}</h2>"
    if isinstance(block, Points):
        return f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in block.items)}</ul>"
    if isinstance(block, Figures):
        items = (
            f"<div><dt>{escape(label)}</dt><dd>{escape(value)}<small>{escape(span)}</small></dd></div>"
            for label, value, span in block.items
        )
        key = f'<p class="note">{escape(block.key)}</p>' if block.key else ""
        return f"<dl>{''.join(items)}</dl>{key}"
    return block.html() if isinstance(block, Table) else f"<figure>{_svg(block, name)}</figure>"


def _svg(chart: Chart, name: str) -> str:
    # Inline drawings share one namespace of ids, and each numbers its clip paths from 1.
    return re.sub(r'(<clipPath id="|clip-path="url\(#)', rf"\g<1>c{name}-", svg(chart))
