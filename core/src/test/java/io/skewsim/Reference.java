package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model with values from a spectral-element solver that shares no code with this project, good to 1e-7. */
public record Reference(String name) {
    public static List<Reference> all() {
        return List.of(
                        "clay-liner",
                        "cosine-drift",
                        "cosine-drift-long",
                        "divergence-form",
                        "sine",
                        "skew-ou",
                        "three-layers",
                        "threshold-volatility",
                        "two-valued-drift")
                .stream()
                .map(Reference::new)
                .toList();
    }

    /** Models with singular ends, the physics of layers, or tables. Their quantities are live_cdf, lower, upper, killed and time_alive. */
    public static List<Reference> byFate() {
        return Stream.of(
                        "allele-fixation",
                        "allele-mutation",
                        "cev-default",
                        "cev-negative-power",
                        "cir-reaching-zero",
                        "disc-from-centre",
                        "fractional-power",
                        "ocean-surface",
                        "adsorbing-wall",
                        "free-energy-barrier",
                        "imperfect-contact",
                        "sand-and-clay",
                        "sand-and-clay-decay",
                        "zero-coupon-bond",
                        "profile-pchip",
                        "profile-linear",
                        "profile-step",
                        "knock-out")
                .map(Reference::new)
                .toList();
    }

    /** Models that change in time. They have the quantities of {@link #byFate}. */
    public static List<Reference> inTime() {
        return Stream.of(
                        "bounds-that-meet",
                        "collapsing-bounds",
                        "day-and-night",
                        "driven-neuron",
                        "term-structure",
                        "tide-across-layers")
                .map(Reference::new)
                .toList();
    }

    public String text() {
        return read(".conf");
    }

    /** The values of a quantity, keyed by where each holds: a position, a power, an interface, a wall or a time. */
    public NavigableMap<Double, Double> values(String quantity) {
        NavigableMap<Double, Double> values = new TreeMap<>();
        rows().filter(row -> row[0].equals(quantity))
                .forEach(row -> values.put(Double.valueOf(row[1]), Double.valueOf(row[2])));
        return values;
    }

    /** Fails unless there are values and all are of these quantities, so that a test which reads them skips none. */
    public void assertHasOnly(String... quantities) {
        assertThat(rows().skip(1).map(row -> row[0])).as(name).isNotEmpty().isSubsetOf(quantities);
    }

    /** The values of the model's own expectations, by name. */
    public Map<String, Double> expectations() {
        return rows().filter(row -> row[0].equals("expectation"))
                .collect(Collectors.toMap(row -> row[1], row -> Double.valueOf(row[2])));
    }

    public double pValue(double[] draws) {
        NavigableMap<Double, Double> cdf = values("cdf");
        return Fit.pValue(draws, cdf.keySet().stream().mapToDouble(x -> x).toArray(), cdf::get);
    }

    private Stream<String[]> rows() {
        return read(".csv").lines().map(line -> line.split(",", -1));
    }

    private String read(String extension) {
        try {
            return Files.readString(Path.of("src/test/resources/reference", name + extension));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
