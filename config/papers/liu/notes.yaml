# The first note whose patterns match an unexplained value is attached to it.
- artefact: table_[12]
  row: clean
  ruled_out: >-
    the other sifting rules and scalings of the spectrum, and the records' first ten seconds (search
    `indicators`).
  unknown: the band-pass filter's order and the segments, on both of which the clean indicators depend.
- artefact: table_[12]
  ruled_out: a steady tone, a random amplitude, and few sifts (search `indicators`).
  remark: >-
    No one scaling fits both tables: the printed power-line values are nearly twice the EMG values in
    every IMF, where equal powers make them about equal.
  unknown: whether the two noises differed in power, or one was made in a way that we have not found.
- artefact: figure_[67]
  column: EEMD|GSNC
  ruled_out: the same as for Tables 3 and 4, whose experiment this repeats at other SNRs.
  remark: These ensembles are not redrawn, so the value is not tested against chance.
- artefact: table_[34]|figure_[67]
  ruled_out: >-
    the set-up of Tables 1 and 2, a doubled spectrum, a causal band-pass, lead MLII, the first ten
    seconds, another constant C, resampled EMG noise, and stopping at the first quiet IMF (searches
    `gains` and `gains_as_indicators`).
  remark: >-
    Broadband power-line noise with about three IMFs discarded gives gains of the printed size,
    whether by a fixed count, a fourfold indicator or shorter segments. Each contradicts the paper,
    and follows the records little better than the printed mean does.
  unknown: how the noises were made, what was discarded, and the segments.
- artefact: figure_5
  ruled_out: the mean of six records (search `figure_5`).
  unknown: the segment and its noise.
