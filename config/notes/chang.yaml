# The first note whose patterns match a value that differs is attached to it.
- artefact: table_3
  tested: >-
    The other noise channel, twice the noise, equal noise powers and an unfiltered record (see the
    readings). None gives the printed pattern, in which em costs less than ours and ma and bw cost
    more. The printed Wiener error for record 101 with em exceeds the power of the band-passed
    record, which an output of zeros would score, so the data differs from its description.
  unknown: The gain and channel of the noise, and the lead, unit and filter of the ECG.
- column: ' [kq]$'
  tested: >-
    The search equals rebuilding every (k, q). A faster sampling rate puts more IMFs above the ECG's
    band, and ours are mostly numbered lower than the paper's.
  unknown: The simulator's waveform and sampling rate, and the paper's rule for ending a sift.
- row: ^(EMG|50 Hz)
  tested: >-
    The filters against their designs, a steady 50 Hz amplitude, and sampling at 1,000 Hz. The
    faster rate cuts the IIR filter's error under EMG noise to about a third, near the printed size.
  unknown: The simulator's waveform and sampling rate, and the QRS window. Our ECG is a substitute.
- row: ^(Baseline|Composite)
  tested: >-
    The filters against their designs, the SD rule for sifting, and sampling at 1,000 Hz. Each moves
    some columns toward the printed values, and none moves all.
  unknown: >-
    The simulator's waveform, whose slow waves set these errors, its sampling rate, and the QRS
    window. Our ECG is a substitute.
- row: ^(em|ma|bw)
  tested: >-
    The first minute of each noise as recorded, with two sifting rules and two sampling rates.
    Table 3's readings show that the noise's gain and channel move such errors several-fold.
  unknown: The noise's gain, channel and minute, and the simulator's waveform. Our ECG is a substitute.
