"""Demography as pure functions on arrays: age is the last axis and leading axes broadcast."""
