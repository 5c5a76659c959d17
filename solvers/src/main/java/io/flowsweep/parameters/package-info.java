/** What the declarations of all models share: their help, their {@code method} and their checks. */
@NullMarked
package io.flowsweep.parameters;

import org.jspecify.annotations.NullMarked;
