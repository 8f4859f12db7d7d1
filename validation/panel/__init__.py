"""Single years and single ages, against the truth of simulated countries."""
