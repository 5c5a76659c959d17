/**
 * What all solvers share: checks on parameters, the quadrature, the root finder, minimisers, chains
 * and special functions. Internal.
 */
@NullMarked
package io.flowsweep.numerics;

import org.jspecify.annotations.NullMarked;
