package io.skewsim.internal.verify.solver;

import io.skewsim.internal.numeric.Spread;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Where paths have been killed: one density for each stage so far. Later times share the stages of earlier ones. */
final class Graves {
    private static final int MOST_PROBED_STAGES = 4;

    private final Graves earlier;

    /** Null if there are no stages. */
    private final Spectrum latest;

    /** So that a function asked for at every time costs each stage once. */
    private final Map<DoubleUnaryOperator, Double> integrals = new HashMap<>();

    Graves() {
        this(null, null);
    }

    Graves(Graves earlier, Spectrum latest) {
        this.earlier = earlier;
        this.latest = latest;
    }

    private Stream<Spectrum> stages() {
        return Stream.iterate(this, graves -> graves.latest != null, graves -> graves.earlier)
                .map(graves -> graves.latest);
    }

    double massBelow(double x) {
        return latest == null
                ? 0
                : stages().mapToDouble(stage -> stage.massBelow(x)).sum();
    }

    double integral(DoubleUnaryOperator f) {
        double sum = 0;
        Graves rest = this;
        for (; rest.latest != null && !rest.integrals.containsKey(f); rest = rest.earlier) {
            sum += rest.latest.integral(f);
        }
        sum += rest.integrals.getOrDefault(f, 0.0);
        if (latest != null) {
            integrals.put(f, sum);
        }
        return sum;
    }

    /** Between two solutions of one stage. */
    DoubleStream latestLess(Graves other) {
        return latest == null
                ? DoubleStream.empty()
                : latest.probes().map(x -> latest.massBelow(x) - other.latest.massBelow(x));
    }

    DoubleStream probes() {
        List<Spectrum> all = stages().toList();
        return Spread.of(all.size(), MOST_PROBED_STAGES).stream()
                .flatMapToDouble(i -> all.get(i).probes());
    }
}
