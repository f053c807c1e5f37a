axes:
  breathing:
    why: Section 3.1 sets the simulator to 30 breaths a minute.
    options:
      "12 a minute": {}
      "30 a minute": {signals.breaths_per_minute: 30}
  rate:
    why: The simulator's sampling rate is not given.
    options:
      "360 Hz": {}
      "500 Hz": {signals.simulated_fs: 500}
      "1000 Hz": {signals.simulated_fs: 1000}
      "2000 Hz": {signals.simulated_fs: 2000}
  noise_scale:
    why: >-
      The synthetic noises are sized by the normal ECG as it was recorded, which need not be the
      simulator's 5 mV. How Table 1's IIR errors grow with the noise yields 3.7 mV, and Table 3
      confirms it. 2.5 mV is half the range.
    options:
      "5 mV": {}
      "3.7 mV": {signals.noise_height_mv: 3.7}
      "2.5 mV": {signals.noise_height_mv: 2.5}
  mains:
    why: The random amplitude of the 50 Hz noise may be one draw.
    options:
      "drawn for each sample": {}
      "drawn once": {signals.mains_amplitude: per_signal}
  gain:
    why: The 5 mV may be the normal rhythm's height, which a PVC then exceeds.
    options:
      "each rhythm 5 mV": {}
      "the normal rhythm 5 mV": {signals.one_gain: true}
  channel:
    why: Each noise record has two channels.
    options:
      "first": {}
      "second": {signals.noise_channel: 1}
  real_scale:
    why: >-
      No scaling of the real noise or its ECG is mentioned, but Table 3's Wiener error for record
      101 with em exceeds the power of the band-passed record.
    options:
      "as recorded": {}
      "both to a peak of 2.5 mV": {signals.noise_size_mv: 2.5, signals.ecg_size_mv: 2.5}
      "both to a peak of 3.7 mV": {signals.noise_size_mv: 3.7, signals.ecg_size_mv: 3.7}
      "both to a peak of 5 mV": {signals.noise_size_mv: 5, signals.ecg_size_mv: 5}
      "both to a range of 3.7 mV": {signals.noise_size_mv: 3.7, signals.ecg_size_mv: 3.7, signals.size_measure: range}
      "both to a range of 5 mV": {signals.noise_size_mv: 5, signals.ecg_size_mv: 5, signals.size_measure: range}
      "the noise to a peak of 3.7 mV": {signals.noise_size_mv: 3.7}
  noise_rate:
    why: The real noise is at 360 Hz, and no resampling is mentioned.
    options:
      "resampled": {}
      "sample for sample": {signals.resample_noise: false}
  calibration:
    why: The delay is said to be calibrated, but not how.
    options:
      "on a pulse": {}
      "on the impulse response": {methods.iir.calibration: impulse}
      "on the input": {methods.iir.calibration: input}
      "not at all": {methods.iir.calibration: none}
      "zero-phase filters": {methods.iir.zero_phase: true}
    diagnoses: ["not at all", "zero-phase filters"]
  offset:
    why: The simulated ECG's offset is not given, and a high-pass is charged for removing it.
    options:
      "mean removed": {}
      "baseline at zero": {signals.remove_mean: false}
  resolution:
    why: The simulator's output was recorded, and a recorder's steps add extrema for EMD to follow.
    options:
      "exact": {}
      "5 microvolts": {signals.resolution_mv: 0.005}
  sifting:
    why: The paper gives no usable rule for ending a sift.
    options:
      "10 sifts": {}
      "SD 0.2": {engine.sd: 0.2, engine.sifts: 100}
      "50 sifts": {engine.sifts: 50}
  qrs_width:
    why: Equation 8's W is not given.
    options:
      "100 ms": {}
      "50 ms": {analysis.qrs_window_s: 0.05}
      "200 ms": {analysis.qrs_window_s: 0.2}
      "300 ms": {analysis.qrs_window_s: 0.3}
      "400 ms": {analysis.qrs_window_s: 0.4}
  qrs_place:
    why: Where the window lies around a beat is not given.
    options:
      "centred": {}
      "a quarter before the peak": {analysis.qrs_before: 0.25}
  qrs_beats:
    why: V1 has normal beats and PVCs, and a peak detector may have found one kind only.
    options:
      "all": {}
      "normal": {analysis.qrs_beats: normal}
      "PVCs": {analysis.qrs_beats: pvcs}
  qrs_alignment:
    why: >-
      In seven rows of Table 2 Wiener, EMD and EEMD share a large error that Table 1 lacks, as
      windows that are a few samples out of step would give.
    options:
      "the clean peaks": {}
      "the output's peaks": {analysis.qrs_alignment: own_peaks}
      "the noisy peaks": {analysis.qrs_alignment: noisy_peaks}
      "one lag, from the first beat": {analysis.qrs_alignment: first_peak}
  qrs_lag:
    why: The delay is said to be calibrated, and noise moves an R peak by a few samples.
    options:
      "none": {}
      "one a row, from the first noisy peak": {analysis.qrs_alignment: first_noisy_peak}
  qrs_divisor:
    why: Equation 8 divides by L times W, but L is the signal's length in Equation 7.
    options:
      "beats times width": {}
      "beats": {analysis.qrs_divisor: beats}
      "the signal's length": {analysis.qrs_divisor: signal}
    diagnoses: ["beats", "the signal's length"]
  # The rest serve the multiverse only.
  sampling:
    why: As `rate`, with the two rates that have evidence. EEMD's cost grows with the rate.
    options:
      "360 Hz": {}
      "1000 Hz": {signals.simulated_fs: 1000}
  sift_rule:
    why: As `sifting`, without the 50 sifts that would make every ensemble five times as dear.
    options:
      "10 sifts": {}
      "SD 0.2": {engine.sd: 0.2, engine.sifts: 100}
  real_noise_size:
    why: The gain of the real noise is not given. These exclude each other.
    options:
      "as recorded": {}
      "noise and ECG to a peak of 3.7 mV": {signals.noise_size_mv: 3.7, signals.ecg_size_mv: 3.7}
      "doubled": {signals.noise_gain: 2}
      "equal power": {signals.noise_rms_mv: 0.5}
  simulation:
    why: >-
      The options of `noise_scale`, `mains`, `gain`, `offset` and `resolution`, one at a time, since
      each combination would need ensembles of its own.
    options:
      "as written": {}
      "noise sized by 3.7 mV": {signals.noise_height_mv: 3.7}
      "mains amplitude drawn once": {signals.mains_amplitude: per_signal}
      "the normal rhythm 5 mV": {signals.one_gain: true}
      "baseline at zero": {signals.remove_mean: false}
      "steps of 5 microvolts": {signals.resolution_mv: 0.005}

searches:
  breathing:
    why: Breathing moves sinus arrhythmia only, for which no value is printed.
    axes: [breathing]
    holds_for: [noises, rhythms]
    experiments: [noises]
    stated: {breathing: "30 a minute"}
    source: Section 3.1 A of the paper gives the simulator's breath rate as 30.
  simulated_ecg:
    why: >-
      Table 1's IIR error is a floor plus a slope times the level squared. The slopes depend on the
      rate and the noise's size, and not on the lost waveform. A faster rate and a larger noise
      nearly cancel in the errors, and a first split by column, without IMF numbers, could not
      part them. So whole rows choose, and the other two noises test.
    axes: [rate, noise_scale, mains]
    holds_for: [noises, rhythms]
    experiments: [noises]
    contenders: &cheap [iir, wiener, emd]
    sizes: &one_run {signals.runs: 1}
    choose: [{artefact: table_1, row: "^(50 Hz|Baseline)", column: &not_eemd ^(IIR|Wiener|EMD)}]
    test: [{artefact: table_1, row: "^(EMG|Composite)", column: *not_eemd}]
  real_noise:
    why: >-
      Table 3's records and noises are public, so only their channel and scale are open. Table 1's
      real noise follows the answer and has no say in it.
    axes: [channel, real_scale]
    holds_for: [noises, records]
    experiments: [records]
    contenders: *cheap
    sizes: {signals.records: [101, 102, 103]}
    choose: [{artefact: table_3, row: "^10[12]", column: ^(IIR|Wiener)}]
    test: [{artefact: table_3, row: ^103, column: *not_eemd}, {artefact: table_3, column: ^EMD}]
  noise_on_v1:
    why: If V1 was sampled faster than the real noise, the noise was either resampled or sped up.
    axes: [noise_rate]
    after: &recovered [simulated_ecg, real_noise]
    holds_for: [noises]
    experiments: [noises]
    contenders: *cheap
    sizes: *one_run
    choose: [{artefact: table_1, row: &real "^(em|ma|bw)", column: ^(IIR|Wiener)}]
    test: [{artefact: table_1, row: *real, column: ^EMD}]
  iir_floors:
    why: >-
      What the IIR filters do to the ECG itself is most of their error in Tables 1 and 2. That floor
      is over twice as high under composite noise as under bw, as if V1 were larger there.
    axes: [calibration, offset, gain]
    after: *recovered
    holds_for: [noises, rhythms]
    experiments: [noises]
    contenders: [iir]
    sizes: *one_run
    choose: [{artefact: table_1, column: ^IIR}]
    test: [{artefact: table_2, column: ^IIR}]
  sifting:
    why: Under baseline wander alone our EMD finds fewer IMFs than the paper's, and separates worse.
    axes: [sifting, resolution]
    after: *recovered
    holds_for: [noises, rhythms]
    experiments: [noises]
    contenders: [emd]
    sizes: *one_run
    choose: [{artefact: table_1, column: "^EMD [kq]"}]
    test: [{artefact: table_1, column: ^EMD$}]
  qrs_window:
    why: >-
      Under baseline and composite noise Table 2 is close to Table 1, which suggests a window much
      wider than a QRS complex.
    axes: [qrs_width, qrs_place, qrs_beats, qrs_alignment]
    after: *recovered
    holds_for: [noises, rhythms]
    experiments: [noises]
    contenders: *cheap
    sizes: *one_run
    choose: [{artefact: table_2, column: ^(IIR|Wiener)}]
    test: [{artefact: table_2, column: ^EMD}]
  qrs_window_and_gain:
    why: A larger V1 would raise the IIR floors of Table 1, and a wider window lower those of Table 2.
    axes: [gain, qrs_width, qrs_alignment]
    after: *recovered
    holds_for: [noises, rhythms]
    experiments: [noises]
    contenders: *cheap
    sizes: *one_run
    choose: [{artefact: table_2, column: ^(IIR|Wiener)}]
    test: [{artefact: table_2, column: ^EMD}]
  qrs_normalisation:
    why: Another divisor would rescale all of Table 2.
    axes: [qrs_divisor, qrs_width]
    after: *recovered
    holds_for: [noises, rhythms]
    experiments: [noises]
    contenders: *cheap
    sizes: *one_run
    choose: [{artefact: table_2, column: ^(IIR|Wiener)}]
    test: [{artefact: table_2, column: ^EMD}]
  qrs_lag:
    why: >-
      In Table 2's three EMG rows the excess over Table 1 goes as 1 : 4 : 9, as lags of one, two and
      three samples would make it. Noise power would give 1 : 4 : 16. Such a lag is a matter of
      chance, so it is also drawn.
    axes: [qrs_lag]
    after: *recovered
    holds_for: [noises, rhythms]
    experiments: [noises]
    contenders: [wiener, emd]
    sizes: *one_run
    choose: [{artefact: table_2, column: ^Wiener}]
    test: [{artefact: table_2, column: ^EMD}]
    redraw: {signals.runs: 1, signals.draw_waveform: true}

recovered:
  breathing: {breathing: "30 a minute"}
  simulated_ecg: {rate: "1000 Hz", noise_scale: "3.7 mV", mains: "drawn for each sample"}
  real_noise: {channel: "second", real_scale: "both to a peak of 3.7 mV"}

draws:
  waveforms:
    what: the simulator's waveform and the noise
    experiments: [noises]
    contenders: *cheap
    set: {signals.runs: 1, signals.draw_waveform: true}
  waveforms_for_eemd: # whole minutes would add three minutes to the run
    what: the simulator's waveform and the noise, over 20 s
    experiments: [noises]
    contenders: [eemd]
    set: {signals.runs: 1, signals.draw_waveform: true, signals.seconds: 20}

# An unfiltered template is left out, since section 3.1 B states the band-pass.
multiverse:
  axes: [sampling, sift_rule, simulation, channel, real_noise_size, noise_rate, calibration]
  methods: {gain: gain_db, contenders: [iir, wiener, emd, eemd], experiments: [noises, rhythms, records]}
  sizes: # the simulated minute stays whole: on 24 s EEMD loses conditions that it wins on 60
    signals.breaths_per_minute: 30 # section 3.1 states it, so no reading may differ
    signals.record_samples: 10800
    methods.eemd.trials: 70
