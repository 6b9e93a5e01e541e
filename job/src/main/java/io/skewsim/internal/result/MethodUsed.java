package io.skewsim.internal.result;

import java.util.Map;
import java.util.Optional;

/**
 * The method that made the draws.
 *
 * @param name for a sweep, the methods of all its cases, with commas between them
 * @param reason why it was chosen; empty for a sweep
 * @param inexactness why the draws are not exact, if they are not
 */
public record MethodUsed(String name, Optional<String> reason, Optional<String> inexactness) {
    public boolean isExact() {
        return inexactness.isEmpty();
    }

    /** The metadata of each Parquet file, so that a file copied elsewhere still tells whether it is exact. */
    Map<String, String> footer() {
        return Map.of("skewsim.method", name, "skewsim.exact", Boolean.toString(isExact()));
    }
}
