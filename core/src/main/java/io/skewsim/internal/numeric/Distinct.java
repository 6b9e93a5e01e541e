package io.skewsim.internal.numeric;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Predicate;

/** {@code Stream.distinct} for large records that are shared, and too costly to compare by value. */
public final class Distinct {
    private Distinct() {}

    /** A new filter that passes each object the first time it sees it. */
    public static <T> Predicate<T> byIdentity() {
        Set<T> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return seen::add;
    }
}
