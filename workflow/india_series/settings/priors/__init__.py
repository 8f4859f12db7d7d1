"""The priors of each fit as typed values. config/priors has their defaults and reasons."""
