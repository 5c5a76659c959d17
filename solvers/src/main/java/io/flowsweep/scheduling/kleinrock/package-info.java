/**
 * Kleinrock's integral equation for a level of processor sharing, solved in the frequency domain
 * with no roots and no linear system.
 *
 * <p>A level that starts at age t sees the tail u(x) = P(X &gt; t + x). With g the arrival rate
 * over the idle share of the lower levels and q = g int u, the equation is v(x) = u(x) + g int u(y)
 * v(|x - y|) dy. Let U be the Fourier transform of u and R = U / (1 - g U). Then int u v = (1/pi)
 * int |R|^2 dw, and v has the cosine transform 2 Re R + g |R|^2. The load enters only through g, so
 * all loads share U.
 */
@NullMarked
package io.flowsweep.scheduling.kleinrock;

import org.jspecify.annotations.NullMarked;
