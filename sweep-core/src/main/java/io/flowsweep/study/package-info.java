/** A study that has passed every check: its scenarios, their axes and what they search. */
@NullMarked
package io.flowsweep.study;

import org.jspecify.annotations.NullMarked;
