package io.skewsim.internal.sampling.variate;

import io.skewsim.Fit;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the eigenfunction expansion of the kernel, on both sides of the switch between the sampler's two series. */
@Scaled
class UniformExitTest {
    private static final int DRAWS = SampleSize.draws(1_000_000);

    private final UniformExit exits = new UniformExit(new BlockRandom(1, 0));

    /** Σ term(n) exp(−n²π²t/2). */
    private static double modes(double t, IntToDoubleFunction term) {
        return IntStream.rangeClosed(1, 400)
                .mapToDouble(n -> term.applyAsDouble(n) * Math.exp(-n * n * Math.PI * Math.PI * t / 2))
                .sum();
    }

    /** The tail beyond 1 holds 0.6% of the draws. */
    @Test
    void time() {
        Fit.assertLaw(
                Fit.sample(8 * DRAWS, () -> Math.sqrt(exits.time())),
                Fit.grid(0.01, 1.6, 400),
                root -> 1 - modes(root * root, n -> n % 2 * 8 / (n * n * Math.PI * Math.PI)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.05, 0.199, 0.2, 0.4, 3})
    void startGivenTheExitTime(double t) {
        Fit.assertDensity(
                Fit.sample(DRAWS, () -> exits.distanceGivenExitAt(t)),
                Fit.grid(0, 1, 100),
                x -> modes(t, n -> n * Math.sin(n * Math.PI * x)));
    }

    /** The pair is folded into one number: the quarter in which it started, plus the position. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.199, 0.2, 0.4, 3})
    void startAndPositionGivenNoExit(double t) {
        Fit.assertDensity(
                Fit.sample(DRAWS, () -> exits.positionAt(t) + Math.floor(4 * exits.start())),
                Fit.grid(0, 4, 100),
                folded -> {
                    double from = Math.floor(folded) / 4;
                    return modes(
                            t,
                            n -> (Math.cos(n * Math.PI * from) - Math.cos(n * Math.PI * (from + 0.25)))
                                    / n
                                    * Math.sin(n * Math.PI * (folded % 1)));
                });
    }
}
