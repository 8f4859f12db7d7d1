"""Histories in; calendar years, single ages, sums of areas and queries out."""
