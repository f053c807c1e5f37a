"""The five papers, run as written and as recovered, and audited against their print."""
