"""Made-up files of the kinds that people bring, each with its reading and the questions it may draw."""

import pytest

import weibull_core as wb
from tests.support import answers, names_in, path_of


def readings(path, given, questions):
    """Every reading that lies within so many questions."""
    try:
        yield wb.read_life_data(path, **given)
    except wb.Question as question:
        assert questions > 0, f"one question too many: {question}"
        for reply in question.choices.values():
            try:
                yield from readings(path, given | reply, questions - 1)
            except (AssertionError, wb.WeibullError):
                continue  # A wrong turn may lead anywhere.


def figures(reading):
    life = wb.fit(reading.data).distribution
    return life.shape, life.scale


@pytest.mark.parametrize("name", names_in("field_files"))
def test_each_gives_its_answer_within_its_questions(name):
    key = answers(name)
    if key["shape"] is None:
        with pytest.raises(wb.WeibullError, match="points of a curve"):
            wb.read_life_data(path_of(name))
        return
    found = [
        figures(each)
        for each in readings(path_of(name), key.get("given", {}), key["questions"])
        if each.data.failures == key.get("failures", each.data.failures)
    ]
    assert pytest.approx((key["shape"], key["scale"]), rel=key.get("tolerance", 1e-4)) in found


@pytest.mark.parametrize("name", [name for name in names_in("field_files") if "curve" not in name])
def test_no_choice_brings_its_question_back_and_the_export_reads_back(name):
    def follow(given, asked):
        try:
            reading = wb.read_life_data(path_of(name), **given)
        except wb.Question as question:
            assert str(question) not in asked
            for reply in question.choices.values():
                follow(given | reply, [*asked, str(question)])
        else:
            again = wb.read_life_data(reading.to_csv()).data
            assert again.has_sample_size == reading.data.has_sample_size
            assert again.count == pytest.approx(reading.data.count, abs=0 if again.has_sample_size else 1)
            assert (list(again.lower), list(again.upper)) == (
                list(reading.data.lower),
                list(reading.data.upper),
            )

    follow(answers(name).get("given", {}), [])


def test_a_choice_shows_what_it_gives():
    with pytest.raises(wb.Question) as question:
        wb.read_life_data(path_of("field_files/runouts_at_limit.csv"))
    assert question.value.outcomes["Yes: they are run-outs"].startswith(
        "12 failed and 6 still running, at 664,000"
    )
