"""The report: one page that needs no network. It computes no estimate."""
