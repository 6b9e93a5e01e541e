package io.skewsim.bench;

import io.skewsim.DrawStream;
import io.skewsim.Sampler;
import java.util.Locale;
import java.util.stream.IntStream;

/** The yardstick of bench/job.sh for throughput: the seconds that bare threads take for a number of draws in all. */
public final class BareRate {
    private BareRate() {}

    /** Arguments: a case, the number of threads and the number of draws. */
    public static void main(String[] arguments) {
        Sampler sampler = Cases.sampler(arguments[0]);
        int threads = Integer.parseInt(arguments[1]);
        long each = (long) Double.parseDouble(arguments[2]) / threads;
        double warm = sum(sampler.stream(0), each / 10);
        long began = System.nanoTime();
        double total = IntStream.rangeClosed(1, threads)
                .parallel()
                .mapToDouble(seed -> sum(sampler.stream(seed), each))
                .sum();
        System.out.printf(Locale.ROOT, "%.3f %g%n", (System.nanoTime() - began) / 1e9, warm + total);
    }

    private static double sum(DrawStream stream, long draws) {
        double sum = 0;
        for (long i = 0; i < draws; i++) {
            sum += stream.next();
        }
        return sum;
    }
}
