/**
 * The generator, and exact variates of Brownian motion that know nothing of a model.
 *
 * <p>Most are drawn by rejection, which is exact only if its bounds hold. So whenever a table of bounds leaves a
 * comparison open and the function itself is evaluated, its value is checked against those bounds, and a value outside
 * them stops the run. {@link Squeeze}, {@link StepEnvelope} and {@link BesselBridge} do this. That guard sees only the
 * points that are evaluated, so the tests also verify the tables on grids of their own.
 */
package io.skewsim.internal.sampling.variate;
