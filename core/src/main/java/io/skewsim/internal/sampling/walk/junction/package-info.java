/** The moves from an interface, a wall or a membrane, each beside its planner. */
package io.skewsim.internal.sampling.walk.junction;
