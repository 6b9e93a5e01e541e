/** Where the solver's elements are placed. */
package io.skewsim.internal.solver.mesh;
