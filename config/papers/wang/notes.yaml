# The first note whose patterns match an unexplained value is attached to it.
- artefact: table_2.1
  ruled_out: >-
    other depths, three threshold rules, two noise estimates, other input SNRs and the offset (search
    `families`). None does as well as the table's own mean.
  unknown: its record and input SNR, since its two sources could not be read in full.
- artefact: table_2.2
  ruled_out: >-
    other thresholds, the spectrum behind the flatness, and the cut-off (searches `flatness_wavelet`
    and `flatness_emd`).
  unknown: the records and filters of Chacko and Ari.
- artefact: table_3.1
  ruled_out: >-
    other depths and threshold rules (search `donoho_wavelet`), and an SNR read as a ratio
    (`donoho_table`).
  remark: >-
    The column headed Bumps is about what Heavysine gives, so the two may have been exchanged; but the
    column headed Heavysine then lies above what Bumps gives. The sampled numerics that Table 5.2
    shows move AFD's row further from the print.
- artefact: table_5.1
  ruled_out: >-
    other lengths and the offset (search `levels_stretch`), since none improves the wavelet column
    that tests the choice.
  remark: The thesis's own Table 5.2 implies a higher score for this record.
  unknown: the segment.
- artefact: table_5.[35]
  ruled_out: >-
    the offset, and the noise's start, cut-off and channel (searches `real_noise_rivals` and
    `real_noise`).
  unknown: the filter that removed the wander, and the sifting rule behind the EMD column.
- artefact: table_5.4
  column: Optimal N|optimal N
  remark: >-
    The printed levels are what a search of a few levels past the selected one finds (search
    `optimal_level`), but that is not the optimum, and Table 5.5 does not confirm it (`optimal_snr`).
  unknown: which levels the thesis tried.
- artefact: table_5.[24]
  column: AFD|[Ss]elected N
  ruled_out: the other choices of projection, numerics and offset (search `afd_program`).
  unknown: the program that the thesis used. Our numerics are those of the author's later code.
- artefact: figure_5.[26]
  ruled_out: the model's offset, and noise that is not resampled (search `artificial_ecg`).
  unknown: the generator's other settings, and the one noise that was drawn.
