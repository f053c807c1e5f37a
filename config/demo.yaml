# Laid over config.yaml: the same DAG on simulated records, with small ensembles.

run: demo
simulated: true

huang:
  signals: {seeds: 2}
  methods:
    eemdcan: {pairs: 10}
