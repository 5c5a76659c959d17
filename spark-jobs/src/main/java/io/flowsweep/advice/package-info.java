/** From a decision to something that can be deployed. The classes are internal. */
@NullMarked
package io.flowsweep.advice;

import org.jspecify.annotations.NullMarked;
