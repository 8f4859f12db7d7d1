"""Ask questions of results that are already built."""
