# The verdict, and the results that it rests on. `verify` and the tests fail if one of them changes.
headline: Reproduces from its text, but rests on one ten-second signal
verdict: >-
  Both tables reproduce from the text alone, and EEMDCAN does beat the median filter and the wavelet.
  But both advantages come and go with details that the paper omits, such as when sifting stops. The
  comparison uses one ten-second signal with a simulated wander, which is too little to choose a
  method on.
rests_on:
  tables: {table_1: reproduced, table_2: reproduced}
  outcomes:
    EEMDCAN beats the median filter: holds
    EEMDCAN beats the wavelet method: holds
  robustness:
    EEMDCAN beats the median filter: fragile
    EEMDCAN beats the wavelet method: fragile
  deciders:
    EEMDCAN beats the median filter: sifting
