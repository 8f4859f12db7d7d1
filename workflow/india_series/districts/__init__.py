"""The 640 districts of 2011, as parts of their states."""
