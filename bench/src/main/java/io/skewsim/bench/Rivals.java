package io.skewsim.bench;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** One model by two builds, each with classes of its own. */
public final class Rivals {
    private static final int WARM_UP = 80;
    private static final int PAIRS = 41;

    private Rivals() {}

    /**
     * Arguments: a model file and the class paths of two builds. Prints the median nanoseconds a draw of each, and the
     * median ratio of the first's time to the second's.
     */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path model = Path.of(arguments[0]);
        try (URLClassLoader first = loader(arguments[1]);
                URLClassLoader second = loader(arguments[2])) {
            Rounds pairs = Rounds.of(List.of(stopwatch(first, model), stopwatch(second, model)), WARM_UP, PAIRS);
            System.out.println(
                    pairs.median(0) + " " + pairs.median(1) + " " + pairs.quantile(0.5, pair -> pair[0] / pair[1]));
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
