/** Formulas of x and t: their value at one time, their split into products f(t)·g(x), and their limits where they are 0/0. */
package io.skewsim.internal.formula.time;
