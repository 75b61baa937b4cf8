"""One module for each question: it names its inputs, and turns the analysis into blocks."""
