package io.skewsim.internal.run;

import io.skewsim.InvalidInputException;
import io.skewsim.Method;
import io.skewsim.SamplingException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SolverAccuracy;
import io.skewsim.internal.result.tables.ClockTimes;
import io.skewsim.internal.result.tables.ComparisonTables;
import io.skewsim.internal.result.tables.ComparisonTables.Entrant;
import io.skewsim.internal.result.tables.ComparisonTables.Score;
import io.skewsim.internal.result.tables.SolverTables;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.spark.source.SamplingJob;
import io.skewsim.internal.summary.LayoutPilot;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Runs the exact method and the biased schemes through the same Spark job, and compares each with the solver's law at
 * the horizon.
 */
public final class ComparisonRun {
    private static final double TIMING_SECONDS = 0.4;

    private final ModelFile file;
    private final CommandContext context;
    private final SamplingPlan exact;
    private final Equation equation;
    private final RunSettings settings;
    private final TallyLayout layout;

    public ComparisonRun(ModelFile given, CommandContext context) {
        this.context = context;
        file = given.without(
                "times", "local_time", "extremes", "save_draws", "check", "expectations", "method", "step");
        ModelFile.Request request = file.read();
        if (request.equation().isEndless()) {
            throw request.equation()
                    .refusal("horizon", "the schemes need a finite one; give it, as in --set horizon=10");
        }
        exact = SamplingPlan.of(request);
        equation = exact.request().equation();
        settings = exact.request().settings();
        layout = LayoutPilot.layout(exact);
    }

    public Results execute() throws IOException {
        return OneShotResults.publish(context, () -> {
            long began = System.nanoTime();
            Solution solution = new ForwardSolver(equation, settings.timesAfterTheStart()).solve(List.of(x -> x));
            List<Score> scores = new ArrayList<>();
            for (Entrant entrant : entrants()) {
                scores.add(attempt(entrant));
            }
            Manifest manifest = Manifest.begin(ResultKind.COMPARE, equation, context.command());
            manifest.setDrawsAndSeed(settings.draws(), settings.seed());
            exact.cautions().forEach(manifest::addCaution);
            manifest.setSolver(SolverAccuracy.of(solution.error()));
            manifest.setSeconds(Manifest.Phase.TOTAL, Durations.secondsSince(began));
            return Results.of(
                    manifest,
                    ClockTimes.of(
                            List.of(
                                    ComparisonTables.comparison(scores, solution),
                                    ComparisonTables.histograms(scores),
                                    SolverTables.density(equation, solution.laws(), law -> layout.edges(0))),
                            equation.timeline()));
        });
    }

    /** The published algorithm takes part if the model gives its constants. */
    private List<Entrant> entrants() {
        List<Entrant> entrants =
                new ArrayList<>(List.of(new Entrant(exact.choice().method(), OptionalDouble.empty())));
        if (settings.poissonRate().isPresent() || settings.endPointBound().isPresent()) {
            entrants.add(new Entrant(Method.PUBLISHED, OptionalDouble.empty()));
        }
        double horizon = equation.horizon();
        settings.comparedSteps()
                .getOrDefault(Method.EULER, List.of(horizon / 10, horizon / 100, horizon / 1000))
                .forEach(step -> entrants.add(new Entrant(Method.EULER, OptionalDouble.of(step))));
        settings.comparedSteps()
                .getOrDefault(Method.RANDOM_WALK, List.of(Math.sqrt(horizon) / 10, Math.sqrt(horizon) / 50))
                .forEach(step -> entrants.add(new Entrant(Method.RANDOM_WALK, OptionalDouble.of(step))));
        return entrants;
    }

    /** A scheme that cannot take the model is reported as such, and the others go on. */
    private Score attempt(Entrant entrant) throws IOException {
        context.log().println(entrant.label() + ":");
        try {
            ModelFile chosen = file.set("compare", "method", entrant.method().toString());
            SamplingPlan plan = SamplingPlan.of((entrant.step().isEmpty()
                            ? chosen
                            : chosen.set(
                                    "compare",
                                    "step",
                                    NumberText.exact(entrant.step().getAsDouble())))
                    .read());
            Observables observables = Observables.of(plan);
            ChunkLoop.warnIfInexact(plan, context.log());
            ChunkLoop.warnIfLong(plan, (double) settings.draws(), context.log());
            Tally tally = new Tally(layout);
            SamplingJob job = new SamplingJob(context.sessions().get(), plan, layout, Optional.empty(), Map.of());
            ChunkLoop.complete(job, tally, settings.draws(), tally::add, () -> {}, context.log());
            Summary summary = new Summary(equation, layout, observables, tally);
            secondsPerDraw(plan); // warms up the JIT compiler
            return new Score(
                    entrant, plan.choice().inexactness().isEmpty(), Optional.of(summary), secondsPerDraw(plan), null);
        } catch (Exception e) {
            Throwable cause = FailureCauses.explanation(e);
            if (cause instanceof InvalidInputException || cause instanceof SamplingException) {
                context.log().println("  failed: " + cause.getMessage());
                return new Score(entrant, false, Optional.empty(), Double.NaN, cause.getMessage());
            }
            throw e;
        }
    }

    /**
     * Times the sampler alone on one core of the driver, since Spark's fixed costs would hide the differences between
     * methods.
     */
    private double secondsPerDraw(SamplingPlan plan) {
        Draws draws = new Draws(DrawSource.of(plan), 0, Draws.UNCANCELLED);
        long began = System.nanoTime();
        long made = 0;
        while (Durations.secondsSince(began) < TIMING_SECONDS) {
            for (long more = 1 + made / 8; more > 0; more--) {
                made = draws.advance() + 1;
            }
        }
        return Durations.secondsSince(began) / made;
    }
}
