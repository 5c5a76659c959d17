/** How a study writes a law: its {@code type} and that type's parameters. */
@NullMarked
package io.flowsweep.distribution.recipe;

import org.jspecify.annotations.NullMarked;
