"""The cohort fit: the rates whose projection best explains every census and the SRS."""
