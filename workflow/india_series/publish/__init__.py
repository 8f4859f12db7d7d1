"""Results in, things to read out. Nothing here computes an estimate."""
