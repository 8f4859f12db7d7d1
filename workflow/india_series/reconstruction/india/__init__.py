"""India from 1941: what is known beforehand, what its sources report, and how they err."""
