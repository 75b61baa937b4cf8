"""The design values of a brittle material, for specimens and for a part of another size."""

from weibull_core import Estimate, Life, strength_values

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.formats import number, typed
from ..display.wording import Words

BASIS = "The B- and A-basis are the one-sided 95% lower bounds on the stresses that break 10% and 1%."


def design_figures(result: Estimate, words: Words) -> list[Figure]:
    values = result.cache.once("strength", (), lambda: strength_values(result))
    figures = [Figure("Unbiased modulus", number(values.unbiased_modulus))] if values.unbiased_modulus else []
    for name, value, share in (("B-basis", values.b_basis, "90%"), ("A-basis", values.a_basis, "99%")):
        figures += [] if value is None else [Figure(name, words.amount(value), f"{share} are stronger")]
    return figures


def size_effect(model: Life | Estimate, size: float, words: Words) -> str:
    life = model.distribution if isinstance(model, Estimate) else model
    part, specimen = (words.amount(strength_values(life, each).characteristic) for each in (size, 1))
    return (
        f"A part of {typed(size)} times a specimen's size has a characteristic strength of {part}, against "
        f"{specimen}."
    )


def of_a_part(model: Life | Estimate, size: float, words: Words) -> list[Block]:
    specimen, part = strength_values(model), strength_values(model, size)
    rows = [
        (name, *("not available" if each is None else words.amount(each) for each in pair))
        for name, *pair in (
            ("Characteristic strength", specimen.characteristic, part.characteristic),
            ("Median strength", specimen.median, part.median),
            ("B10 strength", specimen.b10, part.b10),
            ("B-basis", specimen.b_basis, part.b_basis),
            ("A-basis", specimen.a_basis, part.a_basis),
        )
        if pair[0] is not None
    ]
    figures = [Figure("Characteristic strength of the part", words.amount(part.characteristic))]
    figures += [] if part.b_basis is None else [Figure("Its B-basis", words.amount(part.b_basis))]
    return [
        Text(size_effect(model, size, words), "answer"),
        Figures(figures),
        Table("", ("", "Specimen", "Part"), rows),
        Text(
            "The weakest flaw decides, so this holds if the part has the specimens' kind of flaws and the "
            f"same pattern of stress. {BASIS if specimen.b_basis else ''}",
            "note",
        ),
    ]
