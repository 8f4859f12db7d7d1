"""The evidence for the reconstruction of India, as docs/reconstruction.md gives it."""
