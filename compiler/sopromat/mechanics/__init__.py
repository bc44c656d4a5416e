"""Statics, internal forces, sections and catalogues. No prose and no drawing.

x runs along a member from its left end, y is up and z points at the reader.
"""
