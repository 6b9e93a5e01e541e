package io.skewsim.internal.sampling.variate;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Fit;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The variates of the extremes, against the distribution functions that their densities and recursions do not use. */
@Scaled
class HeightsTest {
    private static final int DRAWS = SampleSize.draws(1_000_000);

    private final BlockRandom random = new BlockRandom(1, 0);

    /** A Bessel(3) bridge from 0 to u in the time t stays below m with this probability. */
    private static double staysBelow(double m, double u, double t) {
        return IntStream.rangeClosed(-400, 400)
                .mapToDouble(k -> (1 + 2 * k * m / u) * Math.exp(-2 * k * m * (k * m + u) / t))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({
        "1e-5, 1, 0",
        "0.3, 2, 0",
        "1, 1, 0",
        "3, 0.5, 0",
        "400, 1, 0",
        "0.1, 1, 0.9",
        "0.1, 1, 1.5",
        "2, 1, 0.5"
    })
    void theMaximumOfABesselBridge(double end, double t, double known) {
        BesselBridge bridge = new BesselBridge(random);
        double scale = t / (end + Math.sqrt(t));
        Fit.assertLaw(
                Fit.sample(DRAWS, () -> bridge.rise(end, t, known)),
                Fit.grid(Math.max(known, scale / 20), known + 4 * scale, 80),
                rise -> staysBelow(end + rise, end, t));
    }

    @Test
    void theBoundsOfABesselBridgeHoldBetweenTheirPointsAndItsCeilingBeyondThem() {
        for (int index = 0; index < BesselBridge.BANDS; index++) {
            BesselBridge.Band band = BesselBridge.ALL.get(index);
            for (double position : Fit.grid(index, index + 1, 9)) {
                for (double e : Fit.grid(0, 60, 60 * 8 * 9)) {
                    int strip = (int) (e * BesselBridge.STRIPS_PER_UNIT);
                    double weight = band.weight(BesselBridge.endAt(position), e);
                    boolean holds = strip < BesselBridge.STRIPS
                            ? band.lower[strip] <= weight && weight <= band.upper[strip]
                            : weight <= band.ceiling;
                    if (!holds) {
                        throw new AssertionError("the weight is " + weight + " at " + position + ", " + e);
                    }
                }
            }
            assertThat(band.ceiling).isBetween(1.0, 2.5);
        }
    }

    /**
     * The time that a local time ℓ takes is ℓ²/Z². Weighted by e^(−κ²t/2), no excursion is higher than h with probability
     * exp(−ℓκ(coth κh − 1)), which tests the height jointly with the time.
     */
    @ParameterizedTest
    @CsvSource({"1, 0.001, 0", "1, 1, 0", "0.2, 2, 0", "5, 3, 0", "1, 1, 0.8"})
    void theHighestExcursion(double localTime, double kappa, double known) {
        ExcursionHeights heights = new ExcursionHeights(random);
        // Under that weight the time is inverse Gaussian, as a bridge's passage is over a long time.
        double far = 1e9;
        Fit.assertLaw(
                Fit.sample(
                        DRAWS,
                        () -> heights.highest(
                                localTime, BridgePassage.firstPassage(localTime, kappa * far, far, random), known)),
                Fit.grid(Math.max(known, 0.05), 4, 80),
                h -> Math.exp(-localTime * kappa * (1 / Math.tanh(kappa * h) - 1)));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5", "0.1, 2"})
    void theFirstOfTwoPassages(double first, double second) {
        Fit.assertDensity(
                Fit.sample(DRAWS, () -> BridgePassage.firstOfTwo(first, second, 1, random)),
                Fit.grid(0, 1, 1000),
                t -> Math.pow(t * (1 - t), -1.5)
                        * Math.exp(-first * first / (2 * t) - second * second / (2 * (1 - t))));
    }
}
