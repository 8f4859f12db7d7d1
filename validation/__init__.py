"""Measure the methods on made-up populations whose true rates are known."""
