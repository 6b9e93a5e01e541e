package io.skewsim.internal.compile.time;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.longrun.OpenHorizonMesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.numeric.Exactness;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/**
 * The epochs of a model that changes in time and has no horizon, up to when its paths have ended. The model is compiled for ever longer
 * horizons, and its {@link CoarseSurvival} is followed through each in turn. That is an estimate, and a path that outlives it stops the run.
 *
 * @param mean the mean time alive
 */
public record OpenHorizonEpochs(List<Epoch> epochs, double mean) {
    /** The epochs last this many times as long as the survivors do. */
    private static final double MARGIN = 1.5;

    /** Each horizon is from two to this many times the one before. */
    private static final double LONGER = 16;

    private static final int MOST_ROUNDS = 24;

    /** How often a horizon is shortened because the model cannot be compiled that far. */
    private static final int MOST_RETREATS = 4;

    /** {@code compile} gives the epochs up to a horizon. All but a negligible share of the paths end within the result. */
    public static OpenHorizonEpochs of(Equation equation, double negligible, DoubleFunction<List<Epoch>> compile) {
        // Paths that are few but live long enough to add to the mean show that it may be infinite.
        Predicate<CoarseSurvival> haveEnded = left ->
                left.alive() <= negligible && left.alive() * left.time() <= Exactness.TOLERANCE * left.meanTimeAlive();
        CoarseSurvival survivors = new CoarseSurvival(equation.start());
        double horizon = OpenHorizonMesh.firstHorizon(EquationSnapshots.at(equation, 0));
        double refused = Double.POSITIVE_INFINITY;
        double expected = Double.POSITIVE_INFINITY;
        InvalidInputException obstacle = null;
        for (int round = 0, retreats = 0; round < MOST_ROUNDS && retreats <= MOST_RETREATS; round++) {
            double from = survivors.time();
            List<Epoch> epochs;
            try {
                epochs = compile.apply(horizon);
            } catch (InvalidInputException e) {
                obstacle = obstacle == null || from > 0 ? e : obstacle;
                refused = horizon;
                horizon = from > 0 ? Math.sqrt(from * refused) : refused / (LONGER * LONGER);
                // Where most have ended and the rest are slow to, a shorter horizon would not hold them.
                boolean isHopeless = survivors.alive() < 0.5 && Double.isFinite(expected) && expected > 2 * refused;
                retreats += isHopeless ? MOST_RETREATS + 1 : 1;
                continue;
            }
            double before = survivors.alive();
            if (!survivors.follow(epochs, haveEnded)) {
                double rate = StrictMath.log(before / survivors.alive()) / (horizon - from);
                expected = rate > 0
                        ? horizon + StrictMath.log(survivors.alive() / negligible) / rate
                        : Double.POSITIVE_INFINITY;
                double wanted = Math.max(2 * horizon, Math.min(LONGER * horizon, MARGIN * expected));
                retreats += wanted < refused ? 0 : 1;
                horizon = wanted < refused ? wanted : Math.sqrt(horizon * refused);
            } else if (from == 0 && survivors.time() < horizon / 2 && survivors.meanTimeAlive() > 0) {
                // The steps were too long to tell when the paths end.
                horizon = survivors.time();
                survivors = new CoarseSurvival(equation.start());
            } else {
                double mean = survivors.meanTimeAlive();
                return new OpenHorizonEpochs(withAMargin(survivors.time(), epochs, compile), mean > 0 ? mean : horizon);
            }
        }
        if (obstacle == null) {
            throw OpenHorizonMesh.endless(equation);
        }
        throw survivors.time() == 0
                ? obstacle
                : equation.refusal(
                        "horizon",
                        "inf needs all paths to end, in a finite mean time alive, but at "
                                + equation.timeline().show(survivors.time()) + " a share of about "
                                + show(survivors.alive(), 1)
                                + " is left; give a number. They cannot be followed further: "
                                + obstacle.getMessage());
    }

    /** The given epochs hold the lifetime too, and serve if the model cannot be compiled any further. */
    private static List<Epoch> withAMargin(double lifetime, List<Epoch> epochs, DoubleFunction<List<Epoch>> compile) {
        try {
            return compile.apply(MARGIN * lifetime);
        } catch (InvalidInputException e) {
            return epochs;
        }
    }
}
