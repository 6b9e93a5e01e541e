/** The model after the Lamperti transform y = ∫dx/σ, which has unit diffusion: its regions as polynomials in y. */
package io.skewsim.internal.compile.lamperti;
