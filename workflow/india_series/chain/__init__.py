"""Evaluate the steps' quantities for a batch of runs, recording where each number came from."""
