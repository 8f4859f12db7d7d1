"""The states, each fitted as departures from India's fit, and then made to add up to it."""
