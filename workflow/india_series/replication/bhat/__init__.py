"""Bhat (1998), tested twice: the whole chain, and each step fed his printed inputs."""
