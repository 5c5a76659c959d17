/**
 * Networks of links under weighted max-min sharing, and the access sites behind them. It follows
 * sections III and IV of Brun, Al Sheikh and Garcia.
 */
@NullMarked
package io.flowsweep.links.backbone;

import org.jspecify.annotations.NullMarked;
