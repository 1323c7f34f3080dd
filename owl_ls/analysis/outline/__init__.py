"""A document's structure as an editor shows it: symbols, folds, colours and inlay hints."""
