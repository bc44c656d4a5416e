"""The table reader: CSV and XLSX files as a department keeps them, for rosters and variant tables alike."""
