package io.skewsim.internal.run;

import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.result.CheckResult;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.tables.ClockTimes;
import io.skewsim.internal.result.tables.RunTables;
import io.skewsim.internal.result.tables.SolverTables;
import io.skewsim.internal.sampling.SamplePaths;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Turns a whole tally into a run's tables, and checks it if that is asked for. */
public final class RunSummariser {
    private RunSummariser() {}

    /** Builds the results, and adds the counts, any check and the names of the tables to the manifest. */
    public static Results results(
            SamplingPlan plan, TallyLayout layout, Tally tally, Manifest manifest, List<SamplePaths.Point> paths) {
        Summary summary = new Summary(plan.request().equation(), layout, Observables.of(plan), tally);
        return results(plan.request(), summary, () -> new Check(summary, plan), manifest, paths);
    }

    /** The same for a run of an older stream version, which has no plan. */
    public static Results results(ModelFile.Request request, TallyLayout layout, Tally tally, Manifest manifest) {
        Summary summary = new Summary(request.equation(), layout, Observables.of(request), tally);
        return results(request, summary, () -> new Check(summary), manifest, List.of());
    }

    private static Results results(
            ModelFile.Request request,
            Summary summary,
            Supplier<Check> checker,
            Manifest manifest,
            List<SamplePaths.Point> paths) {
        Equation equation = request.equation();
        TallyLayout layout = summary.layout();
        List<Double> times = request.settings().times();
        List<ResultTable> tables = new ArrayList<>(RunTables.of(summary));
        manifest.setWork(summary.tally());
        if (request.settings().isChecked()) {
            long checking = System.nanoTime();
            Check check = checker.get();
            manifest.setCheck(CheckResult.of(check));
            List<SolvedLaw> laws = check.times().stream()
                    .map(time -> check.solution().at(times.get(time)))
                    .toList();
            tables.add(SolverTables.density(equation, laws, law -> layout.edges(times.indexOf(law.time()))));
            manifest.setSeconds(Manifest.Phase.CHECK, Durations.secondsSince(checking));
        }
        if (!paths.isEmpty()) {
            tables.add(RunTables.paths(paths));
        }
        return Results.of(manifest, ClockTimes.of(tables, equation.timeline()));
    }
}
