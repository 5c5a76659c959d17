/** What a stored study's {@code baseline} and {@code choose} come to, as records and in words. */
@NullMarked
package io.flowsweep.decision;

import org.jspecify.annotations.NullMarked;
