# The verdict, and the results that it rests on. `verify` and the tests fail if one of them changes.
headline: Mostly reproduces with unstated settings, but compares 10 s with 30-minute records
verdict: >-
  The ECG results of Tables 5.1 to 5.5 reproduce, but only with the numerics of the author's later
  code and other settings that the thesis omits; of its three earlier tables, one does. Table 5.2 sets
  ten seconds of AFD against rivals' errors that match whole 30-minute records; on equal inputs AFD's
  advantage over EEMD is significant as the text describes it, but not with those numerics. AFD must
  be told the true SNR, and an estimate that is 3 dB off costs it more than 1 dB on most records.
rests_on:
  tables:
    table_2.1: not_reproduced
    table_2.2: recovered
    table_3.1: partly
    table_5.1: recovered
    table_5.2: recovered
    table_5.3: recovered
    table_5.4: recovered
    table_5.5: recovered
    figure_5.2: recovered
    figure_5.6: recovered
  outcomes:
    "Control: AFD's lead over EEMD is significant": fails
    "Control: an SNR wrong by 3 dB costs under 1 dB": fails
  robustness:
    "Control: an SNR wrong by 3 dB costs under 1 dB": rarely
  searches:
    afd_program: "projection: real signal; numerics: sampled"
    white_rivals: "quoted length: whole record"
