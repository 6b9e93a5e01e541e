/** The law of the start, as pieces that can be drawn from exactly and integrated. */
package io.skewsim.internal.compile.start;
