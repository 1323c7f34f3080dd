"""The module of `inline.pxd`. Cython refuses a header with bodies beside a module with the same."""
