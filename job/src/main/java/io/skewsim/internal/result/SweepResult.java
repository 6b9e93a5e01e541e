package io.skewsim.internal.result;

import io.skewsim.internal.model.sweep.Sweep;
import java.util.List;
import java.util.Optional;

/**
 * How the cases of a sweep came out.
 *
 * @param refused how many of the failed cases were bad input
 * @param seeds empty in a folder of release 0.2.0, which did not record them
 * @param names the names that are swept
 */
public record SweepResult(
        int cases, int failed, int refused, int warned, Optional<Sweep.Seeds> seeds, List<String> names) {
    public boolean allFailed() {
        return failed == cases;
    }
}
