package io.flowsweep.report;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A summary of one scenario's rows that tasks build in parts. It must not depend on their order.
 */
interface RowFold<T extends RowFold<T>> extends Serializable {
  void add(@Nullable Object[] row);

  void merge(T other);
}
