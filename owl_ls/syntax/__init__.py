"""Text to model and back, in every format.

    formats     a text as the document of its format
    document    a text that is parsed again only where it is edited: what a format plugs into
    fragments   a lone axiom, class expression or name
    printing    terms as text
    conversion  an ontology as the text of any format
    edits       changes to a document, in its own style
    detect      which syntax a text is in
    glance      what a header seems to say, without parsing

Each format has a package. `grammar`, `graphs` and `xml` hold what two formats share.

Offsets count code points. Parsing never raises on a document: it gives statements and problems.
"""
