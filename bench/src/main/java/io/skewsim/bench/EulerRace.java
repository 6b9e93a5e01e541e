package io.skewsim.bench;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.check.PositionFit;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.LayoutPilot;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyBuilder;
import io.skewsim.internal.summary.TallyLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Exact draws against Euler's scheme: at the step where its bias falls to 1e-3, and at the step where it costs as much as they do. The bias is
 * the largest error in the distribution function at the horizon. It is measured at ever finer steps, and extrapolated as a power of the step.
 */
public final class EulerRace {
    private static final double BIAS = 1e-3;
    private static final int REFINEMENT = 4;
    private static final int MOST_STEPS = 4096;

    /** The order is the slope over this many of the finest steps. */
    private static final int FITTED = 3;

    /** A bias counts as measured at this many times 1/√draws, where noise alone gives about 0.9. */
    private static final double RESOLVED = 5;

    private static final long MOST_DRAWS = 1 << 22;

    /** The steps of all draws at one step size. */
    private static final long MOST_WORK = 1 << 30;

    private static final int WARM_UP = 20;
    private static final int ROUNDS = 15;

    /** The error in the mean is in standard deviations of X. */
    private record Errors(int steps, long draws, double bias, double inMean) {
        boolean isResolved() {
            return bias * Math.sqrt((double) draws) >= RESOLVED;
        }
    }

    private final ModelFile file;
    private final SamplingPlan exact;
    private final TallyLayout layout;
    private final SolvedLaw law;

    /** The scheme takes no killing and needs a horizon, so both go without the one, and up to the mean exit time for the other. */
    private EulerRace(Path model) {
        ModelFile plain = ModelFile.at(model).without("times", "expectations", "killing");
        file = plain.read().equation().isEndless() ? plain.set("bench", "horizon", meanExitTime(plain)) : plain;
        exact = SamplingPlan.of(file.read());
        layout = LayoutPilot.layout(exact);
        law = new ForwardSolver(
                        exact.request().equation(), exact.request().settings().timesAfterTheStart())
                .solve(List.of())
                .laws()
                .get(0);
    }

    /** The argument is a model file. Prints a row of a table. */
    public static void main(String[] arguments) {
        Path model = Path.of(arguments[0]);
        System.out.printf(
                "| %s | %s |%n", model.getFileName().toString().replace(".conf", ""), new EulerRace(model).cells());
    }

    private String cells() {
        List<Errors> ladder;
        try {
            ladder = ladder();
        } catch (InvalidInputException refusedByEuler) {
            return String.format(
                    Locale.ROOT, "%,.0f | refused | | | | | | |", race(exact).get(0));
        }
        Errors finest = ladder.get(ladder.size() - 1);
        Errors coarser = ladder.get(Math.max(0, ladder.size() - FITTED));
        double order = Math.log(coarser.bias / finest.bias) / Math.log((double) finest.steps / coarser.steps);
        double steps = finest.steps * Math.pow(finest.bias / BIAS, 1 / order);
        List<Double> times = race(exact, euler(finest.steps));
        double stepCost = times.get(1) / finest.steps;
        Errors atEqualCost = measure((int) Math.ceil(times.get(0) / stepCost));
        return String.format(
                Locale.ROOT,
                "%,.0f | %.2g | %.2g | %.2g | %.2g at %,d | %.2f | %,d | %.2g | %.4f",
                times.get(0),
                steps * stepCost,
                steps * stepCost / times.get(0),
                steps,
                finest.bias,
                finest.steps,
                order,
                atEqualCost.steps,
                atEqualCost.bias,
                atEqualCost.inMean);
    }

    /** The errors at ever more steps, until they are lost in the noise. */
    private List<Errors> ladder() {
        List<Errors> rungs = new ArrayList<>();
        for (int steps = 1; steps <= MOST_STEPS; steps *= REFINEMENT) {
            try {
                Errors rung = measure(steps);
                if (!rung.isResolved()) {
                    break;
                }
                rungs.add(rung);
            } catch (SamplingException e) {
                rungs.clear(); // so long a step blows up
            }
        }
        if (rungs.size() < 2) {
            throw new IllegalStateException(
                    "Euler's bias shows at fewer than two steps, so it has no order to measure");
        }
        return rungs;
    }

    private Errors measure(int steps) {
        SamplingPlan plan = euler(steps);
        long draws = Math.min(MOST_DRAWS, MOST_WORK / steps);
        Tally tally = new TallyBuilder(plan, layout).tally(0, draws, batch -> {}, Draws.UNCANCELLED);
        Summary summary = new Summary(exact.request().equation(), layout, Observables.of(plan.request()), tally);
        return new Errors(
                steps,
                draws,
                PositionFit.largestGap(summary, 0, law),
                Math.abs(summary.moments(0).mean() - law.mean()) / Math.sqrt(law.centralMoment(2)));
    }

    private SamplingPlan euler(int steps) {
        return SamplingPlan.of(file.set("bench", "method", "euler")
                .set(
                        "bench",
                        "step",
                        NumberText.exact(exact.request().equation().horizon() / steps))
                .read());
    }

    /** The median nanoseconds of a draw by each, taken in turns. */
    private static List<Double> race(SamplingPlan... plans) {
        Rounds rounds = Rounds.of(
                Stream.of(plans)
                        .map(plan -> new Stopwatch(Cases.draws(DrawSource.of(plan))))
                        .toList(),
                WARM_UP,
                ROUNDS);
        return IntStream.range(0, plans.length).mapToObj(rounds::median).toList();
    }

    private static String meanExitTime(ModelFile endless) {
        Draws draws = new Draws(DrawSource.of(SamplingPlan.of(endless.read())), 0, Draws.UNCANCELLED);
        double sum = 0;
        for (int i = 0; i < Draws.BLOCK_SIZE; i++) {
            draws.advance();
            sum += draws.path().exitTime();
        }
        return NumberText.exact(sum / Draws.BLOCK_SIZE);
    }
}
