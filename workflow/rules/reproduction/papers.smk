# A target for each package under src/ecgsift/reproduction/papers/.

for key in PAPERS:

    rule:
        name:
            key
        input:
            paper_files(key),
            REPORT,
