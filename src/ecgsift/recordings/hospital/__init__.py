"""What hospitals export: MUSE and Philips XML, HL7 aECG, DICOM, ISHNE and SCP-ECG. See files.py."""
