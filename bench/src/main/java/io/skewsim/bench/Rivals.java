package io.skewsim.bench;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One model by two builds, each with classes of its own. They take turns, so that a drift in the machine's speed cancels. */
public final class Rivals {
    private static final int WARM_UP = 80;
    private static final int PAIRS = 41;

    private Rivals() {}

    /** Arguments: a model file, the class path of the other build, and that of this one. Prints a row of a table. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path model = Path.of(arguments[0]);
        try (URLClassLoader other = loader(arguments[1]);
                URLClassLoader own = loader(arguments[2])) {
            DoubleSupplier theirs = stopwatch(other, model);
            DoubleSupplier ours = stopwatch(own, model);
            List<double[]> pairs = Stream.generate(() -> new double[] {theirs.getAsDouble(), ours.getAsDouble()})
                    .limit(WARM_UP + PAIRS)
                    .toList()
                    .subList(WARM_UP, WARM_UP + PAIRS);
            double[] gains = sorted(pairs, pair -> pair[0] / pair[1]);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,.0f | %,.0f | %.2f | %.2f to %.2f |%n",
                    model.getFileName().toString().replace(".conf", ""),
                    sorted(pairs, pair -> pair[0])[PAIRS / 2],
                    sorted(pairs, pair -> pair[1])[PAIRS / 2],
                    gains[PAIRS / 2],
                    gains[PAIRS / 4],
                    gains[3 * PAIRS / 4]);
        }
    }

    private static double[] sorted(List<double[]> pairs, ToDoubleFunction<double[]> value) {
        return pairs.stream().mapToDouble(value).sorted().toArray();
    }

    private static URLClassLoader loader(String classPath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static DoubleSupplier stopwatch(ClassLoader loader, Path model) throws ReflectiveOperationException {
        return loader.loadClass(Stopwatch.class.getName())
                .asSubclass(DoubleSupplier.class)
                .getConstructor(Path.class)
                .newInstance(model);
    }
}
