"""Carries histories past the last figures, and says what the next census should count."""
