package io.catopt.sif.internal.fortran;

/** A Fortran type. Single precision is read as double. */
public enum ValueType {
  INTEGER,
  REAL,
  LOGICAL
}
