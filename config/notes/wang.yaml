# The first note whose patterns match a value that differs is attached to it.
- artefact: table_2
  tested: Universal and SURE thresholds, hard and soft. The rule moves a wavelet's result by several dB.
  unknown: >-
    The thesis quotes this table from other papers, without their records, threshold rule or filters,
    and for Table 2.1 without the input SNR.
- artefact: table_3.1
  tested: The four signals equal PyWavelets' own, and AFD's search is within 1% of an exhaustive one.
  unknown: The wavelet and its threshold, how the IMFs were chosen, AFD's grid, and the number of runs.
- artefact: table_5.1
  column: Wavelet
  tested: Universal hard and SURE soft thresholds, with and without the record's offset. All score higher than printed.
  unknown: The thesis quotes these from another paper, without its segment, depth or threshold rule.
- artefact: table_5.2
  column: EMD
  tested: >-
    The search equals rebuilding every (k, q). The error scales with the power of the stretch that
    is used, and keeping the record's offset changes the mean gain by under 1 dB.
  unknown: The thesis quotes these from another paper, which may have used other stretches than its own.
- artefact: table_5.3
  column: Butterworth
  tested: >-
    At zero phase the filter gains almost nothing, and run causally with its delay left in it loses
    about 9 dB. The printed values lie between, and level off as an uncorrected delay would make them.
  unknown: >-
    The filter's order and the treatment of its delay. The printed 10.14 for record 213 at 10 dB also
    lies outside its neighbours, 4.45 and 7.06.
- artefact: table_5.[35]|figure_5.6
  tested: >-
    Keeping the ECG's offset, a smaller search radius, and cutting the noise at 5 Hz instead of 1 Hz.
    The higher cut-off adds about 1.5 dB to AFD and makes it mostly the best, as printed, but leaves
    it below the printed gain.
  unknown: The noise's cut-off and segment, and the length and offset of the ECG.
- artefact: table_5.[124]|figure_5.2
  tested: >-
    The search is within 1% of an exhaustive one, and the energy identity holds. A smaller search
    radius, or keeping the offset, moves the gain by under 1 dB. Our errors are lower than printed.
  unknown: The grid of the thesis's search, its segments and offsets, and whether it averaged runs here.
