package io.skewsim.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.skewsim.DrawStream;
import io.skewsim.Model;
import io.skewsim.Sampler;
import io.skewsim.job.Job;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** The job's sampling against bare threads that make as many draws. */
public final class JobRate {
    private static final int WARM_UP = 2;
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
        DoubleSupplier job = () -> samplingSeconds(spark, arguments[0], options);
        Rounds pairs = Rounds.of(List.of(job, () -> bareSeconds(streams, each)), WARM_UP, PAIRS);
        spark.stop();
        ToDoubleFunction<double[]> share = pair -> pair[1] / pair[0];
        System.out.printf(
                Locale.ROOT,
                "%.2f of the bare rate (%.2f to %.2f over %d pairs)%n",
                pairs.quantile(0.5, share),
                pairs.quantile(0, share),
                pairs.quantile(1, share),
                PAIRS);
    }

    private static double samplingSeconds(SparkSession spark, String model, Map<String, Object> options) {
        try {
            return new ObjectMapper()
                    .readTree(Job.run(spark, model, options).json())
                    .at("/timings/sampling_seconds")
                    .asDouble();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
