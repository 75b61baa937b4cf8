"""The yardstick for start-up: one slider and one chart."""

import numpy as np
import streamlit as st

power = st.slider("Power", 0.5, 5.0, 2.0)
st.line_chart(np.linspace(0, 1, 100) ** power)
