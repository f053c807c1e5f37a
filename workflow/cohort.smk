# A cohort on a cluster. `ecgsift denoise FOLDER -o FOLDER --profile slurm` writes what is left to
# clean into batches/, runs this file there, and makes the summary from the receipts that it leaves.

from ecgsift.utils.interpreter import name_interpreter_plainly

name_interpreter_plainly()

BATCHES = glob_wildcards("batches/{batch,[0-9]+}.json").batch


rule cohort:
    input:
        expand("done/{batch}", batch=BATCHES),


# The cleaned files are no outputs of the rule: Snakemake would delete them all if the job failed.
rule clean_batch:
    input:
        "batches/{batch}.json",
    output:
        touch("done/{batch}"),
    log:
        "logs/{batch}.log",
    conda:
        "../envs/environment.yaml"
    threads: 1
    resources:
        mem_mb=4000,
        runtime=120,
    script:
        "../scripts/clean_batch.py"
