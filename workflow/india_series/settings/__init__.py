"""The config: read, merged and checked before any job starts. Nothing here imports numpy."""
