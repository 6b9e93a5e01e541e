/** Steps in time for the Galerkin system, with constant or with varying coefficients. */
package io.skewsim.internal.solver.stepping;
