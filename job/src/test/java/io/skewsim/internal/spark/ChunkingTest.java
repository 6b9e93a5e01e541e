package io.skewsim.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.model.file.ModelFile;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChunkingTest {
    private static final int CORES = 4;

    /** At this cost, a task of one second makes 2²⁰ draws. */
    private static final double SECONDS_PER_DRAW = 0x1p-20;

    private static final long MEGA = 1 << 20;

    private static Chunking chunking(String settings, double secondsPerDraw, long slices) {
        ModelFile model = ModelFile.parse("m.conf", "sigma = 1, start = 0, horizon = 1, " + settings);
        return new Chunking(model.read().settings(), secondsPerDraw, slices);
    }

    private static List<Long> sizes(List<DrawRange> tasks) {
        return tasks.stream().map(DrawRange::size).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 1e-6, 0, false",
        "1000000007, 0, 1e-6, 0, false",
        "1000000007, 300, 1e-6, 0, true",
        "100000, 300, 0.5, 0, false",
        "100000, 0, 1e-6, 5000, false",
        "5000, 1024, 1e-6, 1, true"
    })
    void theTasksOfAllChunksMakeEachDrawOnce(long draws, long done, double seconds, long requested, boolean save) {
        Chunking chunking = chunking("draws = " + draws + ", save_draws = " + save, seconds, 100);
        List<DrawRange> tasks = new ArrayList<>();
        for (long from = done; from < draws; from = tasks.get(tasks.size() - 1).to()) {
            List<DrawRange> chunk = chunking.next(from, CORES, 1, requested);
            assertThat(chunk).as("the chunk from draw %d", from).isNotEmpty();
            tasks.addAll(chunk);
        }
        DrawRangeTest.assertTile(tasks, new DrawRange(done, draws));
    }

    @ParameterizedTest
    @CsvSource({"0, 8", "256, 16", "6400, 40"})
    void aChunkIsAQuarterOfWhatIsDoneButFrom8To40WavesOfOneSecond(long megaDrawsDone, int waves) {
        long from = megaDrawsDone * MEGA;
        Chunking chunking = chunking("draws = " + (from + 3200 * MEGA), SECONDS_PER_DRAW, 100);
        assertThat(sizes(chunking.next(from, CORES, 1, 0)))
                .hasSize(waves * CORES)
                .containsOnly(MEGA);
    }

    @Test
    void aTaskThatReturnsManyCountsRunsLonger() {
        Chunking chunking = chunking("draws = " + 3200 * MEGA, SECONDS_PER_DRAW, 100_000);
        assertThat(sizes(chunking.next(0, CORES, 1, 0))).containsOnly(10 * MEGA);
    }

    @Test
    void aTaskThatSavesDrawsEndsWithAFullFileOrAfter30Seconds() {
        String saving = "save_draws = true, times = [0.5], draws = " + 3840 * MEGA;
        int columns = 4;
        assertThat(sizes(chunking(saving, SECONDS_PER_DRAW, 100).next(0, CORES, columns, 0)))
                .hasSize(CORES)
                .containsOnly((1L << 24) / columns / 2);
        assertThat(sizes(chunking(saving, 1.0 / 1024, 100).next(0, CORES, columns, 0)))
                .containsOnly(30 * 1024L);
    }

    @Test
    void theUserMayChooseTheSizeOfAChunkAndItsTasks() {
        assertThat(sizes(chunking("draws = 61440, partitions = 3", SECONDS_PER_DRAW, 100)
                        .next(0, CORES, 1, 6144)))
                .containsExactly(2048L, 2048L, 2048L);
    }
}
