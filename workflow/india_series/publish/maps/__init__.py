"""Maps of the regions' summary, on boundaries that the user brings."""
