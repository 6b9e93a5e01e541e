package io.skewsim.internal.compile.advice;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A jump of σ within a layer is an interface with β = 0. In Stratonovich's calculus it could also mean the limit of ever steeper
 * ramps, which has β = (σ₊ − σ₋)/(σ₊ + σ₋).
 */
public final class NoiseJumps {
    private NoiseJumps() {}

    /** A warning on the first such jump within reach, if the model is in Stratonovich's calculus. */
    public static Optional<String> caution(Mesh mesh) {
        List<Cell> cells = mesh.cells();
        return IntStream.range(1, mesh.equation().calculus() == Equation.Calculus.STRATONOVICH ? cells.size() : 0)
                .filter(i -> cells.get(i - 1).coefficients().layer()
                        == cells.get(i).coefficients().layer())
                .mapToObj(i -> caution(
                        cells.get(i).span().lower(),
                        cells.get(i - 1).sigma(Side.UPPER),
                        cells.get(i).sigma(Side.LOWER)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> caution(double x, double below, double above) {
        double skewness = (above - below) / (above + below);
        return Math.abs(skewness) <= Exactness.TOLERANCE
                ? Optional.empty()
                : Optional.of("sigma jumps at x = " + show(x)
                        + ", which is taken as an interface with beta = 0, as in Ito's calculus."
                        + " Stratonovich's limit of a steep ramp has beta = " + show(skewness)
                        + " there, and another law; declare the interface with the beta that is meant");
    }
}
