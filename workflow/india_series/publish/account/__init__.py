"""The account of a user's inputs: what was used, what is doubtful, and what was not used."""
