/** Builds each table of results, from a tally or from the solver. */
package io.skewsim.internal.result.tables;
