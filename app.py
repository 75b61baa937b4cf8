from pathlib import Path

from weibull_ui import navigation

navigation.build(Path(__file__).parent).run()
