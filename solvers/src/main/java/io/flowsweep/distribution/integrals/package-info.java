/** Integrals and transforms over any law, as the solvers need them. */
@NullMarked
package io.flowsweep.distribution.integrals;

import org.jspecify.annotations.NullMarked;
