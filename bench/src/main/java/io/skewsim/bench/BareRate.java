package io.skewsim.bench;

import io.skewsim.DrawStream;
import io.skewsim.Sampler;
import java.util.Locale;
import java.util.stream.IntStream;

/** The yardstick of bench/job.sh for throughput: the seconds that bare threads take for a number of draws in all. */
public final class BareRate {
    private static final int STREAM_DRAWS = 1 << 20;

    private BareRate() {}

    /** Arguments: a case, the number of threads and the number of draws. */
    public static void main(String[] arguments) {
        Sampler sampler = Cases.sampler(arguments[0]);
        int threads = Integer.parseInt(arguments[1]);
        long each = (long) Double.parseDouble(arguments[2]) / threads;
        double warm = sum(sampler, each / 10);
        long began = System.nanoTime();
        double total = IntStream.rangeClosed(1, threads)
                .parallel()
                .mapToDouble(thread -> sum(sampler, each))
                .sum();
        System.out.printf(Locale.ROOT, "%.3f %g%n", (System.nanoTime() - began) / 1e9, warm + total);
    }

    /** Streams are renewed, because the collector can pack old ones of two threads into one cache line. */
    private static double sum(Sampler sampler, long draws) {
        double sum = 0;
        for (long done = 0; done < draws; done += STREAM_DRAWS) {
            DrawStream stream = sampler.stream(done);
            for (long left = Math.min(STREAM_DRAWS, draws - done); left > 0; left--) {
                sum += stream.next();
            }
        }
        return sum;
    }
}
