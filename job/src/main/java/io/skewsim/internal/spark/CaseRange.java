package io.skewsim.internal.spark;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.connector.read.InputPartition;

/** The cases from {@code from} up to but not including {@code to}, and of each the draws that it has within a range. */
public record CaseRange(int from, int to, DrawRange draws) implements InputPartition {
    public CaseRange(int from, int to) {
        this(from, to, new DrawRange(0, Long.MAX_VALUE));
    }

    /** Splits the cases into nearly equal ranges, or into fewer than asked for if there are too few cases. */
    public static List<CaseRange> equal(int cases, long parts) {
        long count = Math.min(cases, parts);
        return LongStream.range(0, count)
                .mapToObj(i -> new CaseRange((int) (i * cases / count), (int) ((i + 1) * cases / count)))
                .toList();
    }

    public IntStream cases() {
        return IntStream.range(from, to);
    }
}
