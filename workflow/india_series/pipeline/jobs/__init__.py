"""The rules' bodies, a module for each stage. A job reads, calls one package, and writes."""
