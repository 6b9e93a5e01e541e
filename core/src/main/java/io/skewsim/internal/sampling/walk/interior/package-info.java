/** The moves from a point between two junctions, each beside its planner. */
package io.skewsim.internal.sampling.walk.interior;
