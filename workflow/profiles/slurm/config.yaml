# snakemake --profile workflow/profiles/slurm
# The rules declare their own threads, memory and run time. For a site's account or partition add
# --default-resources slurm_account=NAME slurm_partition=NAME
executor: slurm
jobs: 50
cores: 100 # in all jobs together
local-cores: 2 # downloads and the report run on the submitting host
latency-wait: 30
