"""The example data sets, each with its credit."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .display.wording import Words


@dataclass(frozen=True)
class Example:
    file: str
    about: str
    words: Words
    stress: tuple[str, float] | None = None  # Its life-stress law, and a use level.
    answers: dict[str, Any] = field(default_factory=dict)
    sales: str = ""  # The file of its second table.

    def content(self, file: str = "") -> bytes:
        return (Path(__file__).with_name("example_data") / (file or self.file)).read_bytes()


EXAMPLES = {
    "Pump fleet (simulated)": Example(
        "simulated_pumps.csv",
        "Simulated: 85 pumps of mixed ages, drawn from shape 3.2 and scale 3,500 hours.",
        Words(),
    ),
    "Maintenance log (simulated)": Example(
        "simulated_log.csv",
        "Simulated: four years of work orders on 12 conveyor drives, whose lives have shape 2.4 and "
        "scale 300 days.",
        Words(unit="days"),
        answers={
            "failed_value": ["Breakdown"],
            "suspended_value": ["Planned change"],
            "ignored_value": ["Inspection"],
        },
    ),
    "Plant's work orders (simulated)": Example(
        "simulated_plant.csv",
        "Simulated: the work orders of 40 pumps with eight parts each, and what each order cost.",
        Words(unit="days"),
        answers={
            "event_date": "Reported Date",
            "id": "Asset",
            "start": "Asset Install Date",
            "part": "Component",
            "failed_value": ["CM"],
            "suspended_value": ["PM"],
            "ignored_value": ["INSP"],
            "as_of": "2026-08-31",
            "unlisted_parts": "running",
        },
    ),
    "Warranty returns (simulated)": Example(
        "simulated_returns.csv",
        "Simulated: a Nevada chart of nine monthly lots, drawn from shape 1.5 and scale 80 months.",
        Words(unit="months"),
    ),
    "Sales and claims (simulated)": Example(
        "simulated_claims.csv",
        "Simulated: claims under a one-year warranty beside 18 months of sales, drawn from shape 1.6 and "
        "scale 2,600 days.",
        Words(unit="days"),
        answers={"as_of": "2025-06-30", "warranty": "365 days"},
        sales="simulated_sales.csv",
    ),
    "Ball bearings": Example(
        "lieblein_zelen_bearings.csv",
        "23 ball bearings run to failure. Data: Lieblein & Zelen 1956 (via Lawless 1982).",
        Words(unit="million revolutions"),
    ),
    "Generator fans": Example(
        "nelson_fans.csv", "70 diesel generator fans in the field. Data: Nelson 1982.", Words()
    ),
    "Turbine cracks (inspections)": Example(
        "nelson_cracks.csv",
        "167 turbine parts, inspected eight times. Data: Nelson 1982, p. 415.",
        Words(unit="months"),
    ),
    "Insulating fluid (four voltages)": Example(
        "insulating_fluid.csv",
        "Time to breakdown at four voltages, in kV. Data: Nelson (via Meeker & Escobar 1998).",
        Words(unit="time units"),
        ("power", 20),
    ),
    "Motorettes (four temperatures)": Example(
        "motorettes.csv",
        "Motor insulation at four temperatures, in °C. Data: Meeker & Escobar 1998, "
        "as cited by R's survival package.",
        Words(),
        ("arrhenius_c", 130),
    ),
    "Two suppliers (simulated)": Example(
        "simulated_suppliers.csv",
        "Simulated: 30 seals from each of two suppliers, tested for up to 3,000 hours.",
        Words(),
    ),
    "Gearboxes by mode (simulated)": Example(
        "simulated_gearboxes.csv", "Simulated: 120 gearboxes of mixed ages with three failure modes.", Words()
    ),
    "A trial with two arms (simulated)": Example(
        "simulated_trial.csv",
        "Simulated: the survival of 160 patients on a drug or a placebo.",
        Words("survival", "months"),
        answers={"time": "months"},
    ),
    "Wind speeds (simulated)": Example(
        "simulated_wind.csv",
        "Simulated: daily mean wind speeds for a year, drawn from shape 2.1 and scale 7.5 m/s.",
        Words("wind", "m/s"),
    ),
    "Wind frequency table (simulated)": Example(
        "simulated_wind_table.csv",
        "Simulated: a year of hourly wind speeds in bins, drawn from shape 2 and scale 7 m/s.",
        Words("wind", "m/s"),
    ),
    "Ceramic strengths (simulated)": Example(
        "simulated_strengths.csv",
        "Simulated: 30 bend tests, drawn from shape 11 and scale 420 MPa.",
        Words("strength", "MPa"),
    ),
}
FIRST_EXAMPLES = {
    "life": "Pump fleet (simulated)",
    "survival": "A trial with two arms (simulated)",
    "wind": "Wind speeds (simulated)",
    "strength": "Ceramic strengths (simulated)",
}
