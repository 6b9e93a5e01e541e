package io.skewsim.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints the samplers side by side. Arguments: a pattern for the cases and, optionally, the C baseline's executable. */
public final class Benchmarks {
    private final double gaussian;

    private Benchmarks() throws RunnerException {
        gaussian = measure(options("YardstickBenchmark.gaussian"))
                .getPrimaryResult()
                .getScore();
    }

    public static void main(String[] arguments) throws RunnerException, IOException {
        Benchmarks benchmarks = new Benchmarks();
        Map<String, Double> baselines = new HashMap<>();
        System.out.printf(
                "| case | ns a draw | ± | Gaussians | faster than the C baseline | bytes a draw |%n|---|--:|--:|--:|--:|--:|%n");
        System.out.printf(Locale.ROOT, "| one Gaussian | %.2f | | 1 | | |%n", benchmarks.gaussian);
        for (String name :
                Cases.all().stream().filter(name -> name.matches(arguments[0])).toList()) {
            String model = name.substring(0, name.indexOf('/'));
            if (arguments.length > 1
                    && model.matches("cosine-drift|divergence-form")
                    && !baselines.containsKey(model)) {
                baselines.put(model, baseline(arguments[1], model.equals("cosine-drift") ? 1 : 2));
                System.out.printf(
                        Locale.ROOT,
                        "| %s, C baseline | %,.0f | | %,.0f | 1× | |%n",
                        model,
                        baselines.get(model),
                        baselines.get(model) / benchmarks.gaussian);
            }
            benchmarks.print(name, measure(options("DrawBenchmark").param("name", name)), baselines.get(model));
            if (model.matches("ou|cir")) {
                benchmarks.print(model + ", SSJ", measure(options("(?i)YardstickBenchmark.ssj" + model)), null);
            }
        }
        for (String name : List.of("smooth-profile:10000", "layers:1000")) {
            if (name.matches(arguments[0]) || (name + "/auto").matches(arguments[0])) {
                long began = System.nanoTime();
                Cases.model(name).sampler();
                System.out.printf(Locale.ROOT, "%n%s compiles in %.2f s.%n", name, (System.nanoTime() - began) / 1e9);
            }
        }
    }

    private static ChainedOptionsBuilder options(String benchmark) {
        return new OptionsBuilder()
                .include(benchmark)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(600))
                .measurementIterations(6)
                .measurementTime(TimeValue.milliseconds(400))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static RunResult measure(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).runSingle();
    }

    private void print(String name, RunResult result, Double baseline) {
        double time = result.getPrimaryResult().getScore();
        System.out.printf(
                Locale.ROOT,
                "| %s | %,.0f | %.0f%% | %,.0f | %s | %.1f |%n",
                name,
                time,
                100 * result.getPrimaryResult().getStatistics().getStandardDeviation() / time,
                time / gaussian,
                baseline == null ? "" : String.format(Locale.ROOT, "%.1f×", baseline / time),
                result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    }

    /** The baseline takes an example and a number of draws, and prints its nanoseconds a draw first. */
    private static double baseline(String executable, int example) throws IOException {
        Process process =
                new ProcessBuilder(executable, Integer.toString(example), example == 1 ? "50000" : "20000").start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return Double.parseDouble(output.substring(0, output.indexOf(' ')));
    }
}
