$schema: https://json-schema.org/draft/2020-12/schema
description: The ecgsift config. Every object is closed, so an unknown key is rejected by name.

$defs:
  closed: &closed {type: object, additionalProperties: false}
  count: &count {type: integer, minimum: 1}
  index: &index {type: integer, minimum: 0}
  number: &number {type: number}
  positive: &positive {type: number, exclusiveMinimum: 0}
  flag: &flag {type: boolean}
  names: &names {type: array, minItems: 1, items: {type: string}}
  wavelet: &wavelet {type: string, pattern: '^(haar|(db|sym|coif)\d+|(bior|rbio)\d\.\d)$'}
  mitdb: &mitdb {type: integer, minimum: 100, maximum: 234}
  records: &records {type: array, minItems: 1, uniqueItems: true, items: *mitdb}
  band: &band {type: array, minItems: 2, maxItems: 2, items: *positive}
  channel: &channel {enum: [0, 1]}
  eemd: &eemd {<<: *closed, properties: {trials: *count, noise_snr_db: *number}}
  levels: &levels {type: array, minItems: 1, uniqueItems: true, items: *number}
  butterworth: &butterworth
    <<: *closed
    properties: {low_hz: {<<: *positive, type: [number, "null"]}, high_hz: *positive, order: *count, zero_phase: *flag}
  grey_screen: &grey_screen
    threshold: *positive
    grey:
      <<: *closed
      properties:
        subset: {type: integer, minimum: 4}
        alpha: *positive
        floor: *positive
        fft_norm: {enum: [length, root_length, none]}
  afd: &afd
    <<: *closed
    properties: {levels: *count, radii: {type: integer, minimum: 2}, max_radius: {type: number, minimum: 0, exclusiveMaximum: 1}}
  thresholding: &thresholding
    <<: *closed
    properties: {wavelet: *wavelet, level: *count, mode: {enum: [hard, soft, garrote]}, rule: {enum: [universal, sure]}}
  canceller: &canceller
    <<: *closed
    properties:
      taps: *count
      step: {type: number, minimum: 0}
      forgetting: {<<: *positive, maximum: 1}
      initial_inverse: *positive
  path: &path {<<: *closed, properties: {delay: *index, taps: {type: array, minItems: 1, items: *number}}}
  span: &span {<<: *band, items: {type: integer, minimum: 1, maximum: 9}}
  cut_offs: &cut_offs {noisy_above_hz: *positive, wander_below_hz: *positive}
  nsrdb: &nsrdb {enum: [nsrdb/16272, nsrdb/18177]}
  readings: &readings
    type: object
    propertyNames: {pattern: '^(?!default$)[a-z0-9_]+$'}
    additionalProperties:
      <<: *closed
      required: [why, set, experiments]
      properties: {why: {type: string}, set: {type: object}, experiments: *names, contenders: *names}

<<: *closed
properties:
  run: {type: string, pattern: '^(?!reference$)\w[\w.-]*$'}
  seed: *index
  mirror: {type: [string, "null"]}
  simulated: *flag
  stand_in_seconds: {type: number, minimum: 30}
  engine:
    <<: *closed
    properties:
      backend: {enum: [numba, emd-signal]}
      sifts: *count
      sd: {type: [number, "null"], exclusiveMinimum: 0}

  huang:
    <<: *closed
    properties:
      signals:
        <<: *closed
        properties:
          record: *nsrdb
          wandering_record: *nsrdb
          length: {type: integer, minimum: 128}
          remove_mean: *flag
          first_index: *index
          seeds: *count
      methods:
        <<: *closed
        properties:
          median:
            <<: *closed
            properties: {window: *count, edges: {enum: [reflect, mirror, nearest, constant, wrap]}}
          wavelet:
            <<: *closed
            properties:
              wavelet: *wavelet
              level: *count
              edges: {enum: [symmetric, reflect, constant, zero, smooth, periodic]}
          eemdcan:
            <<: *closed
            properties: {pairs: *count, noise_ratio: *positive, unit_noise_modes: *flag, min_zcr: *positive}
      analysis: *closed
      readings: *readings

  chang:
    <<: *closed
    properties:
      signals:
        <<: *closed
        properties:
          seconds: {type: number, minimum: 10}
          simulated_fs: {type: integer, minimum: 128}
          heart_rate: {type: number, minimum: 40, maximum: 100}
          peak_to_peak_mv: *positive
          remove_mean: *flag
          mains_amplitude: {enum: [per_sample, per_signal]}
          runs: *count
          records: *records
          template_band_hz: {<<: *band, type: [array, "null"]}
          template_order: *count
          noise_channel: *channel
          noise_gain: *positive
          noise_rms_mv: {<<: *positive, type: [number, "null"]}
      methods:
        <<: *closed
        properties:
          iir:
            <<: *closed
            properties:
              {lowpass_hz: *positive, lowpass_order: *count, highpass_hz: *positive, highpass_order: *count}
          wiener: {<<: *closed, properties: {order: *count}}
          eemd: *eemd
      analysis: {<<: *closed, properties: {qrs_window_s: *positive, spectrum_imfs: {type: integer, minimum: 2}}}
      readings: *readings

  liu:
    <<: *closed
    properties:
      signals:
        <<: *closed
        properties:
          records: *records
          six_records: *records
          indicator_record: *mitdb
          indicator_segments: *count
          pvc_record: *mitdb
          seconds: {type: number, minimum: 4}
          segments: *count
          band_hz: *band
          band_order: *count
          snr_db: *number
          sweep_snr_db: *levels
          ensemble_snr_db: *levels
          power_line: {enum: [single, sweep, comb, per_sample]}
          resample_emg: *flag
      methods:
        <<: *closed
        properties:
          emd: {<<: *closed, properties: {<<: *grey_screen, first_imf_only: *flag}}
          eemd: {<<: *closed, properties: {<<: *grey_screen, first_imf_only: *flag, trials: *count, noise_snr_db: *number}}
          gsnc: {<<: *closed, properties: {<<: *grey_screen, snr_of_input: *flag, trials: *count, noise_snr_db: *number}}
          lowpass: *butterworth
      analysis:
        <<: *closed
        properties:
          pvc_window_s: {<<: *band, items: {<<: *positive, maximum: 1}}
          pvc_min_correlation: *positive
          pvc_max_height_error: *positive
      readings: *readings

  wang:
    <<: *closed
    properties:
      signals:
        <<: *closed
        properties:
          runs: *count
          length: {type: integer, minimum: 720}
          remove_mean: *flag
          noise_highpass_hz: *positive
          example_record: *mitdb
          capped_record: *mitdb
          sweep_records: *records
          white_records: *records
          real_noise_records: *records
          tone_hz: {<<: *levels, minItems: 2, items: *positive}
          tone_seconds: *count
          snr_db:
            <<: *closed
            properties:
              families: *levels
              flatness: *levels
              donoho: *levels
              artificial: {<<: *band, items: *number}
              sweep: *levels
              levels: *levels
              white: *levels
              real_noise: *levels
              tones: *levels
      methods:
        <<: *closed
        properties:
          afd: *afd
          afd_uncapped: *afd
          butterworth: *butterworth
          wavelet: *thresholding
          emd_flatness: {<<: *closed, properties: {threshold: *positive, lowpass_hz: *positive, order: *count}}
          eemd: *eemd
          emd_qrs:
            <<: *closed
            properties: {attenuations: {type: array, minItems: 1, items: *number}, transition: *positive, alpha: *positive}
      analysis: {<<: *closed, properties: {level_records: *records, snr_error_db: *positive}}
      readings: *readings

  dai:
    <<: *closed
    properties:
      signals:
        <<: *closed
        properties:
          record_count: {type: integer, minimum: 1, maximum: 48}
          segments: *count
          seconds: {type: number, minimum: 10}
          highpass_hz: {<<: *positive, type: [number, "null"]}
          snr_db: *number
          sweep_snr_db: *levels
          steps: *levels
          paths: {<<: *closed, properties: {pli: *path, bw: *path, em: *path, ma: *path}}
      methods:
        <<: *closed
        properties:
          direct: {<<: *closed, properties: {canceller: *canceller}}
          imfs:
            <<: *closed
            properties:
              canceller: *canceller
              ranges: {<<: *closed, properties: {pli: *span, bw: *span, em: *span}}
          wavelet: {<<: *closed, properties: {<<: *cut_offs, wavelet: *wavelet}}
          kalman:
            <<: *closed
            properties: {waves: *count, wander_below_hz: *positive, bandwidth_hz: *positive, shape_error: *positive}
          eemd: {<<: *closed, properties: {<<: *cut_offs, trials: *count, noise_snr_db: *number}}
      analysis:
        <<: *closed
        properties:
          printed_ranges: {<<: *closed, properties: {pli: *span, bw: *span, em: *span, ma: *span}}
      readings: *readings

  benchmark:
    <<: *closed
    properties:
      cases:
        <<: *closed
        properties:
          seconds: {type: number, minimum: 10}
          records_per_part: {type: integer, minimum: 1, maximum: 24}
          snr_db: *levels
      also_on_tuning: {type: array, items: {type: string}}
      methods:
        <<: *closed
        properties:
          eemdcan: {<<: *closed, properties: {pairs: *count}}
        patternProperties:
          ^(eemd-oracle|eemd-grey|eemd-threshold|gsnc)$: *eemd
          ^(two-noise|[sp][de]af)$: {<<: *closed, properties: {canceller: *canceller}}
