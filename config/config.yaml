# The papers' own settings. README.md beside this file explains the layout, and each paper's page
# under docs/ gives the reason for every value marked "chosen", which its text leaves open.

run: paper # results go to results/<run>/
seed: 0 # every random draw derives from this and from the identity of its case
mirror: null # a folder or base URL; null means ECGSIFT_MIRROR, and failing that PhysioNet
simulated: false # true replaces every record by a stand-in, and withholds verdicts
stand_in_seconds: 120

engine:
  backend: numba # or emd-signal
  sifts: 10
  sd: null # a number turns on the SD rule, and makes `sifts` the most that are allowed

huang:
  signals:
    record: nsrdb/16272
    wandering_record: nsrdb/18177
    length: 1280 # chosen: from the start of both records
    remove_mean: false # chosen
    first_index: 1 # chosen: Equation 7's first sample is at t = 1/128 s
    seeds: 10
  methods:
    median: {window: 105, edges: reflect} # edges chosen
    wavelet: {wavelet: bior3.7, level: 7, edges: symmetric} # edges chosen
    eemdcan:
      pairs: 500
      noise_ratio: 0.2
      unit_noise_modes: true # chosen
      min_zcr: 1.5
  analysis: {}
  readings:
    unscaled_noise_modes:
      why: Step 4 does not say that the noise IMFs are rescaled.
      set: {methods.eemdcan.unit_noise_modes: false}
      experiments: [added_wander]
    halved_zcr:
      why: The text equates the ZCR with a frequency, which is half the rate of sign changes.
      set: {methods.eemdcan.min_zcr: 3.0}
      experiments: [added_wander]
    sd_rule:
      why: The paper gives no rule for ending a sift.
      set: {engine.sd: 0.2, engine.sifts: 100}
      experiments: [added_wander]
