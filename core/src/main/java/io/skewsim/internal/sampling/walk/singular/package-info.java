/** The moves beside a singular end, and their planner. */
package io.skewsim.internal.sampling.walk.singular;
