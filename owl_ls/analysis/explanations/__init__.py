"""Explanations as findings, hovers and reports."""
