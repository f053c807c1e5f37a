- artefact: table_1
  tested: >-
    EEMDCAN equals the paper's steps written out directly, and the slow modes above this one agree
    with the paper. The gap is two sign changes in ten seconds, in a mode that is removed either way
    and that not every seed yields.
  unknown: The paper's treatment of the signal's ends, which shapes the slowest modes.
