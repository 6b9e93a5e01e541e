package io.skewsim.internal.solver.measure;

import io.skewsim.internal.numeric.EvenIndices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The places of the paths that have been killed, or absorbed by a wall that moves. It is a linked list with one link
 * for each stage, so the laws of later times share the links of earlier ones.
 */
public final class KilledMeasure {
    private static final int MOST_PROBED_STAGES = 4;

    private final KilledMeasure earlier;

    /** What the last stage has added. The first link has none, and no earlier link. */
    private final List<EndedMeasure> latest;

    /**
     * The integrals over this link and all earlier ones, so that a function asked for at every time costs each stage
     * once.
     */
    private final Map<DoubleUnaryOperator, Double> integrals = new HashMap<>();

    KilledMeasure() {
        this(null, List.of());
    }

    public KilledMeasure(KilledMeasure earlier, List<EndedMeasure> latest) {
        this.earlier = earlier;
        this.latest = latest;
    }

    private Stream<EndedMeasure> stages() {
        return Stream.iterate(this, killed -> killed.earlier != null, killed -> killed.earlier)
                .flatMap(killed -> killed.latest.stream());
    }

    public double massBelow(double x) {
        return earlier == null
                ? 0
                : stages().mapToDouble(stage -> stage.massBelow(x)).sum();
    }

    public double integral(DoubleUnaryOperator f) {
        double sum = 0;
        KilledMeasure rest = this;
        for (; rest.earlier != null && !rest.integrals.containsKey(f); rest = rest.earlier) {
            sum += rest.latest.stream()
                    .mapToDouble(measure -> measure.integral(f))
                    .sum();
        }
        sum += rest.integrals.getOrDefault(f, 0.0);
        if (earlier != null) {
            integrals.put(f, sum);
        }
        return sum;
    }

    /** The differences in the distribution function of what two solutions of the same last stage have added. */
    public DoubleStream latestDifferences(KilledMeasure other) {
        return IntStream.range(0, latest.size())
                .boxed()
                .flatMapToDouble(i -> latest.get(i)
                        .probes()
                        .map(x ->
                                latest.get(i).massBelow(x) - other.latest.get(i).massBelow(x)));
    }

    public DoubleStream probes() {
        List<EndedMeasure> all = stages().toList();
        return EvenIndices.of(all.size(), MOST_PROBED_STAGES).stream()
                .flatMapToDouble(i -> all.get(i).probes());
    }
}
