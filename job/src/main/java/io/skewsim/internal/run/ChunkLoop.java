package io.skewsim.internal.run;

import io.skewsim.internal.result.Durations;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.source.SamplingJob;
import io.skewsim.internal.summary.Tally;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** The loop over chunks that {@code run} and {@code compare} share. */
public final class ChunkLoop {
    private static final double LONG_RUN_SECONDS = 3600;

    /** Saves the state after a chunk. */
    interface Commit {
        void commit() throws IOException;
    }

    private ChunkLoop() {}

    public static void warnIfInexact(SamplingPlan plan, PrintWriter log) {
        plan.choice().inexactness().ifPresent(why -> log.println("warning: NOT EXACT: " + why));
    }

    public static void warnIfLong(SamplingPlan plan, double drawsToMake, PrintWriter log) {
        plan.costCaveat().ifPresent(caveat -> log.println("warning: " + caveat));
        double seconds = drawsToMake * plan.secondsPerDraw();
        if (seconds > LONG_RUN_SECONDS) {
            int cores = Runtime.getRuntime().availableProcessors();
            log.println("warning: this is a long run: about " + Durations.show(seconds) + " on one core, or "
                    + Durations.show(seconds / cores) + " on the " + cores + " of this machine. Ctrl-C stops it.");
        }
    }

    /**
     * Samples chunks until the tally has {@code draws} draws, and returns the seconds that this took. {@code sink} must
     * add each entry to the tally.
     */
    static double complete(
            SamplingJob job, Tally tally, long draws, Consumer<Tally.Entry> sink, Commit commit, PrintWriter log)
            throws IOException {
        long began = System.nanoTime();
        ProgressBar progress = new ProgressBar(log, "draws", tally.draws(), draws, job::sampled);
        try (progress) {
            while (tally.draws() < draws) {
                job.sampleChunk(tally.draws(), sink);
                commit.commit();
            }
        }
        return Durations.secondsSince(began);
    }
}
