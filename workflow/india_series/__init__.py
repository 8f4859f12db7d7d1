"""India's integrated fertility and mortality series."""
