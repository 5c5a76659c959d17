/** The flow-level simulators of one server and of a network of overloaded ones. */
@NullMarked
package io.flowsweep.scheduling.simulator;

import org.jspecify.annotations.NullMarked;
