"""Typed text: numbers, points, requirements, shipments and power curves."""
