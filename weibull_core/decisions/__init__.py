"""From a model to a decision: warranty, replacement, forecast and spares."""
