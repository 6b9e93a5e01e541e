/** The finite elements in x: shape functions, the conditions at their nodes, and the Galerkin matrices. */
package io.skewsim.internal.solver.element;
