"""What follows from the analysis: the model in use, and the fits of its groups, modes, stresses and parts."""
