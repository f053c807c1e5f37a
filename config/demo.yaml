# Laid over config.yaml: the same DAG on simulated records, with small ensembles.

run: demo
simulated: true

huang:
  signals: {seeds: 2}
  methods:
    eemdcan: {pairs: 10}

chang:
  signals: {seconds: 30, runs: 1, records: [101, 102]}
  methods:
    eemd: {trials: 6}

liu:
  signals: {records: [100, 101, 103], six_records: [100, 103], pvc_record: 101, indicator_segments: 10, segments: 2}
  methods:
    eemd: {trials: 6}
    gsnc: {trials: 6}

wang:
  signals:
    runs: 2
    capped_record: 101
    sweep_records: [100, 103]
    white_records: [101, 103]
    real_noise_records: [103]
    tone_hz: [2, 8, 14, 20]
    snr_db: {sweep: [2, 8, 15], tones: [-20, -5, 5, 10, 20]}
  methods:
    eemd: {trials: 6}
  readings:
    fewer_runs: &one_run {set: {signals.runs: 1}}
    mean_kept: *one_run
    smaller_radius: *one_run
    higher_noise_cutoff: *one_run
    other_rivals: *one_run

dai:
  signals: {record_count: 2, seconds: 12, sweep_snr_db: [0, 10, 20]}
  methods:
    eemd: {trials: 6}

benchmark:
  cases: {seconds: 10, records_per_part: 2, snr_db: [6]}
  methods:
    eemdcan: {pairs: 2}
    eemd-oracle: {trials: 4}
    eemd-grey: {trials: 4}
    eemd-threshold: {trials: 4}
    gsnc: {trials: 4}
