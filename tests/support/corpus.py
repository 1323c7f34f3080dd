"""For tests that read real ontologies, which lie beside a clone and not in it."""

from pathlib import Path

import pytest

CORPUS = Path(__file__).parents[3] / "shared/corpus"
needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="../shared/corpus is absent")
