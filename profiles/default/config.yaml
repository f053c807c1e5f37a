# Snakemake applies this profile by itself, and looks for it only here.
rerun-incomplete: true
nolock: true # the workflow takes a lock of its own, which a killed run does not leave behind
scheduler: greedy # the default starts a solver for every choice, which costs more than most jobs
quiet: [reason, host] # the reasons list every record, and bury the progress lines
