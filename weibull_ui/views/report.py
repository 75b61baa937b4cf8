"""The report's first page, for a reader who will go no further."""

from collections.abc import Mapping, Sequence

from ..display.blocks import Block, Figures, Heading, Points, Text
from ..display.charts import Chart


def front_page(model: Sequence[Block], sections: Mapping[str, Sequence[Block]]) -> list[Block]:
    """Each section's answer, then the model's figures with one chart, then every warning."""
    verdict = model[0]
    is_doubtful = isinstance(verdict, Text) and bool(verdict.caveat)
    decisions = [
        Text(f"{title}: {blocks[0].text}", blocks[0].tone, "" if is_doubtful else blocks[0].caveat)
        for title, blocks in sections.items()
        if isinstance(blocks[0], Text)
    ]
    later = [block for blocks in (model, *sections.values()) for block in blocks[1:]]
    diagnostics = [block.text for block in later if isinstance(block, Text) and block.tone == "warning"]
    shown = [
        block
        for block in model[1:]
        if isinstance(block, Figures | Chart) or getattr(block, "tone", "") == "note"
    ]
    return [
        Heading("Decision" if decisions else "Finding"),
        *([verdict] if is_doubtful else []),  # It bears on every decision, and is said once.
        *decisions,
        *([Heading("The model in use")] if decisions else []),
        *([] if is_doubtful else [verdict]),
        *shown,
        Heading("Warnings"),
        Points(list(dict.fromkeys(diagnostics)) or ["There are none."]),
    ]
