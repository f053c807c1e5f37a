# The paper reproduces as written, so nothing is searched. The axes serve the multiverse.

axes:
  offset:
    why: The paper does not say that the record's mean is removed.
    options:
      "kept": {}
      "removed": {signals.remove_mean: true}
  first_sample:
    why: Equation 7's time may start at zero.
    options:
      "at 1/128 s": {}
      "at 0 s": {signals.first_index: 0}
  sifting:
    why: The paper gives no rule for ending a sift.
    options:
      "10 sifts": {}
      "SD 0.2": {engine.sd: 0.2, engine.sifts: 100}
  noise_modes:
    why: Step 4 does not say that the noise IMFs are rescaled.
    options:
      "rescaled": {}
      "as they are": {methods.eemdcan.unit_noise_modes: false}
  crossing_rate:
    why: The text equates the ZCR with a frequency, which is half the rate of sign changes.
    options:
      "sign changes": {}
      "cycles": {methods.eemdcan.min_zcr: 3.0}
    inadmissible:
      "cycles": It removes a mode with 1.9 crossings a second, and section 4.1 keeps that mode, IMF 7.
  median_edges:
    why: The median filter's edges are not described. MATLAB pads them with zeros.
    options:
      "reflected": {}
      "zeros": {methods.median.edges: constant}
  wavelet_edges:
    why: The wavelet transform's edges are not described.
    options:
      "symmetric": {}
      "periodic": {methods.wavelet.edges: periodic}
      "zeros": {methods.wavelet.edges: zero}

draws:
  seeds:
    what: EEMDCAN's noise
    experiments: [added_wander]
    set: {signals.seeds: 1}

multiverse:
  axes: [offset, first_sample, sifting, noise_modes, crossing_rate, median_edges, wavelet_edges]
  methods: {gain: gain_db, experiments: [added_wander]}
  sizes: {signals.seeds: 6} # the fewest at which signed ranks reach 0.05
