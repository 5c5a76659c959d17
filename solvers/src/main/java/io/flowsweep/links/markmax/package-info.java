/**
 * The fluid model of AIMD flows at a buffer that marks the largest flow. Equation numbers are those
 * of Osipova (2009).
 */
@NullMarked
package io.flowsweep.links.markmax;

import org.jspecify.annotations.NullMarked;
