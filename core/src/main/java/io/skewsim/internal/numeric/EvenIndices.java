package io.skewsim.internal.numeric;

import java.util.List;
import java.util.stream.IntStream;

/** Picks a few evenly spread indices from many. */
public final class EvenIndices {
    private EvenIndices() {}

    /** At most {@code most} indices, evenly spread and ending with the last. */
    public static List<Integer> of(int count, int most) {
        int kept = Math.min(count, most);
        return IntStream.rangeClosed(1, kept)
                .mapToObj(i -> i * count / kept - 1)
                .toList();
    }

    /** At most {@code most} indices, evenly spread from the first to the last. */
    public static List<Integer> withEnds(int count, int most) {
        int kept = Math.min(count, most);
        return IntStream.range(0, kept)
                .mapToObj(i -> (int) Math.round(i * (count - 1.0) / Math.max(1, kept - 1)))
                .toList();
    }
}
