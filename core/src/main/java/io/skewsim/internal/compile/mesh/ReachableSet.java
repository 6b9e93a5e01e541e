package io.skewsim.internal.compile.mesh;

import java.util.function.DoubleUnaryOperator;

/**
 * Where paths can be under a model that changes in time. The mesh of each epoch must cover all of it, wherever that
 * epoch's own formulas would take a path.
 *
 * @param chance the estimated probability of getting to an x
 * @param takesTips whether a singular end gets a tip; if not, cells approach it until it is out of reach
 */
public record ReachableSet(DoubleUnaryOperator chance, boolean takesTips) {}
