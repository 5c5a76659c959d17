package io.flowsweep.manual;

import java.util.Optional;

/**
 * A fenced block of a page.
 *
 * @param place the page and the line, for messages
 * @param comment the HTML comment just above the fence, which readers do not see; empty for none
 */
record Block(String place, String language, String text, String comment) {

  /** Returns what follows the label, if the comment is {@code LABEL: ...}. */
  Optional<String> mark(String label) {
    return comment.startsWith(label + ":")
        ? Optional.of(comment.substring(label.length() + 1).strip())
        : Optional.empty();
  }
}
