/**
 * What all input shares: opening a file, a place in it, the mistakes found and their likely
 * spelling.
 */
@NullMarked
package io.flowsweep.text;

import org.jspecify.annotations.NullMarked;
