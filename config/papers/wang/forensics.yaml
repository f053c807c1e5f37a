# The choices that the thesis leaves open, and the searches over them.

axes:
  projection:
    why: Equation 3.2 works on the Hardy-space projection, but Algorithm 1 starts from the real signal.
    options:
      "projected": {}
      "real signal": {methods.afd.project: false, methods.afd_uncapped.project: false}
  numerics:
    why: >-
      The thesis gives no quadrature and no grid. The author's later public code includes both ends
      of the circle, asks for weights of order 6, and searches a square grid of step 0.02.
    options:
      "exact": {}
      "sampled": {methods.afd.sampled: true, methods.afd_uncapped.sampled: true}
  offset:
    why: The thesis does not say that a record's offset is removed, and an offset counts as signal.
    options:
      "removed": {}
      "kept": {signals.remove_mean: false}
  quoted_length:
    why: Table 5.2 quotes EMD and EEMD from Chang and Liu (2011), and does not give their stretch.
    options:
      "10 s": {}
      "1 min": {signals.quoted_length: 21600}
      "5 min": {signals.quoted_length: 108000, signals.runs: 1}
      # A filter for white noise only drops fast IMFs, so EEMD leaves those after the fifth unsifted.
      "whole record": {signals.quoted_length: whole, signals.runs: 1, methods.eemd.max_imfs: 5}
  quoted_set_up:
    why: Table 5.3 quotes its rivals from Blanco-Velasco, Weng and Barner (2008), without their set-up.
    options:
      "10 s, beats detected": {}
      "46,000 samples, blocks of 2,000, beats known":
        {signals.quoted_length: 46000, signals.runs: 1, signals.known_beats: true, methods.emd_qrs.block: 2000}
  noise_start:
    why: The stretch of ma and em is not given.
    options:
      "seeded": {}
      "sample 0": {signals.seeded_noise: false}
  noise_channel:
    why: Each noise record has two channels.
    options:
      "first": {}
      "second": {signals.noise_channel: 1}
  noise_cut:
    why: The cut-off that takes the wander out of the real noise is not given.
    options:
      "1 Hz": {}
      "3 Hz": {signals.noise_highpass_hz: 3}
      "5 Hz": {signals.noise_highpass_hz: 5}
      "10 Hz": {signals.noise_highpass_hz: 10}
  filter_phase:
    why: The Butterworth filter may have run one way, with its delay left in.
    options:
      "zero phase": {}
      "causal": {methods.butterworth.zero_phase: false}
  filter_order:
    why: The Butterworth filter's order is not given.
    options:
      "4": {}
      "1": {methods.butterworth.order: 1}
      "2": {methods.butterworth.order: 2}
      "3": {methods.butterworth.order: 3}
      "6": {methods.butterworth.order: 6}
  filter_cut:
    why: The thesis names 40 Hz for muscle noise in section 2.1.2, and no cut-off for Table 5.3.
    options:
      "30 Hz": {}
      "20 Hz": {methods.butterworth.high_hz: 20}
      "40 Hz": {methods.butterworth.high_hz: 40}
      "50 Hz": {methods.butterworth.high_hz: 50}
  optimum:
    why: The thesis does not say which levels were tried, and its optimal ones lie 2 to 4 past the selected.
    options:
      "up to the cap": {}
      "within 5 levels": {analysis.optimal_within: 5}
      "within 10 levels": {analysis.optimal_within: 10}
      "within 20 levels": {analysis.optimal_within: 20}
    diagnoses: ["within 5 levels", "within 10 levels", "within 20 levels"] # it defines the optimum as the maximum
  length:
    why: The length of the stretch is not given.
    options:
      "3,600 samples": {}
      "1,024 samples": {signals.length: 1024}
      "2,048 samples": {signals.length: 2048}
      "7,200 samples": {signals.length: 7200}
  depth:
    why: The number of wavelet levels is not given.
    options:
      "4": {}
      "2": {methods.wavelet.level: 2}
      "3": {methods.wavelet.level: 3}
      "5": {methods.wavelet.level: 5}
  rule:
    why: The rule that sets the wavelet threshold is not given.
    options:
      "universal": {}
      "SURE": {methods.wavelet.rule: sure}
      "minimax": {methods.wavelet.rule: minimax}
  shrinkage:
    why: The thesis describes hard and soft thresholds, and names neither outside Table 2.1.
    options:
      "hard": {}
      "soft": {methods.wavelet.mode: soft}
  noise_estimate:
    why: The noise may be estimated once, or on each wavelet level.
    options:
      "finest level": {}
      "each level": {methods.wavelet.per_level: true}
  wavelet_names:
    why: Table 5.1 quotes a paper on lifting, where DB4 often means four taps.
    options:
      "by moments": {}
      "by taps": {methods.wavelet.by_taps: true}
  families_snr:
    why: Table 2.1 does not give its input SNR.
    options:
      "10 dB": {}
      "5 dB": {signals.snr_db.families: [5]}
      "15 dB": {signals.snr_db.families: [15]}
  spectrum:
    why: Equation 2.26 does not say whether H is the power or the magnitude.
    options:
      "power": {}
      "magnitude": {methods.emd_flatness.magnitude: true}
  mode_cut:
    why: The filter for the flat IMFs is not given.
    options:
      "40 Hz": {}
      "30 Hz": {methods.emd_flatness.lowpass_hz: 30}
      "60 Hz": {methods.emd_flatness.lowpass_hz: 60}
  model_offset:
    why: ECGSYN's output has an offset, which counts as signal.
    options:
      "as the records": {}
      "removed": {signals.remove_model_mean: true}
      "kept": {signals.remove_model_mean: false}
  noise_rate:
    why: The noise is recorded at 360 Hz and the model runs at 256 Hz. No resampling is mentioned.
    options:
      "resampled": {}
      "sample for sample": {signals.resample_noise: false}
  donoho_columns:
    why: Heavysine is the smoothest of the four signals, yet Table 3.1's rivals do best on Bumps.
    options:
      "as headed": {}
      "last two exchanged": {signals.exchange_last_shapes: true}
    diagnoses: ["last two exchanged"]
  donoho_snr:
    why: Donoho and Johnstone give an SNR as a ratio of deviations.
    options:
      "2 dB": {}
      "a ratio of 2": {signals.snr_db.donoho: [6.02]}
    diagnoses: ["a ratio of 2"]
  # The rest serve the multiverse only.
  radius:
    why: The thesis does not give the grid of the search.
    options:
      "0.99": {}
      "0.95": {methods.afd.max_radius: 0.95, methods.afd_uncapped.max_radius: 0.95}
  sifting:
    why: No rule for ending a sift is given for the EMD and EEMD that the thesis quotes.
    options:
      "10 sifts": {}
      "SD 0.2": {engine.sd: 0.2, engine.sifts: 100}

searches:
  afd_program:
    why: >-
      Exact AFD has lower errors than Table 5.2 on all 16 records. Algorithm 1 has no projection, and
      the author's later code (github.com/pikipity/AFD-based-ECG-Denoising) has sampled numerics.
    axes: [projection, numerics, offset]
    holds_for: [white, levels, sweep, real_noise, donoho, artificial, uncapped]
    experiments: [white]
    contenders: [afd]
    sizes: {signals.runs: 3}
    choose: [{artefact: table_5.2, row: "^1", column: AFD}]
    test: [{artefact: table_5.2, row: "^2", column: AFD}]
  white_rivals:
    why: The error follows the power of the stretch, and the first ten seconds need not be typical.
    axes: [quoted_length, offset]
    holds_for: [white_rivals]
    experiments: [white_rivals]
    contenders: [emd]
    sizes: {signals.runs: 1}
    choose: [{artefact: table_5.2, row: "^1", column: "^EMD"}]
    test: [{artefact: table_5.2, row: "^2", column: "^EMD"}]
  real_noise_rivals:
    why: >-
      All 45 values are in Table 1 of Blanco-Velasco, Weng and Barner. Their Figure 11 shows the
      offset kept, and noise from the start of both records.
    axes: [quoted_set_up, offset, noise_start, noise_cut]
    holds_for: [real_noise_rivals]
    experiments: [real_noise_rivals]
    contenders: [emd_qrs_quoted]
    sizes: {signals.runs: 1}
    choose: [{artefact: table_5.3, row: "^10[03]", column: "^EMD"}]
    test: [{artefact: table_5.3, column: "^EMD"}]
    stated: {quoted_set_up: "46,000 samples, blocks of 2,000, beats known"}
    source: Blanco-Velasco, Weng and Barner, Computers in Biology and Medicine 38 (2008)
  butterworth:
    why: The printed values level off as the input SNR rises, as a delay that is left in makes them.
    axes: [filter_phase, filter_order, filter_cut]
    after: [real_noise_rivals]
    holds_for: [real_noise_rivals]
    experiments: [real_noise_rivals]
    contenders: [butterworth]
    sizes: {signals.runs: 1}
    choose: [{artefact: table_5.3, row: "^10[03]", column: Butterworth}]
    test: [{artefact: table_5.3, column: Butterworth}]
  real_noise:
    why: >-
      The thesis says that it mixes the noise as Blanco-Velasco, Weng and Barner do. AFD's values are
      searched apart from theirs, so that each can confirm the other.
    axes: [offset, noise_start, noise_channel, noise_cut]
    after: [afd_program]
    holds_for: [real_noise, artificial] # section 5.2.2 takes its noise from section 5.1.2
    experiments: [real_noise]
    contenders: [afd]
    sizes: {signals.runs: 2}
    choose: [{artefact: table_5.5, row: "^10", column: "^Optimal"}, {artefact: table_5.3, row: "^10", column: AFD}]
    test: [{artefact: table_5.5, column: "^Optimal"}, {artefact: table_5.3, column: AFD}]
  optimal_level:
    why: The printed optimal levels lie much nearer to the selected ones than a search up to the cap puts them.
    axes: [optimum]
    after: [afd_program]
    holds_for: [white]
    experiments: [white]
    contenders: [afd]
    sizes: {signals.runs: 10, signals.white_records: [101, 105, 205, 207]}
    choose: [{artefact: table_5.4, row: "^1", column: "^Optimal N"}]
    test: [{artefact: table_5.4, row: "^2", column: "^Optimal N"}]
  optimal_snr:
    why: If only levels near the selected one were tried for Table 5.4, Table 5.5 should show it too.
    axes: [optimum]
    after: [afd_program, real_noise]
    holds_for: [real_noise]
    experiments: [real_noise]
    contenders: [afd]
    sizes: {signals.runs: 2}
    choose: [{artefact: table_5.5, row: "^10", column: "^Difference"}]
    test: [{artefact: table_5.5, column: "^Difference"}]
  artificial_ecg:
    why: Figure 5.6 mixes the noise of Table 5.3 into a model at another rate.
    axes: [model_offset, noise_rate]
    after: [afd_program, real_noise]
    holds_for: [artificial]
    experiments: [artificial]
    choose: [{artefact: "figure_5.[26]", row: "^Selected"}]
    test: [{artefact: "figure_5.[26]", row: "^SNR"}]
  levels_wavelets:
    why: Table 5.1 quotes Ercelebi (2004) without the threshold. Its gains fall with the SNR, as soft ones do.
    axes: [depth, rule, shrinkage, noise_estimate, wavelet_names]
    holds_for: [levels]
    experiments: [levels]
    contenders: [wavelet, wavelet_db6]
    sizes: {signals.runs: 5}
    choose: [{artefact: table_5.1, column: db4}]
    test: [{artefact: table_5.1, column: db6}]
  levels_stretch:
    why: >-
      Table 5.1 implies a lower score for record 103 than Table 5.2, so its stretch may differ. The
      thesis says that the wavelets had the same signal, so they test it.
    axes: [length, offset]
    after: [afd_program, levels_wavelets]
    holds_for: [levels]
    experiments: [levels]
    contenders: [afd, wavelet_db6]
    sizes: {signals.runs: 10}
    choose: [{artefact: table_5.1, column: AFD}]
    test: [{artefact: table_5.1, column: db6}]
  families:
    why: >-
      Soft thresholds lead hard ones in Table 2.1, and the wavelet hardly matters, which the universal
      threshold does not give. The abstract of Reddy et al. (2009), one of its two sources, has five levels.
    axes: [depth, rule, noise_estimate, families_snr, offset]
    holds_for: [families]
    experiments: [families]
    sizes: {signals.runs: 2}
    choose: [{artefact: table_2.1, row: "^db"}]
    test: [{artefact: table_2.1, row: "^sym"}]
  flatness_wavelet:
    why: Table 2.2 quotes Chacko and Ari (2012) without the threshold. Its gain vanishes at 15 dB, as a soft one's does.
    axes: [depth, rule, shrinkage, noise_estimate, offset]
    holds_for: [flatness]
    experiments: [flatness]
    contenders: [wavelet]
    sizes: {signals.runs: 3}
    choose: [{artefact: table_2.2, row: "^10 ", column: Wavelet}]
    test: [{artefact: table_2.2, column: Wavelet}]
  flatness_emd:
    why: Chacko and Ari's abstract names Butterworth filters for the flat IMFs, and no cut-off.
    axes: [spectrum, mode_cut]
    after: [flatness_wavelet]
    holds_for: [flatness]
    experiments: [flatness]
    contenders: [emd_flatness]
    sizes: {signals.runs: 5}
    choose: [{artefact: table_2.2, row: "^10 ", column: EMD}]
    test: [{artefact: table_2.2, column: EMD}]
  donoho_wavelet:
    why: Table 3.1 names no wavelet, depth or threshold.
    axes: [depth, rule, shrinkage]
    holds_for: [donoho]
    experiments: [donoho]
    contenders: [wavelet]
    sizes: {signals.runs: 5}
    choose: [{artefact: table_3.1, row: Wavelet, column: "Doppler|Blocks"}]
    test: [{artefact: table_3.1, row: Wavelet}]
  donoho_table:
    why: Its scores for Bumps exceed what shrinkage can reach, and are about those of Heavysine.
    axes: [donoho_columns, donoho_snr, depth]
    after: [afd_program]
    holds_for: [donoho]
    experiments: [donoho]
    sizes: {signals.runs: 3}
    choose: [{artefact: table_3.1, row: Wavelet}]
    test: [{artefact: table_3.1}]

recovered:
  afd_program: {projection: "real signal", numerics: "sampled", offset: "removed"}
  white_rivals: {quoted_length: "whole record", offset: "removed"}
  real_noise_rivals: {quoted_set_up: "46,000 samples, blocks of 2,000, beats known", offset: "kept", noise_start: "sample 0", noise_cut: "3 Hz"}
  butterworth: {filter_phase: "causal", filter_order: "2", filter_cut: "30 Hz"}
  real_noise: {offset: "kept", noise_start: "sample 0", noise_channel: "second", noise_cut: "5 Hz"}
  levels_wavelets: {depth: "3", rule: "universal", shrinkage: "soft", noise_estimate: "each level", wavelet_names: "by moments"}
  flatness_wavelet: {depth: "5", rule: "universal", shrinkage: "soft", noise_estimate: "finest level", offset: "removed"}

# Table 5.2 has none: over 50 runs or a whole record, the noise hardly moves the error.
draws:
  white_noise:
    artefacts: [table_5.4]
    what: the noise
    experiments: [white]
    contenders: [afd]
    set: {signals.runs: 1}
  unnamed_segments: # Tables 2.1, 2.2 and 5.1
    what: the ECG's segment and the noise
    experiments: [families, flatness, levels]
    set: {signals.runs: 1, signals.seeded_segment: true}
  test_signals: # Table 3.1, and Figures 5.2 and 5.6
    what: the noise (and the heart rate of a simulated ECG)
    experiments: [donoho, artificial]
    set: {signals.runs: 1, signals.seeded_noise: true}
  noise_segments: # Tables 5.3 and 5.5
    what: the segments of ma and em
    experiments: [real_noise, real_noise_rivals]
    contenders: [afd, emd_qrs_quoted]
    set: {signals.runs: 1, signals.seeded_noise: true}
  filtered_noise_segments: # the other two columns of Table 5.3
    what: the segments of ma and em
    experiments: [real_noise_rivals]
    contenders: [butterworth, wavelet_cdf]
    set: {signals.runs: 1, signals.seeded_noise: true}

multiverse:
  axes: [projection, numerics, radius, offset, length, sifting, noise_start, noise_channel, noise_cut,
         filter_phase, filter_order, filter_cut, depth, rule, shrinkage, noise_estimate]
  methods: {gain: gain_db, experiments: [white, levels, real_noise]}
  sizes:
    signals.runs: 6 # the fewest at which signed ranks reach 0.05
    signals.tone_hz: [2, 8, 14, 20]
    signals.snr_db.tones: [5, 10, 15, 20]
