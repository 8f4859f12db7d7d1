"""Intervals for the series: random draws of the assumptions, held to the censuses."""
