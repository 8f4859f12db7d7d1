"""What joins the package to Snakemake: config, stamps and jobs."""
