import math

import pytest

from weibull_core import Weibull, WeibullError
from weibull_core.two_points import shape_if_off
from weibull_reader.points import read_points


def test_worked_example_in_either_order():
    life = Weibull.from_two_points((30, 0.10), (90, 0.80))
    assert life.shape == pytest.approx(math.log(math.log(0.2) / math.log(0.9)) / math.log(3))
    assert life.scale == pytest.approx(74.294712)
    assert Weibull.from_two_points((90, 0.80), (30, 0.10)) == life


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ((30, 0.1), (30, 0.8), "times are equal"),
        ((30, 0.1), (90, 0.1), "percents are equal"),
        ((30, 0), (90, 0.8), " 0% failed"),
        ((30, 0.1), (90, 1), "100% failed"),
        ((30, 0.9), (90, 0.2), "failed or surviving"),
        ((0, 0.1), (90, 0.2), "above 0"),
        ((30, 10), (90, 80), "between 0 and 1"),
    ],
)
def test_each_fault_has_its_own_message(first, second, words):
    with pytest.raises(WeibullError, match=words):
        Weibull.from_two_points(first, second)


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
        read_points("B10=500 h B50=90 days")


def test_a_choice_between_readings_is_told():
    assert "Either column" in read_points("30 10\n90 80").notes[0]
    assert read_points("percent,time\n10,30\n80,90").pairs == ((30, 10), (90, 80))


@pytest.mark.parametrize(
    "text", ["", "hello", "10% 500", "1 2 3 4 5 6", "10% 20% 30% 400", "200 300 400 500"]
)
def test_unreadable_pastes_show_the_way(text):
    with pytest.raises(WeibullError, match="B10=500"):
        read_points(text)


def test_close_points_are_unstable():
    rise = math.log(math.log(0.5) / math.log(0.9))
    assert shape_if_off(((100, 10), (110, 50)), False, 0.05)[2] == pytest.approx(rise / math.log(1.155))
    assert shape_if_off(((100, 10), (110, 99)), False, 0.05)[3] is None
