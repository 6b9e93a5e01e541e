package io.skewsim.internal.spark.source;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.Cancellation;
import io.skewsim.internal.spark.CaseRange;
import io.skewsim.internal.spark.ExecutorTask;
import io.skewsim.internal.spark.draws.DrawColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.SparkSession;

/** What the executors find when they read the cases of a sweep, and perhaps compile them, before any is sampled. */
public final class CaseSurvey implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int TASKS_A_CORE = 16;

    /**
     * The work that one case needs. A case that is refused has no draws.
     *
     * @param preparation the measured seconds of reading and compiling it
     * @param sampling the plan's estimate of the seconds for all its draws
     */
    record Load(long draws, int times, float preparation, float sampling) implements Serializable {}

    final List<Load> loads = new ArrayList<>();
    final SweepTotals totals = new SweepTotals();
    private final Set<List<DrawColumn>> columns = new HashSet<>();

    private CaseSurvey() {}

    /** The columns of the draws of all cases that can be read. */
    public static List<DrawColumn> columns(SparkSession spark, BroadcastValue<Sweep> sweep) {
        return of(spark, sweep, false).columns();
    }

    static CaseSurvey of(SparkSession spark, BroadcastValue<Sweep> sweep, boolean compiling) {
        List<Visit> tasks = ranges(spark, sweep.get().size()).stream()
                .map(range -> new Visit(sweep, range, compiling))
                .toList();
        CaseSurvey all = new CaseSurvey();
        for (CaseSurvey part : ExecutorTask.runAll(spark, CaseSurvey.class, tasks)) {
            all.loads.addAll(part.loads);
            all.totals.add(part.totals);
            all.columns.addAll(part.columns);
        }
        return all;
    }

    static List<CaseRange> ranges(SparkSession spark, int cases) {
        return CaseRange.equal(cases, (long) TASKS_A_CORE * spark.sparkContext().defaultParallelism());
    }

    private record Visit(BroadcastValue<Sweep> sweep, CaseRange range, boolean compiling)
            implements ExecutorTask<CaseSurvey> {
        @Override
        public CaseSurvey run() {
            return of(sweep.get(), range, compiling);
        }
    }

    private static CaseSurvey of(Sweep sweep, CaseRange range, boolean compiling) {
        CaseSurvey survey = new CaseSurvey();
        Runnable stopIfCancelled = Cancellation.ofThisTask();
        range.cases().forEach(index -> {
            stopIfCancelled.run();
            long began = System.nanoTime();
            Compiled compiled = Compiled.of(sweep, index, compiling);
            compiled.request.ifPresent(request -> survey.columns.add(DrawColumn.of(Recording.of(request))));
            if (compiling) {
                float preparation = (float) Durations.secondsSince(began);
                survey.totals.add(SweepTotals.of(compiled.result(index)));
                survey.loads.add(compiled.plan
                        .map(plan -> {
                            RunSettings settings = plan.request().settings();
                            return new Load(settings.draws(), settings.times().size(), preparation, (float)
                                    (settings.draws() * plan.secondsPerDraw()));
                        })
                        .orElse(new Load(0, 0, preparation, 0)));
            }
        });
        return survey;
    }

    List<DrawColumn> columns() {
        return DrawColumn.ofAll(columns);
    }

    /** A case's request if it could be read, its plan if it was compiled, and the refusal if either step failed. */
    record Compiled(Optional<ModelFile.Request> request, Optional<SamplingPlan> plan, String refusal) {
        static Compiled of(Sweep sweep, int index, boolean compiling) {
            Optional<ModelFile.Request> request = Optional.empty();
            try {
                request = Optional.of(sweep.fileOf(index).read());
                Optional<SamplingPlan> plan = request.filter(any -> compiling).map(SamplingPlan::of);
                return new Compiled(request, plan, "");
            } catch (InvalidInputException e) {
                return new Compiled(request, Optional.empty(), e.getMessage());
            }
        }

        CaseResult result(int index) {
            return plan.map(made -> CaseResult.planned(index, made))
                    .orElseGet(() -> CaseResult.failed(index, refusal, true));
        }
    }
}
