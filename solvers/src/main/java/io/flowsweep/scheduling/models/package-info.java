/**
 * The scheduling models as studies name them: parameters, outputs, and the choice of solver or
 * simulator.
 */
@NullMarked
package io.flowsweep.scheduling.models;

import org.jspecify.annotations.NullMarked;
