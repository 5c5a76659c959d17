package io.flowsweep.table;

import java.util.List;

/**
 * A record of a table that holds something.
 *
 * @param start where it begins in the text
 * @param text as written, without its comment
 * @param cells up to the last that is not empty
 * @param written the number of cells, with the empty ones at the end
 * @param afterBlank whether a blank row comes before it
 */
record TableRow(int start, String text, List<String> cells, int written, boolean afterBlank) {

  int width() {
    return cells.size();
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(Numerals::isNumber);
  }

  boolean hasDigit() {
    return text.chars().anyMatch(Character::isDigit);
  }
}
