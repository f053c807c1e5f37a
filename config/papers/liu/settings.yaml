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
  first_stretch: false # chosen; true repeats each record's first stretch with new noise
  segment_samples: null # chosen; a number replaces `seconds`, except in Figure 8
  always_mlii: false # chosen: the first lead, which in record 114 is V5
  ensemble_record: null # chosen: Figure 5 averages six_records, unless this names one
  band_hz: [0.3, 40]
  band_order: 4 # chosen
  band_causal: false # chosen: run at zero phase
  snr_db: 5
  sweep_snr_db: [-5, 0, 5, 10, 15, 20]
  ensemble_snr_db: [2, 5, 10]
  power_line: single # chosen; or sweep, comb, per_sample, random_amplitude
  resample_emg: false # chosen
  snr_before_resampling: false # true sets the SNR at 1,000 Hz; resampling then loses 7 dB of noise
  white_emg: false # true ignores the stated band
  amplitude_snr: [] # the noises (PLn, EMG) whose SNR is taken as a ratio of amplitudes
methods:
  emd:
    threshold: 1.0e-4
    grey: {subset: 4, alpha: 1, floor: 1, fft_norm: length, one_sided: false} # the last three chosen
    first_imf_only: false # chosen
    leading_only: false # chosen: Equation 15 tests every IMF; true stops at the first quiet one
    drop_first: null # a number discards that many IMFs, whatever the threshold
    max_imfs: null
  eemd:
    threshold: 1.0e-4
    grey: {subset: 4, alpha: 1, floor: 1, fft_norm: length, one_sided: false}
    first_imf_only: false
    leading_only: false
    drop_first: null
    max_imfs: null
    trials: 100
    noise_snr_db: 5
  gsnc:
    threshold: 1.0e-4
    grey: {subset: 4, alpha: 1, floor: 1, fft_norm: length, one_sided: false}
    leading_only: false
    drop_first: null
    max_imfs: null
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
    why: Equation 14 is Parseval's theorem for an FFT that is not divided by its length. This contradicts the sizes in Tables 1 and 2.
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
