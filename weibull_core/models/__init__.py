"""More than one plain Weibull: groups, modes, populations, zeros and stress."""
