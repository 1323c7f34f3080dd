"""Documents in Manchester and Functional syntax, the two formats that are parsed by a grammar.

document    what the two share, with `shape` for the faults of the whole
formats     each one's own document
context     what can stand at a place, for completion
formatting  tidies layout
naming      spells a name as the document does
editing     their editors
"""
