/** The moves of a model that varies smoothly in time. They have no planner, since each is bounded as it comes. */
package io.skewsim.internal.sampling.walk.forced;
