/**
 * Roots, minima, quadrature, transforms, vectors and linear systems, each written once for all
 * solvers.
 */
@NullMarked
package io.flowsweep.numerics;

import org.jspecify.annotations.NullMarked;
