/** The tests of fit that {@code --check} makes of a run against the forward equation. */
package io.skewsim.internal.check;
