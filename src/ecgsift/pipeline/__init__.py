"""The stages that the workflow's rules call. Nothing here imports Snakemake."""
