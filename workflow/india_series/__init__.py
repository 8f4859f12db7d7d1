"""India's integrated fertility and mortality series."""

__version__ = "0.1.0"
