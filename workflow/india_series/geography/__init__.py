"""Every area of India: its code and names, and how its borders have changed."""
