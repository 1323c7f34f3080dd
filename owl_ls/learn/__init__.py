"""Class expressions that fit examples, as in CELOE (Lehmann et al. 2011), on bit sets."""
