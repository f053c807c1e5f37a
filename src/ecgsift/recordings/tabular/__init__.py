"""Columns of numbers: CSV and other text, Excel workbooks and NumPy arrays."""
