/** Compiling a model: first a mesh in x, which the solver shares, then the unit diffusion in y that samplers draw on. */
package io.skewsim.internal.compile;
