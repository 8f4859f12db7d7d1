"""Figures, drawn from the Parquet results. They compute no estimate."""
