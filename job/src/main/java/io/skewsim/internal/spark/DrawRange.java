package io.skewsim.internal.spark;

import static io.skewsim.internal.sampling.Draws.BLOCK_SIZE;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.connector.read.InputPartition;

/** The draws from {@code from} up to but not including {@code to}. */
public record DrawRange(long from, long to) implements InputPartition {
    public long size() {
        return to - from;
    }

    /**
     * Splits the range into nearly equal parts at the ends of blocks, or into fewer than asked for if there are too few
     * blocks.
     */
    public List<DrawRange> split(int parts) {
        long firstBlock = from / BLOCK_SIZE;
        long blocks = (to + BLOCK_SIZE - 1) / BLOCK_SIZE - firstBlock;
        int count = (int) Math.min(parts, blocks);
        return IntStream.range(0, count)
                .mapToObj(i -> new DrawRange(
                        Math.max(from, (firstBlock + blocks * i / count) * BLOCK_SIZE),
                        Math.min(to, (firstBlock + blocks * (i + 1) / count) * BLOCK_SIZE)))
                .toList();
    }
}
