axes:
  unit:
    why: >-
      The ECG's unit is not given, and LMS's effective step goes with its square. Volts are left
      out: the filter would never move, so every range would tie at no gain.
    options:
      "mV": {}
      "ADC units": {signals.unit: adc}
      "divided by its range": {signals.unit: range}
      "divided by half its range": {signals.unit: half_range}
      "divided by its peak": {signals.unit: peak}
      "divided by its deviation": {signals.unit: deviation}
  sifting:
    why: No rule for ending a sift is given. The paper uses MATLAB, whose emd stops at an SD of 0.2.
    options:
      "10 sifts": {}
      "SD 0.2": {engine.sd: 0.2, engine.sifts: 100}
  length:
    why: The length of a stretch is not given, and it decides which IMFs hold the wander.
    options:
      "60 s": {}
      "10 s": {signals.seconds: 10}
  # The rest serve the multiverse only.
  step:
    why: The step is given only as MATLAB's default, and its effect depends on the reference's size.
    options:
      "0.1": {}
      "0.01": {methods.direct.canceller.step: 0.01, methods.imfs.canceller.step: 0.01}
  own_wander:
    why: The records may have been chosen or filtered to have no wander of their own.
    options:
      "kept": {}
      "removed": {signals.highpass_hz: 0.5}

searches:
  imf_ranges:
    why: >-
      The paper prints no values, but section III-A names the range of IMFs that did best for each
      noise. Under its set-up those ranges should fall 0 dB short of the best.
    axes: [unit, sifting, length]
    holds_for: [two_noises, rivals, one_noise, four_noises, steps]
    experiments: [one_noise]
    choose: [{artefact: extra_range_shortfall, column: "^First half"}]
    test: [{artefact: extra_range_shortfall, column: "^Second half"}]
    expect: 0

recovered:
  imf_ranges: {unit: "divided by its range", sifting: "SD 0.2", length: "60 s"}

draws: {}

multiverse:
  axes: [unit, length, own_wander, sifting, step]
  methods: # the five schemes that the paper proposes, all with LMS
    gain: gain_db
    contenders: [two_noise, sdaf, pdaf, seaf, peaf]
    experiments: [two_noises, four_noises]
  sizes:
    signals.record_count: 9
    signals.segments: 1
    signals.sweep_snr_db: [0, 10, 20]
    signals.steps: [0.001, 0.01, 0.1, 0.3]
    methods.eemd.trials: 25
