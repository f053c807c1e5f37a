"""What a finished run shows: the HTML report, its provenance, and the committed snapshot."""
