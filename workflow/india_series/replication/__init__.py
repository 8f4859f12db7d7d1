"""The five papers, recomputed and compared cell by cell."""
