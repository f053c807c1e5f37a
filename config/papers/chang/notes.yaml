# The first note whose patterns match an unexplained value is attached to it.
- artefact: table_3
  ruled_out: the other noise channel, and the other scalings (search `real_noise`).
  unknown: the record's lead, and the design of its band-pass filter.
- artefact: table_2
  row: ^(EMG|50 Hz 50|em|ma|bw)
  column: ^(Wiener|EMD|EEMD)
  ruled_out: >-
    the window's width, place, beats and alignment (search `qrs_window`), and other divisors
    (`qrs_normalisation`).
  remark: >-
    In this row the three printed errors share a large excess over Table 1, as windows a few samples
    out of step would give. One lag a row, from the first noisy peak, can give an excess of that size
    under synthetic noise, but none under real noise, and fails the search's test (`qrs_lag`).
  unknown: how the windows were aligned.
- artefact: table_2
  ruled_out: >-
    the window's width, place, beats and alignment (search `qrs_window`), also with a larger V1
    (`qrs_window_and_gain`), and other divisors (`qrs_normalisation`).
  unknown: the window, and the simulator's waveform.
- artefact: table_1
  column: ^IIR
  ruled_out: other delay calibrations, zero-phase filters and a kept offset (search `iir_floors`).
  remark: >-
    One gain for all rhythms, which makes V1 larger, fits this column better but Table 2 worse, so it
    is not adopted.
  unknown: V1's true size and waveform.
- artefact: table_1
  row: ^(em|ma|bw)
  ruled_out: noise added without resampling (search `noise_on_v1`).
  remark: The noise's channel and scale are those of Table 3.
  unknown: which minute of the noise was used, and the simulator's waveform.
- artefact: table_1
  column: ^E?EMD
  ruled_out: the SD rule, and more sifts (search `sifting`).
  remark: >-
    Rounding the ECG as a recorder would brings EMD's mode numbers and errors closer, but too little
    to be adopted.
  unknown: the recorder and the waveform.
- artefact: table_1
  ruled_out: other rates and noise sizes, and a steady 50 Hz amplitude (search `simulated_ecg`).
  unknown: the simulator's waveform, and V1's true size.
