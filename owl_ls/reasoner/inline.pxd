# The functions of signs.py, for compiled modules to cimport and so to inline.

cpdef inline int complement(int concept) noexcept:
    return concept ^ 1

cpdef inline bint is_complement(int concept) noexcept:
    return concept & 1 == 1

cpdef inline int inverse(int role) noexcept:
    return role ^ 1

cpdef inline bint is_inverse(int role) noexcept:
    return role & 1 == 1

cpdef inline int reverse(int edge) noexcept:
    return edge ^ 1

cpdef inline bint is_reverse(int edge) noexcept:
    return edge & 1 == 1

cpdef inline bint is_tag(int concept) noexcept:
    return concept < 0

cpdef inline int pair_of(int number) noexcept:
    return number >> 1
