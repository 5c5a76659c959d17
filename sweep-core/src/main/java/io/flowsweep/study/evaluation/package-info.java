/** From an index in a grid to a row, and from a stored row back to its index. */
@NullMarked
package io.flowsweep.study.evaluation;

import org.jspecify.annotations.NullMarked;
