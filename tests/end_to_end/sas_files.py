"""Writes SAS's own files with ReadStat's C library, since pyreadstat only reads them."""

import ctypes.util
from contextlib import contextmanager
from ctypes import CDLL, CFUNCTYPE, c_char, c_double, c_long, c_size_t, c_ssize_t, c_void_p

import pandas as pd

# From readstat.h.
TYPE_STRING, TYPE_DOUBLE = 0, 5
COMPRESS_NONE, COMPRESS_ROWS = 0, 1

readstat = CDLL(ctypes.util.find_library("readstat"))


def call(name, *arguments):
    status = getattr(readstat, f"readstat_{name}")(*arguments)
    assert status == 0, f"{name} gave the error {status}"


def make(name, *arguments):
    function = getattr(readstat, f"readstat_{name}")
    function.restype = c_void_p
    return c_void_p(function(*arguments))


@contextmanager
def writer_to(path):
    with path.open("wb") as file:

        @CFUNCTYPE(c_ssize_t, c_void_p, c_size_t, c_void_p)
        def take(data, size, _context):
            return file.write(ctypes.string_at(data, size))

        writer = make("writer_init")
        call("set_data_writer", writer, take)
        yield writer
        call("end_writing", writer)
        readstat.readstat_writer_free(writer)


def write_sas7bdat(frame, path, formats, compress=False, is_64bit=True):
    """In a column of numbers, a letter such as "A" stands for the special gap .A."""
    with writer_to(path) as writer:
        call("writer_set_compression", writer, COMPRESS_ROWS if compress else COMPRESS_NONE)
        call("writer_set_file_format_is_64bit", writer, is_64bit)
        columns = []
        for name, cells in frame.items():
            is_text = all(isinstance(cell, str) for cell in cells.dropna())
            kind, width = (TYPE_STRING, 16) if is_text else (TYPE_DOUBLE, 8)
            variable = make("add_variable", writer, name.encode(), kind, c_size_t(width))
            readstat.readstat_variable_set_format(variable, formats.get(name, "").encode())
            columns.append((variable, is_text))
        call("begin_writing_sas7bdat", writer, None, c_long(len(frame)))
        for row in frame.itertuples(index=False):
            call("begin_row", writer)
            for (variable, is_text), cell in zip(columns, row, strict=True):
                if pd.isna(cell):
                    call("insert_missing_value", writer, variable)
                elif is_text:
                    call("insert_string_value", writer, variable, cell.encode())
                elif isinstance(cell, str):
                    call("insert_tagged_missing_value", writer, variable, c_char(cell.encode()))
                else:
                    call("insert_double_value", writer, variable, c_double(cell))
            call("end_row", writer)


def write_sas7bcat(formats, path):
    """`formats` has the labels of each format by their codes."""
    with writer_to(path) as writer:
        for name, labels in formats.items():
            label_set = make("add_label_set", writer, TYPE_DOUBLE, name.encode())
            for code, label in labels.items():
                readstat.readstat_label_double_value(label_set, c_double(code), label.encode())
        call("begin_writing_sas7bcat", writer, None)
