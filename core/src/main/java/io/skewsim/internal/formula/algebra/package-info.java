/** The operations of a formula, and the Taylor series and sums of powers on which it can be evaluated. */
package io.skewsim.internal.formula.algebra;
