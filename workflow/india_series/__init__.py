"""India's integrated fertility and mortality series."""

__version__ = "0.2.0"
