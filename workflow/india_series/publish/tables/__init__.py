"""The series and Bhat's tables, in every format."""
