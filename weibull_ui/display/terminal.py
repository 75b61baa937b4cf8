"""Blocks as plain text. Charts are left out."""

from .blocks import Block, Figures, Table, Text


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def as_text(block: Block) -> str:
    if isinstance(block, Table):
        rows = [block.header, *block.rows]
        widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        return "\n".join(["", printable(block.title), *(f"  {printable(line)}" for line in lines)])
    if isinstance(block, Figures):
        lines = (f"{label:<28}{value:<22}{span}".rstrip() for label, value, span in block.items)
        return "\n".join(["", *(f"  {printable(line)}" for line in lines), ""])
    if isinstance(block, Text):
        return ("\n" if block.tone == "answer" else "") + printable(block.whole)
    return ""
