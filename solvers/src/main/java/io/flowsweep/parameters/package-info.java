/** The checks on a model's parameters, and the {@code method} that every model takes. */
@NullMarked
package io.flowsweep.parameters;

import org.jspecify.annotations.NullMarked;
