/** A cell: an interval of x on which a layer's formulas are proved close to polynomials. */
package io.skewsim.internal.compile.cell;
