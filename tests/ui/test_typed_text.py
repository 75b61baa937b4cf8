"""Requirements, shipments and power curves, as people write them."""

import pytest

from weibull_core import WeibullError
from weibull_reader.text.power_curve import read_power_curve
from weibull_reader.text.requirement import read_requirement
from weibull_reader.text.shipments import read_shipments


@pytest.mark.parametrize(
    ("text", "surviving", "value", "unit", "confidence"),
    [
        ("B10 of at least 1,000 h", 0.9, 1000, "hours", None),
        ("b10>=1000", 0.9, 1000, None, None),
        ("L10 life ≥ 20k cycles", 0.9, 20_000, "cycles", None),
        ("B0.1 > 2 million cycles", 0.999, 2e6, "cycles", None),
        ("B1 no less than 12 000 km with 90% confidence", 0.99, 12_000, "km", 0.9),
        ("B10 at least 300 MPa", 0.9, 300, "MPa", None),
        ("B10 min 30 min", 0.9, 30, "minutes", None),
        ("99% reliability at 500 h", 0.99, 500, "hours", None),
        ("R(500 h) >= 0.99", 0.99, 500, "hours", None),
        ("R(0.5 years) ≥ 99,5 %", 0.995, 0.5, "years", None),
        ("reliability at 1,5 years of at least 95%", 0.95, 1.5, "years", None),
        ("R95/C90 at 1000 hours", 0.95, 1000, "hours", 0.9),
        ("R90C90 at 1e5 cycles", 0.9, 1e5, "cycles", 0.9),
        ("at most 2% failed by 12 months", 0.98, 12, "months", None),
        ("no more than 0.5% failures within 3 years", 0.995, 3, "years", None),
        ("MTTF of at least 5000", None, 5000, None, None),
        ("mean time to failure > 5 years", None, 5, "years", None),
    ],
)
def test_requirements(text, surviving, value, unit, confidence):
    found = read_requirement(text)
    assert (found.surviving, found.value, found.unit, found.confidence) == pytest.approx(
        (surviving, value, unit, confidence)
    )


@pytest.mark.parametrize(
    "text",
    [
        "",
        "B10",
        "1000 h",
        "B10 at most 1000",
        "10% at 500 h",
        "B10 1.000 h",
        "B10 5 parsecs",
        "B10 5 6",
        "B100 5",
        "B10 -5",
        "B10 500 and MTTF 900",
        "at least 5% failed by 100",
        "B10 0",
    ],
)
def test_a_requirement_is_never_guessed(text):
    with pytest.raises(WeibullError):
        read_requirement(text)


@pytest.mark.parametrize(
    "text",
    [
        "4 55\n9 941\n10 1326\n25 2750",
        "4,55\n9,941\n10,1326\n25,2750",
        "4\t55\n9\t941\n10\t1,326\n25\t2,750",
        "v (m/s);P (kW)\n4,0;55\n9,0;941\n10,0;1.326\n25,0;2.750",
        "Power [MW],Wind speed [m/s]\n0.055,4\n0.941,9\n1.326,10\n2.750,25",
        "Geschwindigkeit;Leistung (MW)\n4;0,055\n9;0,941\n10;1,326\n25;2,750",
        "Turbine "
        "X\nspeed_km/h,Cp,power_W,Ct\n14.4,0.3,55000,0.8\n32.4,0.4,941000,0.8\n36,0.4,1326000,0.7\n90,0.1,2750000,0.1",
    ],
)
def test_power_curves(text):
    reading = read_power_curve(text.encode())
    for curve in (reading.curve, read_power_curve(reading.as_text().encode()).curve):
        assert (*curve.speeds, *curve.power) == pytest.approx((4, 9, 10, 25, 55, 941, 1326, 2750))


@pytest.mark.parametrize(
    "text",
    [
        "",
        "hello",
        "4\n5\n6",
        "55 4\n941 9\n1326 10",
        "4 1 2\n5 3 4\n6 5 6",
        "4 55\n5 x\n6 300\n7 400\n8 500",
        "4 5\n6 9\n4 5\n6 8",
    ],
)
def test_a_power_curve_is_never_guessed(text):
    with pytest.raises(WeibullError):
        read_power_curve(text.encode())


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("1,200 12,000", [1200, 12_000]),
        ("1 000; 2 050", [1000, 2050]),
        ("100, 200, 300", [100, 200, 300]),
        ("1000,1200,80", [1000, 1200, 80]),
        ("0,500", [0, 500]),
        ("", []),
    ],
)
def test_shipments(text, counts):
    assert read_shipments(text) == counts


@pytest.mark.parametrize("text", ["100,200,300", "50,100"])
def test_shipments_that_could_be_one_number_or_a_list(text):
    with pytest.raises(WeibullError, match="one number or a list"):
        read_shipments(text)


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("1\u00a0200 900", [1200, 900]),
        ("1 200; 1 300; 900", [1200, 1300, 900]),
        ("1 200\t12 500", [1200, 12_500]),
        ("1 000 1 200", [1000, 1200]),
        ("1 200 000", [1_200_000]),
        ("1; 200", [1, 200]),
        ("50 100 150", [50, 100, 150]),
        ("80 120", [80, 120]),
        ("12 000 500 600", [12_000, 500, 600]),
    ],
)
def test_a_space_parts_thousands_where_the_list_shows_it(text, counts):
    assert read_shipments(text) == counts


@pytest.mark.parametrize("text", ["1 200", "12 500", "900 1 100", "1 200 1 300", "120 000 130 500"])
def test_a_space_that_could_part_thousands_or_shipments(text):
    with pytest.raises(WeibullError, match="one number or a list"):
        read_shipments(text)


@pytest.mark.parametrize("gap", ["\t", ";", " ", "   "])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("speed", "power", "metres_per_second", "kilowatts"),
    [
        ("Wind speed (m/s)", "Power (Watts)", 1, 1e-3),
        ("Wind speed", "Power output", 1, 1),
        ("Wind speed in miles per hour", "Power in megawatts", 0.44704, 1e3),
        ("Hub wind speed [km/hr]", "Electrical power [kilo-watt]", 1 / 3.6, 1),
        ("WindSpeedKnots", "PowerW", 1852 / 3600, 1e-3),
        ("v (m s⁻¹)", "P (10³ kW)", 1, 1e3),
        ("Speed, ft/s", "Power, W", 0.3048, 1e-3),
    ],
)
def test_a_power_curves_header_gives_its_columns_and_units(
    speed, power, metres_per_second, kilowatts, order, gap
):
    rows = [(speed, power), ("4", "5"), ("9", "40"), ("12", "60")]
    curve = read_power_curve("\n".join(gap.join(row[::order]) for row in rows).encode()).curve
    assert curve.speeds / metres_per_second == pytest.approx([4, 9, 12])
    assert curve.power / kilowatts == pytest.approx([5, 40, 60])


@pytest.mark.parametrize(
    "text",
    [
        "Power curve (W)\n4 5000\n9 40000\n12 60000",
        "Wind turbine power curve 2 MW\n4 5\n9 40\n12 60",
        "Wind speed Power\nm/s W\n4 5000\n9 40000\n12 60000",
        "Wind speed Cp Power output\n4 0.3 5\n9 0.4 40\n12 0.2 60",
        "4 m/s 5000 W\n9 m/s 40 kW\n12 m/s 0.06 MW",
        "Speed,Power\n4,5000 W\n9,40000 W\n12,60000 W",
    ],
)
def test_a_power_curves_titles_and_cells(text):
    curve = read_power_curve(text.encode()).curve
    assert (*curve.speeds, *curve.power) == pytest.approx((4, 9, 12, 5, 40, 60))


@pytest.mark.parametrize(
    ("header", "word"),
    [
        ("Speed\tPower (hp)", "hp"),
        ("Speed\tPower kWh", "kwh"),
        ("Wind (Bft)\tPower", "Bft"),
        ("v\tP (mW)", "mW"),
    ],
)
def test_a_power_curves_unknown_unit_is_named(header, word):
    with pytest.raises(WeibullError, match=f"“{word}”"):
        read_power_curve(f"{header}\n4\t5\n9\t40\n12\t60".encode())
