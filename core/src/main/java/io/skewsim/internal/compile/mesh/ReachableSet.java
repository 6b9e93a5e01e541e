package io.skewsim.internal.compile.mesh;

import java.util.function.DoubleUnaryOperator;

/**
 * Where paths can be under a model that changes in time. A mesh for one of its epochs must hold them all, wherever its own
 * formulas would take a path.
 *
 * @param chance the estimated probability of getting to an x
 * @param takesTips if not, cells go on toward a singular end until it is out of reach
 */
public record ReachableSet(DoubleUnaryOperator chance, boolean takesTips) {}
