package io.skewsim.internal.scheme;

import io.skewsim.InvalidInputException;

/** How many time steps a discretised scheme takes. */
final class StepCounts {
    private StepCounts() {}

    static void requireFeasible(double horizon, double timeStep) {
        if (!(horizon / timeStep <= 1e8)) {
            throw new InvalidInputException(
                    "the step needs more than the limit of 1e8 steps a draw; take a larger one");
        }
    }
}
