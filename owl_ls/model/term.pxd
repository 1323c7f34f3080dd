cimport cython

cdef extern from "Python.h":
    """
    static PyObject *owl_allocate(PyObject *base, PyObject *kind, PyObject *args) {
        return ((PyTypeObject *)base)->tp_new((PyTypeObject *)kind, args, NULL);
    }
    """
    cpdef object allocate "owl_allocate" (object base, object kind, object args)
    cpdef int assign "PyObject_GenericSetAttr" (object term, object name, object value) except -1

cdef dict _tables
cdef Py_ssize_t _terms_made

cdef class Structure:
    cdef Py_ssize_t _number
    cdef public tuple _order
    cdef readonly tuple args

@cython.final
cdef class _Table:
    cdef readonly tuple fields, unordered
    cdef readonly object rank
    cdef readonly dict terms

@cython.locals(table=_Table, term=Structure, position=Py_ssize_t)
cpdef object intern(object kind, tuple args)
cpdef tuple order(Structure term)
cdef object _field_order(object field)
