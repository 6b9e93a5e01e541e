package io.skewsim.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CaseRangeTest {
    @Test
    void casesAreSharedInOrderAndNearlyEqually() {
        assertThat(CaseRange.equal(10, 4))
                .containsExactly(new CaseRange(0, 2), new CaseRange(2, 5), new CaseRange(5, 7), new CaseRange(7, 10));
    }

    @Test
    void noRangeIsEmpty() {
        assertThat(CaseRange.equal(2, Long.MAX_VALUE)).containsExactly(new CaseRange(0, 1), new CaseRange(1, 2));
    }

    /** The number of a part times the number of cases passes the largest int here. */
    @Test
    void theLargestSweepHasEachCaseOnce() {
        List<CaseRange> ranges = CaseRange.equal(1_000_000, 3000);
        assertThat(ranges).hasSize(3000).allMatch(range -> List.of(333, 334).contains(range.to() - range.from()));
        assertThat(ranges.stream().flatMapToInt(CaseRange::cases).toArray())
                .isEqualTo(IntStream.range(0, 1_000_000).toArray());
    }
}
