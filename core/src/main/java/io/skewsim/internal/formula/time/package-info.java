/** Formulas of x and t: their value at one time, their split into products f(t)·g(x), and their singular times. */
package io.skewsim.internal.formula.time;
