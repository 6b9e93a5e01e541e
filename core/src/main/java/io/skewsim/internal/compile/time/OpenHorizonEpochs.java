package io.skewsim.internal.compile.time;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.longrun.OpenHorizonMesh;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.numeric.Exactness;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The epochs of a model that changes in time and has no horizon, up to when its paths have ended. The model is compiled
 * for ever longer horizons, and its {@link CoarseSurvival} is followed through each in turn. That is an estimate, and a
 * path that outlives it stops the run.
 *
 * @param mean the mean time alive
 */
public record OpenHorizonEpochs(List<Epoch> epochs, double mean) {
    /** The epochs last this many times as long as the survivors do. */
    private static final double MARGIN = 1.5;

    /** Each horizon is from two to this many times the one before. */
    private static final double LONGER = 16;

    private static final int MOST_ROUNDS = 24;

    /** How often a horizon may be shortened because the model cannot be compiled that far. */
    private static final int MOST_RETREATS = 4;

    /** The noise has died out when its formula is this share of its greatest value so far. */
    private static final double DEAD = 1e-9;

    /** That greatest value is looked for at this many times, each half of the one before. */
    private static final int NOISE_PROBES = 200;

    /** A refusal that names one of these says only that the horizon is too long, and not that the model is at fault. */
    private static final List<String> LIMITS = List.of(
            "the limit of 50,000 time cells",
            TimeBreakpoints.JUMP_LIMIT,
            CompileBudget.MEMORY_LIMIT,
            "double precision");

    /** {@code compile} gives the epochs up to a horizon. All but a negligible share of the paths end within the result. */
    public static OpenHorizonEpochs of(Equation equation, double negligible, DoubleFunction<List<Epoch>> compile) {
        Search search = new Search(equation, negligible, compile);
        for (int round = 0; round < MOST_ROUNDS && search.retreats <= MOST_RETREATS; round++) {
            Optional<OpenHorizonEpochs> found = search.compiled().flatMap(search::follow);
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw search.refusal();
    }

    /** The search for a horizon that is long enough for the paths to end, and short enough to be compiled. */
    private static final class Search {
        private final Equation equation;
        private final double negligible;
        private final DoubleFunction<List<Epoch>> compile;

        private CoarseSurvival survival;

        /** The horizon to try next. */
        private double horizon;

        /** When the paths would have ended if they went on dying at the rate of the last round. */
        private double expectedEnd = Double.POSITIVE_INFINITY;

        /** The shortest horizon that could not be compiled, and the reason; null while there is none. */
        private double refused = Double.POSITIVE_INFINITY;

        private InvalidInputException obstacle;
        private int retreats;

        Search(Equation equation, double negligible, DoubleFunction<List<Epoch>> compile) {
            this.equation = equation;
            this.negligible = negligible;
            this.compile = compile;
            survival = new CoarseSurvival(equation.start());
            horizon = OpenHorizonMesh.firstHorizon(EquationSnapshots.at(equation, 0));
        }

        /** The epochs up to the horizon. If they are refused, the result is empty and the horizon is shortened. */
        Optional<List<Epoch>> compiled() {
            try {
                return Optional.of(compile.apply(horizon));
            } catch (InvalidInputException e) {
                double reached = survival.time();
                // Until some horizon has been compiled, the first refusal is the one at the model's own time scale.
                obstacle = obstacle == null || reached > 0 ? e : obstacle;
                refused = horizon;
                horizon = reached > 0 ? Math.sqrt(reached * refused) : refused / (LONGER * LONGER);
                // Where most have ended and the rest are slow to, a shorter horizon would not hold them.
                boolean isHopeless =
                        survival.alive() < 0.5 && Double.isFinite(expectedEnd) && expectedEnd > 2 * refused;
                retreats += isHopeless ? MOST_RETREATS + 1 : 1;
                return Optional.empty();
            }
        }

        /** Follows the paths through the epochs. If that does not settle when they end, the next horizon is chosen. */
        Optional<OpenHorizonEpochs> follow(List<Epoch> epochs) {
            double from = survival.time();
            double aliveBefore = survival.alive();
            if (!survival.follow(epochs, this::haveEnded)) {
                lengthen(StrictMath.log(aliveBefore / survival.alive()) / (horizon - from));
                return Optional.empty();
            }
            double mean = survival.meanTimeAlive();
            if (from == 0 && survival.time() < horizon / 2 && mean > 0) {
                // The first steps are a share of the horizon, which was too long for them to tell when the paths end.
                horizon = survival.time();
                survival = new CoarseSurvival(equation.start());
                return Optional.empty();
            }
            return Optional.of(
                    new OpenHorizonEpochs(withAMargin(survival.time(), epochs, compile), mean > 0 ? mean : horizon));
        }

        /** The survivors must be negligible, and so must their part of the mean time alive, which may else be infinite. */
        private boolean haveEnded(CoarseSurvival left) {
            return left.alive() <= negligible
                    && left.alive() * left.time() <= Exactness.TOLERANCE * left.meanTimeAlive();
        }

        private void lengthen(double deathRate) {
            expectedEnd = deathRate > 0
                    ? horizon + StrictMath.log(survival.alive() / negligible) / deathRate
                    : Double.POSITIVE_INFINITY;
            double wanted = Math.max(2 * horizon, Math.min(LONGER * horizon, MARGIN * expectedEnd));
            if (wanted < refused) {
                horizon = wanted;
            } else {
                horizon = Math.sqrt(horizon * refused);
                retreats++;
            }
        }

        /** Names one cause: a noise that dies out, paths that end too slowly, or a fault of the model at a late time. */
        InvalidInputException refusal() {
            if (obstacle != null && survival.time() == 0) {
                return obstacle;
            }
            String left = "a share of about " + show(survival.alive(), 1) + " is still alive";
            String reached = left + " at " + equation.timeline().show(survival.time());
            String cause = obstacle == null ? "" : obstacle.getMessage();
            Optional<String> limit = LIMITS.stream().filter(cause::contains).findFirst();
            boolean mayBeTheNoise = obstacle == null
                    || limit.isPresent()
                    || cause.startsWith(equation.placeOf(equation.convention().key()));
            if (mayBeTheNoise && noiseHasDiedBy(obstacle == null ? survival.time() : refused)) {
                return neverEnds("the noise dies out in time while " + left);
            }
            if (limit.isPresent()) {
                return neverEnds("they end too slowly or never: " + reached + ", and " + limit.get()
                        + " keeps it from being followed much further");
            }
            return obstacle == null
                    ? OpenHorizonMesh.endless(equation)
                    : new InvalidInputException(cause + " (horizon = inf goes that far, since " + reached + ")");
        }

        private InvalidInputException neverEnds(String cause) {
            return equation.refusal(
                    "horizon",
                    "inf needs all paths to end, in a finite mean time alive, but " + cause + "; give a number");
        }

        /** It is read at the start's x, since the spread has one factor in time for all x. */
        private boolean noiseHasDiedBy(double time) {
            double x = equation.start().middle();
            Formula spread = TimeSubstitution.asCurve(equation.spread().get(equation.layerAt(x)), x);
            return IntStream.rangeClosed(1, NOISE_PROBES)
                    .anyMatch(i -> Math.abs(spread.at(time)) < DEAD * Math.abs(spread.at(Math.scalb(time, -i))));
        }
    }

    /** The epochs up to a margin beyond the lifetime. The given ones serve if the model cannot be compiled that far. */
    private static List<Epoch> withAMargin(double lifetime, List<Epoch> epochs, DoubleFunction<List<Epoch>> compile) {
        try {
            return compile.apply(MARGIN * lifetime);
        } catch (InvalidInputException e) {
            return epochs;
        }
    }
}
