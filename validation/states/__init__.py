"""The states' series, judged on figures that it never saw."""
