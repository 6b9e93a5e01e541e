package io.skewsim.internal.spark;

import static io.skewsim.internal.sampling.Draws.BLOCK_SIZE;

import io.skewsim.internal.model.file.RunSettings;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/**
 * Cuts a run into chunks, each one query and one commit, and a chunk into tasks. No result depends on it. A wave is one
 * task on each core.
 *
 * @param secondsPerDraw the estimate of the plan, and not a measured time
 * @param slices how many counts a task returns
 */
public record Chunking(RunSettings settings, double secondsPerDraw, long slices) {
    /** Overrides the number of draws in a chunk. */
    static final String CHUNK_DRAWS = "spark.skewsim.chunkDraws";

    public static final double VALUES_PER_FILE = 1 << 24;
    public static final double LONGEST_TASK_SECONDS = 30;
    public static final double TASK_SECONDS = 1;

    /**
     * Each part of a sweep's case compiles the case again, and so samples for at least this many times as long as that
     * takes.
     */
    public static final int LEAST_PREPARATIONS = 10;

    private static final double SECONDS_PER_SLICE = 1e-4;
    private static final int FEWEST_WAVES = 8;
    private static final int MOST_WAVES = 40;

    /** The number of draws in a chunk that the session asks for, or 0 if it does not. */
    public static long requestedSize(SparkSession spark) {
        return Long.parseLong(spark.conf().get(CHUNK_DRAWS, "0"));
    }

    /** The tasks of the chunk that starts at a draw; a requested size of 0 leaves the size to this class. */
    public List<DrawRange> next(long from, int cores, int randomColumns, long requestedSize) {
        double taskDraws = settings.saveDraws()
                ? Math.min(
                        VALUES_PER_FILE / randomColumns / settings.times().size(),
                        LONGEST_TASK_SECONDS / secondsPerDraw)
                : Math.max(TASK_SECONDS, slices * SECONDS_PER_SLICE) / secondsPerDraw;
        taskDraws = Math.max(taskDraws, BLOCK_SIZE);
        double wave = cores * taskDraws;
        // Cores idle at the end of each chunk, so chunks grow with the run. A crash loses a whole chunk, so they grow
        // only to a quarter of the draws already made.
        double waves =
                Math.max(settings.saveDraws() ? 1 : FEWEST_WAVES, Math.min(MOST_WAVES, Math.floor(from / wave / 4)));
        long size = requestedSize > 0 ? requestedSize : (long) (wave * waves);
        long left = settings.draws() - from;
        long chunks = Math.max(1, Math.round((double) left / size));
        long to = Math.min(settings.draws(), (from + left / chunks + BLOCK_SIZE - 1) / BLOCK_SIZE * BLOCK_SIZE);
        int tasks = cores * (int) Math.max(1, Math.round((to - from) / wave));
        return new DrawRange(from, to).split(settings.partitions().orElse(tasks));
    }
}
