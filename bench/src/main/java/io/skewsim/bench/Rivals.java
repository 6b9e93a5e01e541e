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

/** One model by two builds, each with classes of its own. */
public final class Rivals {
    private static final int WARM_UP = 80;
    private static final int PAIRS = 41;

    private Rivals() {}

    /** Arguments: a model file, the class path of the other build, and that of this one. Prints a row of a table. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path model = Path.of(arguments[0]);
        try (URLClassLoader other = loader(arguments[1]);
                URLClassLoader own = loader(arguments[2])) {
            Rounds pairs = Rounds.of(List.of(stopwatch(other, model), stopwatch(own, model)), WARM_UP, PAIRS);
            ToDoubleFunction<double[]> gain = pair -> pair[0] / pair[1];
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,.0f | %,.0f | %.2f | %.2f to %.2f |%n",
                    model.getFileName().toString().replace(".conf", ""),
                    pairs.median(0),
                    pairs.median(1),
                    pairs.quantile(0.5, gain),
                    pairs.quantile(0.25, gain),
                    pairs.quantile(0.75, gain));
        }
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
