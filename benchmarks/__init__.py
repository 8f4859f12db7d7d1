"""Speed and memory, as ratios to the time that importing the libraries takes."""
