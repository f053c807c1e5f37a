- artefact: table_1
  ruled_out: >-
    a fault in our EEMDCAN, which equals the paper's steps written out directly, and whose faster
    modes agree with the paper.
  remark: The gap is two sign changes in ten seconds, in a mode that is removed either way.
  unknown: the paper's treatment of the signal's ends, which shapes the slowest modes.
