/** What every reader of logs gives: flows, the traits of their log, and a tally of the rest. */
@NullMarked
package io.flowsweep.logs.flow;

import org.jspecify.annotations.NullMarked;
