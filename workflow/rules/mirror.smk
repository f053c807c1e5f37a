# A mirror's URL may hold a password. Snakemake logs its command line, repeats it for each job on a
# cluster, and copies the config into each script. So the mirror travels in the environment instead.

from ecgsift.utils.text import without_password

if config["mirror"]:
    os.environ.update(ECGSIFT_MIRROR=config["mirror"])
    config["mirror"] = None
    sys.argv[:] = map(without_password, sys.argv)
    workflow.config_settings.config_args = [
        pair for pair in workflow.config_settings.config_args if not pair.startswith("mirror=")
    ]
