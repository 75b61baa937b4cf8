from pathlib import Path

from weibull_ui import start

start.run(Path(__file__).parent)
