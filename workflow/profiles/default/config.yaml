# Snakemake applies this profile by itself.
rerun-incomplete: true
scheduler: greedy # the default starts a solver for every choice, which costs more than most jobs
