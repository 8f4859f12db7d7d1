"""What India and its states share: the projection, its unknowns, the fit and its histories."""
