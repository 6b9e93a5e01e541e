package io.skewsim.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.skewsim.DrawStream;
import io.skewsim.Model;
import io.skewsim.Sampler;
import io.skewsim.job.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** The job's sampling against bare threads that make as many draws. They take turns, so that a drift in the machine's speed cancels. */
public final class JobRate {
    private static final int PAIRS = 7;

    private JobRate() {}

    /** Arguments: a model file, the number of threads, the draws of each, a folder, and whether to save the draws. */
    public static void main(String[] arguments) throws IOException {
        int threads = Integer.parseInt(arguments[1]);
        long each = (long) Double.parseDouble(arguments[2]);
        SparkSession spark = SparkSession.builder()
                .master("local[" + threads + "]")
                .config("spark.ui.enabled", false)
                .getOrCreate();
        Sampler sampler = Model.read(Path.of(arguments[0])).sampler();
        List<DrawStream> streams =
                IntStream.range(0, threads).mapToObj(sampler::stream).toList();
        Map<String, Object> options =
                Map.of("draws", threads * each, "out", arguments[3], "overwrite", true, "save_draws", arguments[4]);
        double[] shares = new double[PAIRS];
        for (int pair = -2; pair < PAIRS; pair++) { // the first two warm the compiler
            double job = new ObjectMapper()
                    .readTree(Job.run(spark, arguments[0], options).json())
                    .at("/timings/sampling_seconds")
                    .asDouble();
            shares[Math.max(0, pair)] = bareSeconds(streams, each) / job;
        }
        spark.stop();
        Arrays.sort(shares);
        System.out.printf(
                Locale.ROOT,
                "%.2f of the bare rate (%.2f to %.2f over %d pairs)%n",
                shares[PAIRS / 2],
                shares[0],
                shares[PAIRS - 1],
                PAIRS);
    }

    private static double bareSeconds(List<DrawStream> streams, long each) {
        long began = System.nanoTime();
        double sum = streams.parallelStream()
                .mapToDouble(stream -> sum(stream, each))
                .sum();
        return Double.isNaN(sum) ? sum : (System.nanoTime() - began) / 1e9; // so that no draw is optimised away
    }

    private static double sum(DrawStream stream, long draws) {
        double sum = 0;
        for (long left = draws; left > 0; left--) {
            sum += stream.next();
        }
        return sum;
    }
}
