"""From a worksheet to LaTeX, and from there to documents and keys."""
