"""Consequence-based reasoning (Kazakov 2009), which also builds a model wherever it can.

A context stands for the things that are in all its core concepts, and collects what follows of
them. A drawing writes M ⊑ C for "context M has the fact C". Links lead to the contexts of its
successors, and overlays hold the little that a predecessor adds to those. Where a union leaves a
choice, one operand is supposed, and what rests on it is marked. A context ends up

    CLOSED   with the contexts that it reaches, it is a model: it is satisfiable, its unmarked
             facts are entailed, and a class that it lacks is not;
    CLASH    unsatisfiable;
    OPEN     it reaches an individual, a count that could bite or a hard choice, and is left to the
             tableau (Steigmiller, Glimm 2015).

Rules are added in place. Removing one clears and derives again only the contexts that used it
(Kazakov, Klinov 2013).
"""
