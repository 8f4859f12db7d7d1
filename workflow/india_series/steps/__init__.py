"""India's chain of estimates, one module a rule."""
