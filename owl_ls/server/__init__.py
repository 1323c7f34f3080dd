"""The language server.

The main process has the text, parsed, and answers at once. The worker process gets the same
edits, keeps a workspace of its own, and does all that needs the reasoner.

    server       what a feature is given: documents, positions, a way to ask the worker
    features/    a file for each request, all listed in `registry`
    session      takes each message to where it is handled
    documents    opens, edits and closes documents, in both processes
    publishing   diagnostics and `owl/status`
    transport    reads and writes messages
    worker/      the other process, and the link to it
"""
