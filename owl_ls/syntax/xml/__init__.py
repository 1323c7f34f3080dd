"""What RDF/XML and OWL/XML share.

document    an XML text in chunks: the DOCTYPE, the root's tags, and each child of the root
elements    a chunk as a tree, with the offset of every tag, attribute and text
prolog      what the DOCTYPE and the root give to the other chunks
recovery    where a broken chunk ends
judge       expat, which says what is not well formed, and reads the DOCTYPE within limits
writing     escapes, IRIs with the file's entities, and strings
"""
