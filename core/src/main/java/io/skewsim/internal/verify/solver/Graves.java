package io.skewsim.internal.verify.solver;

import io.skewsim.internal.numeric.Spread;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where paths have been killed, or absorbed by a wall that moves: the remains of each stage so far. Later times share the stages of earlier ones. */
final class Graves {
    private static final int MOST_PROBED_STAGES = 4;

    private final Graves earlier;

    /** None if there are no stages. */
    private final List<Remains> latest;

    /** So that a function asked for at every time costs each stage once. */
    private final Map<DoubleUnaryOperator, Double> integrals = new HashMap<>();

    Graves() {
        this(null, List.of());
    }

    Graves(Graves earlier, List<Remains> latest) {
        this.earlier = earlier;
        this.latest = latest;
    }

    private Stream<Remains> stages() {
        return Stream.iterate(this, graves -> graves.earlier != null, graves -> graves.earlier)
                .flatMap(graves -> graves.latest.stream());
    }

    double massBelow(double x) {
        return earlier == null
                ? 0
                : stages().mapToDouble(stage -> stage.massBelow(x)).sum();
    }

    double integral(DoubleUnaryOperator f) {
        double sum = 0;
        Graves rest = this;
        for (; rest.earlier != null && !rest.integrals.containsKey(f); rest = rest.earlier) {
            sum += rest.latest.stream()
                    .mapToDouble(remains -> remains.integral(f))
                    .sum();
        }
        sum += rest.integrals.getOrDefault(f, 0.0);
        if (earlier != null) {
            integrals.put(f, sum);
        }
        return sum;
    }

    /** Between two solutions of one stage. */
    DoubleStream latestLess(Graves other) {
        return IntStream.range(0, latest.size())
                .boxed()
                .flatMapToDouble(i -> latest.get(i)
                        .probes()
                        .map(x ->
                                latest.get(i).massBelow(x) - other.latest.get(i).massBelow(x)));
    }

    DoubleStream probes() {
        List<Remains> all = stages().toList();
        return Spread.of(all.size(), MOST_PROBED_STAGES).stream()
                .flatMapToDouble(i -> all.get(i).probes());
    }
}
