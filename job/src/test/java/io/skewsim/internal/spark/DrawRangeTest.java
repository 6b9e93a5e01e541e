package io.skewsim.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawRangeTest {
    /** Asserts that the ranges hold each draw of the whole once, in order, and meet only where a block of 1024 ends. */
    static void assertTile(List<DrawRange> ranges, DrawRange whole) {
        long next = whole.from();
        for (DrawRange range : ranges) {
            assertThat(range.from()).isEqualTo(next);
            assertThat(range.size()).isPositive();
            next = range.to();
            assertThat(next == whole.to() ? 0 : next % 1024).isZero();
        }
        assertThat(next).isEqualTo(whole.to());
    }

    @Test
    void onlyTheEndsOfARangeMayCutABlock() {
        assertThat(new DrawRange(1000, 5000).split(2))
                .containsExactly(new DrawRange(1000, 2048), new DrawRange(2048, 5000));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, 8, 1",
        "0, 1024, 2, 1",
        "0, 1025, 8, 2",
        "1023, 1025, 8, 2",
        "300, 1000000, 7, 7",
        "0, 10000000000000, 1000, 1000"
    })
    void partsTileTheRangeAndDifferByOneBlockAtMost(long from, long to, int asked, int expected) {
        DrawRange whole = new DrawRange(from, to);
        List<DrawRange> parts = whole.split(asked);
        assertThat(parts).hasSize(expected);
        assertTile(parts, whole);
        LongSummaryStatistics blocks = parts.stream()
                .mapToLong(part -> (part.to() - 1) / 1024 - part.from() / 1024 + 1)
                .summaryStatistics();
        assertThat(blocks.getMax() - blocks.getMin()).isLessThanOrEqualTo(1);
    }
}
