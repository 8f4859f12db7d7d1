"""Estimates for any state, district or country, from the files listed under `regions.files`."""
