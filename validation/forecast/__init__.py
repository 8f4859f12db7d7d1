"""The forecast, tried on past censuses and set beside other projections."""
