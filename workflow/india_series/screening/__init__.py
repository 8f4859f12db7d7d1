"""Hold a user's figures against ours before any estimate: refuse, doubt and account for them."""
