"""The committed results, with which every rebuild is compared."""
