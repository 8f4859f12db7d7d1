"""Results on disk: Parquet and CSV, their format, and the record of what each run wrote."""
