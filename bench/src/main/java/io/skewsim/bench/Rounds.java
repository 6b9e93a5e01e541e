package io.skewsim.bench;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The times of rivals that take turns, so that a drift in the machine's speed cancels. */
final class Rounds {
    private final List<double[]> times;

    private Rounds(List<double[]> times) {
        this.times = times;
    }

    static Rounds of(List<? extends DoubleSupplier> stopwatches, int warmUp, int count) {
        return new Rounds(Stream.generate(() -> stopwatches.stream()
                        .mapToDouble(DoubleSupplier::getAsDouble)
                        .toArray())
                .limit((long) warmUp + count)
                .toList()
                .subList(warmUp, warmUp + count));
    }

    double median(int rival) {
        return quantile(0.5, round -> round[rival]);
    }

    double quantile(double level, ToDoubleFunction<double[]> ofRound) {
        return times.stream().mapToDouble(ofRound).sorted().toArray()[(int) Math.round(level * (times.size() - 1))];
    }
}
