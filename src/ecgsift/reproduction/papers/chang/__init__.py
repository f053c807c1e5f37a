"""Chang (2010): EEMD against IIR, Wiener and EMD filters on arrhythmia ECG."""
