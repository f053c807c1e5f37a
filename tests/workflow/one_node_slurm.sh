#!/usr/bin/env bash
# Runs Huang's demo and a cohort through the Slurm profile on a throwaway one-node cluster on loopback.
# The argument `huang` or `cohort` picks one. The cohort needs ECGSIFT_MIRROR, or else PhysioNet.
# Needs root, Debian's slurm-wlm and munge, and an activated environment. CI does not run it.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
chmod 755 "$work"
cd "$work"
trap 'kill $(jobs -p); wait; rm -rf "$work"' EXIT

host=$(hostname -s)
export SLURM_CONF=$work/slurm.conf
cat > "$SLURM_CONF" <<CONF
ClusterName=ecgsift
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
MinJobAge=3600
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=6000
PartitionName=main Nodes=ALL Default=YES State=UP
CONF
# The executor clears SLURM_* variables, and without this one Slurm would look for its config in DNS.
mkdir bin
for tool in sbatch srun squeue sinfo scancel scontrol sacct sacctmgr sshare; do
  printf '#!/bin/sh\nSLURM_CONF="%s" exec "%s" "$@"\n' "$SLURM_CONF" "$(command -v $tool)" > "bin/$tool"
done
chmod +x bin/*
export PATH=$work/bin:$PATH
mungekey --create --keyfile munge.key
munged --foreground --force --key-file munge.key --socket "$work/munge.socket" \
  --pid-file munged.pid --seed-file munged.seed 2> munged.log &
sleep 1
slurmctld -D 2> slurmctld.log &
slurmd -D 2> slurmd.log &
for _ in $(seq 30); do [ "$(sinfo -h -o %t 2> /dev/null)" = idle ] && break; sleep 1; done
[ "$(sinfo -h -o %t)" = idle ] || { tail ./*.log; exit 1; }

# This cluster keeps no accounts, so job states come from squeue.
site=(--slurm-no-account --slurm-status-command squeue --slurm-init-seconds-before-status-checks 5)

show_logs() {
  find . -path '*slurm_logs*' -type f -exec tail -n 20 {} +
  tail slurmd.log
  exit 1
}

huang() {
  snakemake huang --snakefile "$root/Snakefile" --profile "$root/workflow/profiles/slurm" \
    --configfile "$root/config/demo.yaml" "${site[@]}" || show_logs
  test -s results/demo/huang/table_2.csv
}

cohort() {
  local source="in \$(touch pwned) {x} 'a\"" output="out \`touch pwned\`"
  python - "$source" << 'PYTHON'
import os, pathlib, sys
from ecgsift.signals.download import fetch_records
records = [f"ludb/{number}" for number in range(1, 13)]
fetch_records(records, pathlib.Path(sys.argv[1]), os.environ.get("ECGSIFT_MIRROR"))
PYTHON
  python -m ecgsift denoise "$source" -o "$output" --profile slurm --batch 4 -- "${site[@]}" || show_logs
  cat "$output/summary.csv"
  test "$(grep -c ,cleaned, "$output/summary.csv")" = 12
  test -z "$(find . -name pwned)"
  python -m ecgsift denoise "$source" -o "$output" 2>&1 | grep "12 already done"
}

for part in ${1:-huang cohort}; do "$part"; done
echo "Jobs that Slurm completed: $(squeue -h -t COMPLETED | wc -l)"
