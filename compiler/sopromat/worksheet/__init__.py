"""Named quantities, each with its SymPy formula, its value and its unit."""
