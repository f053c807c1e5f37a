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

chang:
  signals:
    seconds: 60
    simulated_fs: 360 # chosen: the rate of the noise records
    heart_rate: 80
    peak_to_peak_mv: 5
    remove_mean: true # chosen
    mains_amplitude: per_sample # chosen; or per_signal
    runs: 3 # chosen: noise draws for each simulated condition
    records: [101, 102, 103, 104]
    template_band_hz: [1, 35] # null only removes the mean
    template_order: 4 # chosen, and run at zero phase
    noise_channel: 0 # chosen
    noise_gain: 1 # chosen
    noise_rms_mv: null # chosen: as recorded; a number scales each real noise to it
  methods:
    iir: {lowpass_hz: 35, lowpass_order: 10, highpass_hz: 1, highpass_order: 3}
    wiener: {order: 300}
    eemd: {trials: 200, noise_snr_db: 10}
  analysis:
    qrs_window_s: 0.1 # chosen
    spectrum_imfs: 9 # chosen: the levels that section 4.1 discusses
  readings:
    steady_mains:
      why: The random amplitude of the 50 Hz noise may be one draw.
      set: {signals.mains_amplitude: per_signal}
      experiments: [noises, rhythms]
    sd_rule:
      why: The paper gives no usable rule for ending a sift.
      set: {engine.sd: 0.2, engine.sifts: 100}
      experiments: [noises, rhythms]
    faster_sampling:
      why: The rate of the simulated ECG is not given. A higher one leaves less white noise below 35 Hz.
      set: {signals.simulated_fs: 1000}
      experiments: [noises]
      contenders: [iir, wiener, emd, zero_phase]
    second_noise_channel:
      why: Each noise record has two channels.
      set: {signals.noise_channel: 1}
      <<: &table_3_scale {experiments: [records], contenders: [iir, wiener, emd, zero_phase]}
    double_noise:
      why: The gain of the real noise is not given.
      set: {signals.noise_gain: 2}
      <<: *table_3_scale
    equal_noise_power:
      why: The three real noises may have been brought to one size.
      set: {signals.noise_rms_mv: 0.5}
      <<: *table_3_scale
    unfiltered_template:
      why: Table 3's Wiener error for record 101 exceeds the power of the band-passed record.
      set: {signals.template_band_hz: null}
      <<: *table_3_scale

liu:
  signals:
    records:
      [100, 101, 103, 105, 106, 108, 109, 111, 112, 113, 114, 115, 116, 117, 118, 119, 121,
       122, 123, 124, 201, 202, 203, 205, 207, 208, 209, 210, 212, 213, 214, 215, 219, 220,
       221, 222, 223, 228, 230, 231, 232, 233, 234]
    six_records: [100, 105, 108, 203, 223, 228]
    indicator_record: 100
    indicator_segments: 100
    pvc_record: 210
    seconds: 10
    segments: 3 # chosen: seeded stretches of each record
    band_hz: [0.3, 40]
    band_order: 4 # chosen, and run at zero phase
    snr_db: 5
    sweep_snr_db: [-5, 0, 5, 10, 15, 20]
    ensemble_snr_db: [2, 5, 10]
    power_line: single # chosen; or sweep, comb, per_sample
    resample_emg: false # chosen
  methods:
    emd:
      threshold: 1.0e-4
      grey: {subset: 4, alpha: 1, floor: 1, fft_norm: length} # floor and fft_norm chosen
      first_imf_only: false # chosen
    eemd:
      threshold: 1.0e-4
      grey: {subset: 4, alpha: 1, floor: 1, fft_norm: length}
      first_imf_only: false
      trials: 100
      noise_snr_db: 5
    gsnc:
      threshold: 1.0e-4
      grey: {subset: 4, alpha: 1, floor: 1, fft_norm: length}
      trials: 100
      noise_snr_db: 5
      snr_of_input: false # chosen: the 5 dB refers to what the EEMD is given
    lowpass: {low_hz: null, high_hz: 48, order: 8} # a control, 20% above the ECG's band
  analysis: # all chosen
    pvc_window_s: [0.1, 0.4]
    pvc_min_correlation: 0.95
    pvc_max_height_error: 0.1
  readings: # on the first segment of each record, as many as the paper has
    one_segment:
      why: The default reading on the segments that the other readings use.
      set: {signals.segments: 1}
      experiments: [power_line, emg, threshold]
    frequency_per_sample:
      why: The power-line frequency may be drawn anew for each sample, which makes the noise white.
      set: {signals.segments: 1, signals.power_line: per_sample}
      experiments: [power_line, threshold]
    frequency_sweep:
      why: The power-line frequency may glide from 59.5 to 60.5 Hz.
      set: {signals.segments: 1, signals.power_line: sweep}
      experiments: [power_line]
    frequency_comb:
      why: The power-line noise may be a sum of sinusoids across the band.
      set: {signals.segments: 1, signals.power_line: comb}
      experiments: [power_line]
    resampled_emg:
      why: The EMG noise is made at 1,000 Hz and the records are at 360 Hz.
      set: {signals.segments: 1, signals.resample_emg: true}
      experiments: [emg, threshold]
    unscaled_fft:
      why: Equation 14 is Parseval's theorem for an FFT that is not divided by its length.
      set: {signals.segments: 1, methods.emd.grey.fft_norm: none, methods.eemd.grey.fft_norm: none, methods.gsnc.grey.fft_norm: none}
      experiments: [power_line, emg, threshold]
    amplitude_spectrum:
      why: >-
        A one-sided amplitude spectrum is twice as large, as an alpha of 2 makes it. The power-line
        frequency is drawn for each sample here too.
      set: {signals.segments: 1, methods.emd.grey.alpha: 2, methods.eemd.grey.alpha: 2, methods.gsnc.grey.alpha: 2, signals.power_line: per_sample}
      experiments: [power_line, emg, threshold]
    rivals_drop_first_imf:
      why: The introduction says that earlier schemes look at the first IMF only.
      set: {signals.segments: 1, methods.emd.first_imf_only: true, methods.eemd.first_imf_only: true}
      experiments: [power_line, emg]
    snr_of_whole_ecg:
      why: The 5 dB of the second stage may refer to the noisy ECG.
      set: {signals.segments: 1, methods.gsnc.snr_of_input: true}
      experiments: [emg]

wang:
  signals:
    runs: 50
    length: 3600 # chosen: the first ten seconds of each record, in ADC units
    remove_mean: true # chosen
    noise_highpass_hz: 1 # chosen
    example_record: 103
    capped_record: 203
    sweep_records: [100, 103, 105, 119] # chosen for Table 2.2 as well
    white_records: [101, 102, 103, 104, 105, 106, 107, 108, 109, 201, 202, 203, 205, 207, 208, 209]
    real_noise_records: [100, 103, 105, 119, 213]
    tone_hz: [2, 4, 6, 8, 10, 12, 14, 16, 18, 20] # step chosen
    tone_seconds: 1 # chosen, at 256 Hz
    snr_db:
      families: [10] # Table 2.1, chosen
      flatness: [5, 10, 15] # Table 2.2
      donoho: [2] # Table 3.1
      artificial: [5.05, 14.88] # Figures 5.1-5.7: white, then real noise
      sweep: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15] # Figure 5.8
      levels: [6.8, 9.29, 12.81, 15.83] # Table 5.1
      white: [10] # Tables 5.2 and 5.4
      real_noise: [6, 10, 14] # Tables 5.3 and 5.5
      tones: [-20, -15, -10, -5, 0, 5, 10, 15, 20] # Figure 5.13, step chosen
  methods:
    afd: {levels: 200, radii: 50, max_radius: 0.99} # grid chosen
    afd_uncapped: {levels: 800, radii: 50, max_radius: 0.99} # far past the optimal level
    butterworth: {low_hz: null, high_hz: 30, order: 4, zero_phase: true} # order and phase chosen
    wavelet: {wavelet: db4, level: 4, mode: hard, rule: universal} # chosen
    emd_flatness: {threshold: 0.09, lowpass_hz: 40, order: 4} # filter chosen
    eemd: {trials: 200, noise_snr_db: 10} # as in Chang (2010)
    emd_qrs: {attenuations: [0.1, 0.15, 0.2, 0.25, 0.3], transition: 0.3, alpha: 0.01} # fifth chosen
  analysis:
    level_records: [101, 105, 205, 207]
    snr_error_db: 3
  readings: # on the first ten runs
    fewer_runs:
      why: The default reading on the ten runs that the other readings use.
      set: {signals.runs: 10}
      experiments: [white, levels, real_noise]
    mean_kept:
      why: The thesis does not say that a record's offset is removed, and an offset counts as signal.
      set: {signals.runs: 10, signals.remove_mean: false}
      experiments: [white, levels, real_noise]
    smaller_radius:
      why: The thesis does not give the grid of the search.
      set: {signals.runs: 10, methods.afd.max_radius: 0.95}
      experiments: [levels, real_noise]
    higher_noise_cutoff:
      why: The cut-off that takes the wander out of the real noise is not given.
      set: {signals.runs: 10, signals.noise_highpass_hz: 5}
      experiments: [real_noise]
    other_rivals:
      why: The rivals' threshold rule and the Butterworth filter's phase are not given.
      set: {signals.runs: 10, methods.wavelet.rule: sure, methods.wavelet.mode: soft, methods.butterworth.zero_phase: false}
      experiments: [families, flatness, levels, real_noise]

dai:
  signals: # all chosen but snr_db
    record_count: 12
    segments: 2
    seconds: 60
    highpass_hz: null # only the mean is removed from a record
    snr_db: 10
    sweep_snr_db: [0, 5, 10, 15, 20]
    steps: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3]
    paths: # from each reference to the noise that is added: a delay in samples, then an FIR filter
      pli: {delay: 1, taps: [0.8, 0.3]}
      bw: {delay: 5, taps: [0.4, 0.3, 0.2, 0.1]}
      em: {delay: 3, taps: [0.6, 0.3, 0.1]}
      ma: {delay: 2, taps: [0.7, 0.4, -0.1]}
  methods:
    direct: # SDAF and PDAF, at MATLAB's defaults
      canceller: {taps: 32, step: 0.1}
    imfs: # the two-noise scheme, SEAF and PEAF
      canceller: {taps: 32, step: 0.1, forgetting: 1, initial_inverse: 1000}
      ranges: {pli: [1, 1], bw: [5, 8], em: [3, 8]}
    # Stand-ins, all chosen.
    wavelet: {wavelet: sym8, noisy_above_hz: 22, wander_below_hz: 0.75}
    kalman: {waves: 7, wander_below_hz: 0.5, bandwidth_hz: 20, shape_error: 0.5}
    eemd: {trials: 100, noise_snr_db: 14, noisy_above_hz: 22, wander_below_hz: 0.75}
  analysis:
    printed_ranges: {pli: [1, 1], bw: [5, 8], em: [3, 8], ma: [1, 9]} # row 9 is all after IMF 8
  readings:
    small_step:
      why: The step is given only as MATLAB's default, and its effect depends on the reference's size.
      set: {methods.direct.canceller.step: 0.01, methods.imfs.canceller.step: 0.01}
      experiments: &dai_claims [two_noises, rivals, one_noise, four_noises]
    level_records:
      why: The records may have been chosen or filtered to have no wander of their own.
      set: {signals.highpass_hz: 0.5}
      experiments: *dai_claims
    level_records_small_step:
      why: Both at once. The stand-ins remove a record's own wander, which otherwise counts against them.
      set: {signals.highpass_hz: 0.5, methods.imfs.canceller.step: 0.01}
      experiments: [rivals]
    ten_seconds:
      why: The length is not given, and it decides which IMFs hold the wander.
      set: {signals.seconds: 10}
      experiments: *dai_claims

benchmark:
  cases: {seconds: 60, records_per_part: 24, snr_db: [0, 6, 12]}
  # Scored on the tuning part as well, to show what tuning gained.
  also_on_tuning: [auto, butterworth, butterworth-notch, wavelet-invariant, neurokit]
  methods: # every other option is the method's default
    # Smaller ensembles than in the papers, for time.
    eemdcan: {pairs: 8}
    eemd-oracle: {trials: 40}
    eemd-grey: {trials: 40}
    eemd-threshold: {trials: 40}
    gsnc: {trials: 40}
    # The default step of 0.1 diverges at 0 dB.
    two-noise: {canceller: {step: 0.01}}
    sdaf: {canceller: {step: 0.01}}
    pdaf: {canceller: {step: 0.01}}
    seaf: {canceller: {step: 0.01}}
    peaf: {canceller: {step: 0.01}}
