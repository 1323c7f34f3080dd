# `skip` of runs.py, for compiled modules to cimport.

cdef extern from "Python.h":
    """
    static inline Py_ssize_t owl_skip(
        PyObject *text, Py_ssize_t at, Py_ssize_t limit, PyObject *table
    ) {
        const char *passing = PyBytes_AS_STRING(table);
        const void *data = PyUnicode_DATA(text);
        const int width = PyUnicode_KIND(text);
        if (width == 1)
            while (at < limit && passing[((const Py_UCS1 *)data)[at]]) at++;
        else
            while (at < limit && passing[Py_MIN(PyUnicode_READ(width, data, at), 256)]) at++;
        return at;
    }
    """
    cpdef Py_ssize_t skip "owl_skip" (str text, Py_ssize_t at, Py_ssize_t limit, bytes table)
