/** The exact walk: the loop that takes a path from event to event, by the moves of the packages below. */
package io.skewsim.internal.sampling.walk;
