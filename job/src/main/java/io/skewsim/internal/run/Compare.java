package io.skewsim.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.InvalidInputException;
import io.skewsim.Method;
import io.skewsim.SamplingException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.numeric.Numbers;
import io.skewsim.internal.result.ClockTimes;
import io.skewsim.internal.result.ComparisonTables;
import io.skewsim.internal.result.ComparisonTables.Entrant;
import io.skewsim.internal.result.ComparisonTables.Outcome;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SolverTables;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.Plan;
import io.skewsim.internal.sampling.Source;
import io.skewsim.internal.spark.SamplingJob;
import io.skewsim.internal.summary.Layout;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Pilot;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.verify.solver.Solution;
import io.skewsim.internal.verify.solver.Solver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Runs the exact method and the biased schemes through the same Spark job, and holds each against the solver at the horizon. */
public final class Compare {
    private static final double TIMING_SECONDS = 0.4;

    private final ModelFile file;
    private final Context context;
    private final Plan exact;
    private final Equation equation;
    private final Settings settings;
    private final Layout layout;

    public Compare(ModelFile given, Context context) {
        this.context = context;
        file = given.without(
                "times", "local_time", "extremes", "save_draws", "check", "expectations", "method", "step");
        ModelFile.Request request = file.read();
        if (request.equation().isEndless()) {
            throw request.equation()
                    .refusal("horizon", "the schemes need a finite one; give it, as in --set horizon=10");
        }
        exact = Plan.of(request);
        equation = exact.request().equation();
        settings = exact.request().settings();
        layout = Pilot.layout(exact);
    }

    public Results execute() throws IOException {
        return OneShot.publish(context, () -> {
            long began = System.nanoTime();
            Solution solution = new Solver(equation, settings.timesAfterTheStart()).solve(List.of(x -> x));
            List<Outcome> outcomes = new ArrayList<>();
            for (Entrant entrant : entrants()) {
                outcomes.add(attempt(entrant));
            }
            ObjectNode manifest = Manifest.begin("compare", equation, context.command())
                    .put("draws", settings.draws())
                    .put("seed", settings.seed());
            Manifest.cautions(manifest, exact.cautions());
            Manifest.describeSolver(manifest, solution.error());
            manifest.putObject("timings").put("total_seconds", Sampling.secondsSince(began));
            return Results.of(
                    manifest,
                    ClockTimes.of(
                            List.of(
                                    ComparisonTables.comparison(outcomes, solution),
                                    ComparisonTables.histograms(outcomes),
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
    private Outcome attempt(Entrant entrant) throws IOException {
        context.log().println(entrant.label() + ":");
        try {
            ModelFile chosen = file.set("compare", "method", entrant.method().toString());
            Plan plan = Plan.of((entrant.step().isEmpty()
                            ? chosen
                            : chosen.set(
                                    "compare",
                                    "step",
                                    Numbers.exact(entrant.step().getAsDouble())))
                    .read());
            Observables observables = Observables.of(plan.request());
            Sampling.warnIfInexact(plan, context.log());
            Sampling.warnIfLong(plan, (double) settings.draws(), context.log());
            Tally tally = new Tally(layout);
            SamplingJob job = new SamplingJob(context.sessions().get(), plan, layout, Optional.empty(), Map.of());
            Sampling.complete(job, tally, settings.draws(), tally::add, () -> {}, context.log());
            Summary summary = new Summary(equation, layout, observables, tally);
            secondsPerDraw(plan); // warms the compiler
            return new Outcome(
                    entrant, plan.choice().inexactness().isEmpty(), Optional.of(summary), secondsPerDraw(plan), null);
        } catch (Exception e) {
            Throwable cause = Failures.explanation(e);
            if (cause instanceof InvalidInputException || cause instanceof SamplingException) {
                context.log().println("  failed: " + cause.getMessage());
                return new Outcome(entrant, false, Optional.empty(), Double.NaN, cause.getMessage());
            }
            throw e;
        }
    }

    /** The sampler alone on one core of the driver, so that Spark's fixed costs do not flatter the slow methods. */
    private double secondsPerDraw(Plan plan) {
        Draws draws = new Draws(Source.of(plan), 0, Draws.UNCANCELLED);
        long began = System.nanoTime();
        long made = 0;
        while (Sampling.secondsSince(began) < TIMING_SECONDS) {
            for (long more = 1 + made / 8; more > 0; more--) {
                made = draws.advance() + 1;
            }
        }
        return Sampling.secondsSince(began) / made;
    }
}
