"""Percentile points and single numbers, as people paste and type them."""

import pytest

from weibull_core import WeibullError
from weibull_reader.text.points import read_points


@pytest.mark.parametrize(
    "text",
    [
        "10% 500, 50% 1200",
        "10% 500,50% 1200",
        "500 10%; 1200 50 %",
        "B10=500 B50=1200",
        "b50 = 1,200 h, b10 = 500 h",
        "L10: 500\nL50: 1.200,0",
        "500\t10\n1200\t50",
        "10\t500\r\n50\t1200\r\n",
        "500,10\n1200,50",
        "500,10\n1,200,50",
        "10,500\n50,1200",
        "(500, 0.1), (1200, 0.5)",
        "500;0,1\n1200;0,5",
        "hours\tpercent\n500\t10\n1200\t50",
        "500\t1200\n10%\t50%",
        "t1=500 F1=10% t2=1.2e3 F2=50%",
        "10% failed by 500 hours and 50% by 1200",
    ],
)
def test_pastes_as_people_write_them(text):
    assert sorted(read_points(text).pairs) == [(500, 10), (1200, 50)]


def test_the_text_can_settle_failed_or_surviving():
    assert read_points("B10=500 B50=1200").failed is True
    assert read_points("90% survive 500, 50% survive 1200").failed is False
    assert read_points("10% 500, 50% 1200").failed is None


def test_function_notation_and_units():
    paste = read_points("R(500 km)=0.9, R(1200 km)=0.5")
    assert (paste.pairs, paste.failed, paste.unit) == (((500, 90), (1200, 50)), False, "km")
    with pytest.raises(WeibullError, match="one unit"):
        read_points("B10=500 h B50=900 km")


def test_a_choice_between_readings_is_told():
    assert "Either column" in read_points("30 10\n90 80").notes[0]
    assert read_points("percent,time\n10,30\n80,90").pairs == ((30, 10), (90, 80))


@pytest.mark.parametrize(
    "text", ["", "hello", "10% 500", "1 2 3 4 5 6", "10% 20% 30% 400", "200 300 400 500"]
)
def test_unreadable_pastes_show_the_way(text):
    with pytest.raises(WeibullError, match="B10=500"):
        read_points(text)


@pytest.mark.parametrize(
    ("text", "times", "unit"),
    [
        ("B10 = 2 million cycles, B50 = 5 million cycles", (2e6, 5e6), "cycles"),
        ("B10 10k, B50 25k", (1e4, 2.5e4), None),
        ("B10 10k km B50 25.5k km", (1e4, 2.55e4), "km"),
        ("B10 = 10 km B50 = 25 km", (10, 25), "km"),
        ("B10: 1,5 Mio. Zyklen; B50: 4 Mio. Zyklen", (1.5e6, 4e6), "cycles"),
        ("L10 = 2 x 10^6 cycles, L50 = 5 x 10^6 cycles", (2e6, 5e6), "cycles"),
        ("L10 = 20 000 h, L50 = 50 000 h", (2e4, 5e4), "hours"),
        ("Distance (km)\tFailed %\n500\t10\n1200\t50", (500, 1200), "km"),
        ("percent,cycles (thousands)\n10,30\n50,90", (3e4, 9e4), "cycles"),
        ("B10 life is 500 days and B50 life is 1200 days", (500, 1200), "days"),
    ],
)
def test_words_and_headers_give_the_size_and_the_unit(text, times, unit):
    paste = read_points(text)
    assert (paste.pairs, paste.unit, paste.notes) == (((times[0], 10), (times[1], 50)), unit, ())


def test_a_number_that_could_be_either_is_told():
    paste = read_points("L10 = 20.000 h, L50 = 50.000 h")
    assert paste.pairs == ((20_000, 10), (50_000, 50))
    assert "20.000 could be either" in paste.notes[0]


def test_a_word_that_is_not_understood_is_named():
    with pytest.raises(WeibullError, match="zillion"):
        read_points("B10 = 2 zillion cycles, B50 = 5 zillion cycles")
    assert "“flaps” is not known" in read_points("B10 200 flaps, B50 500 flaps").notes[0]


@pytest.mark.parametrize(
    ("text", "mean", "shape"),
    [
        ("B10 5000 h, MTTF 12000 h", 12_000, None),
        ("MTBF = 12k hours; L10 = 5k hours", 12_000, None),
        ("B10 = 5000 h, beta = 1,5", None, 1.5),
        ("Weibull slope 1.5, 10% at 5000 h", None, 1.5),
    ],
)
def test_one_point_with_a_mean_or_a_shape(text, mean, shape):
    paste = read_points(text)
    assert (paste.pairs, paste.mean, paste.shape, paste.unit) == (((5000, 10),), mean, shape, "hours")


@pytest.mark.parametrize(
    ("text", "times", "unit"),
    [
        ("B10 (km)\tB50 (km)\n500\t1200", (500, 1200), "km"),
        ("B10 (km) B50 (km)\n500 1200", (500, 1200), "km"),
        ("B10 [km],B50 [km]\n500,1200", (500, 1200), "km"),
        ("B10\tB50\nkm\tkm\n500\t1200", (500, 1200), "km"),
        ("B10\t500\td\nB50\t1200\td", (500, 1200), "days"),
        ("Time (h)\t20\t50\nFailed (%)\t10\t50", (20, 50), "hours"),
        ("Life (10⁶ cycles)\tFailed %\n2\t10\n5\t50", (2e6, 5e6), "cycles"),
        ("Life (10^6 cycles): B10 = 2, B50 = 5", (2e6, 5e6), "cycles"),
        ("\tB10\tB50\nLife (10⁶ cycles)\t2\t5", (2e6, 5e6), "cycles"),
        ("B10 (million cycles): 2, B50 (thousand cycles): 5000", (2e6, 5e6), "cycles"),
        ("B10 = 2, B50 = 5, in million cycles", (2e6, 5e6), "cycles"),
        ("B10 = 2×10⁶ cycles, B50 = 5·10⁶ cycles", (2e6, 5e6), "cycles"),
        ("B₁₀ = 10⁶ cycles; B₅₀ = 5 Mcycles", (1e6, 5e6), "cycles"),
        ("Cycles ('000)\t% failed\n20\t10\n50\t50", (2e4, 5e4), "cycles"),
        ("Time (1000 h),F (%)\n20,10\n50,50", (2e4, 5e4), "hours"),
        ("10% failed (1000 h), 50% failed (10000 h)", (1e3, 1e4), "hours"),
        ("L10h = 20000, L50h = 50000", (2e4, 5e4), "hours"),
        ("B10d = 500, B50d = 1200", (500, 1200), None),
        ("B 10 = 500, B 50 = 1200", (500, 1200), None),
        ("B10 = 500 h, median = 1200 h", (500, 1200), "hours"),
        ("10th percentile 5 y, median (B50) 12 y", (5, 12), "years"),
        ("L10 (90% reliability): 500 h; L50 (50% reliability): 1200 h", (500, 1200), "hours"),
        ("Reliability data\nTime\t% failed\n500\t10\n1200\t50", (500, 1200), None),
    ],
)
def test_a_label_counts_wherever_it_stands(text, times, unit):
    paste = read_points(text)
    assert paste.pairs == ((times[0], 10), (times[1], 50))
    assert (paste.unit, paste.failed, paste.notes) == (unit, True, ())


@pytest.mark.parametrize(
    "text",
    ["B10 (years): 5\nB50 (hours): 120000", "B10\tB50\nyears\thours\n5\t120000", "B10 5 yr B50 120k h"],
)
def test_mixed_units_are_converted(text):
    paste = read_points(text)
    assert (paste.pairs, paste.unit) == (((5 * 365.25 * 24, 10), (120_000, 50)), "hours")
    assert paste.notes == ("5 years is converted to 43,830 hours.",)


@pytest.mark.parametrize(
    "text",
    [
        "1% failed at 500 h, 90% survive 3000 h",
        "at 500 h 1% failed at 3000 h 90% survive",
        "F(500)=0.01, R(3000)=0.9",
        "F(500 h)=1% R(3000 h)=90%",
        "t1=500 R1=99% t2=3000 F2=10%",
        "reliability 99% at 500 h, unreliability 10% at 3000 h",
        "B1 = 500 h, 90% have not failed at 3000 h",
        "500\t1\tfailed\n3000\t90\tsurviving",
    ],
)
def test_each_point_has_its_own_meaning(text):
    paste = read_points(text)
    assert (paste.pairs, paste.failed) == (((500, 1), (3000, 10)), True)
    assert "surviving is entered as" in paste.notes[-1]


def test_the_scale_is_a_point():
    paste = read_points("eta = 1000 h, shape β = 2")
    assert (*paste.pairs[0], paste.shape) == pytest.approx((1000, 63.2120558829, 2))  # 1 − 1/e


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Life (lakh cycles)\nB10 2\nB50 5", "“lakh”"),
        ("Age (months)\tGood %\n6\t99\n24\t95", "“Good”"),
        ("B10 (flaps): 200, B50 (flaps): 500", "“flaps”"),
        ("B10 = 2, B50 = 5 million cycles", "Only 5 is multiplied"),
        ("B10 ≥ 500, B50 ≥ 1200", "“≥”"),
        ("B10 (km): 500 h, B50 (km): 1200 h", "“km”"),
    ],
)
def test_what_may_change_the_meaning_draws_a_warning(text, told):
    assert told in read_points(text).notes[0]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("90% OK at 500, 50% OK at 1200", "“OK” beside 90%"),
        ("B10 500 h at 90% confidence, B50 1200 h", "Not understood: “confidence”"),
        ("median = 1200 h", "found: “median”. Other numbers found: “1200”"),
        ("B10 500 surviving, B50 1200", "B-life"),
        ("B10 200 flaps, B50 500 h", "“flaps” beside 200"),
    ],
)
def test_a_refusal_names_its_cause(text, told):
    with pytest.raises(WeibullError, match=told):
        read_points(text)
