# The first note whose patterns match a value that differs is attached to it.
- artefact: table_[12]
  row: clean
  tested: >-
    GM(1,1) against a direct fit, and three scalings of the FFT. Doubling ours, as a one-sided
    amplitude spectrum does, brings IMF 1 near the printed size. Our indicator then still falls
    faster with the IMF's order than the printed one, which halves.
  unknown: The FFT's scaling, the band-pass filter's order, the sifting rule and the segments.
- artefact: table_1
  tested: >-
    A sinusoid stays in IMF 1, whereas the printed values spread over the IMFs as broadband noise
    does. Drawing the frequency anew for each sample makes the noise white, and with a doubled
    spectrum (amplitude_spectrum) IMFs 1 and 2 come within a factor of two.
  unknown: How the power-line noise was made, the FFT's scaling, and the segments.
- artefact: table_2
  tested: >-
    Resampled EMG noise, and three scalings of the FFT. Doubling ours (amplitude_spectrum) brings
    IMFs 1 to 3 within a factor of two.
  unknown: The FFT's scaling, the EMG noise's spectrum, and the segments, whose power sets the noise's.
- artefact: table_3|figure_6
  tested: >-
    A steady tone, a sweep and a comb are all removed far better than printed. Only a frequency that
    is drawn for each sample, which makes the noise white, gives gains of the printed order; with a
    doubled spectrum it also gives the printed ranking, about 3 dB higher.
  unknown: How the noise was made, the FFT's scaling, what the rivals discard, and the segments.
- artefact: table_4|figure_[57]
  tested: >-
    Resampled noise, two other scalings of the FFT, rivals that drop IMF 1 only, and the other
    meaning of the EEMD's 5 dB. Dropping IMF 1 only gives the printed ranking; no reading that keeps
    a gain brings GSNC's down to the printed one.
  unknown: The EMG noise's spectrum, the FFT's scaling, what the rivals discard, and the segments.
