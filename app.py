from pathlib import Path

from weibull_ui.widgets import navigation

navigation.build(Path(__file__).parent).run()
