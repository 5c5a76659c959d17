package io.flowsweep.table;

/** What stands between the whole part of a number and its fraction. */
public enum DecimalMark {
  POINT,
  COMMA;

  char symbol() {
    return this == POINT ? '.' : ',';
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
