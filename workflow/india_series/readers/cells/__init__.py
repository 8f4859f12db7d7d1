"""What a cell means: numbers, ages, areas and words."""
