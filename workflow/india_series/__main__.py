"""Lets `python -m india_series` stand for the `india-series` command."""

from india_series.cli import main

main()
