package io.skewsim.internal.result;

import io.skewsim.internal.solver.Solution;

/** The solver's estimated error in any probability, and whether that is within its tolerance. */
public record SolverAccuracy(double error, boolean isAccurate) {
    public static SolverAccuracy of(double error) {
        return new SolverAccuracy(error, error <= Solution.TOLERANCE);
    }
}
