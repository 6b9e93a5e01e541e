package io.skewsim.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapTest {
    @ParameterizedTest
    @CsvSource({"0, 64000, 1024", "2, 64000, 1024", "32, 64000, 8704", "32, 8000, 4000", "32, 1000, 1024"})
    void theHeapGrowsWithTheThreadsUpToHalfOfTheMachine(int threads, long machine, long megabytes) {
        assertThat(Heap.megabytes(threads, () -> machine)).isEqualTo(megabytes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            local                  | 1
            local[32]              | 32
            local[8, 3]            | 8
            local-cluster[2,1,512] | 0
            yarn                   | 0
            """)
    void theMasterGivesTheThreads(String master, int threads) {
        assertThat(SparkSettings.NONE
                        .with(SparkSettings.MASTER, master)
                        .localThreads()
                        .orElse(0))
                .isEqualTo(threads);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -Dx=1                   | [-Xmx1024m, -XX:+UseParallelGC]
            -XX:+UseG1GC            | [-Xmx1024m]
            -XX:+UseZGC             | [-Xmx1024m]
            -Xms2g                  | [-XX:+UseParallelGC]
            -XX:MaxRAMPercentage=75 | [-XX:+UseParallelGC]
            """)
    void theUsersOwnChoiceIsLeftAlone(String option, String added) {
        assertThat(EmbeddedSpark.memoryOptions(
                        SparkSettings.NONE.with(SparkSettings.MASTER, "local[2]"), List.of(option)))
                .hasToString(added);
    }
}
