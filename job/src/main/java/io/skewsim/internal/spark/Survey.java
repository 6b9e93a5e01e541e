package io.skewsim.internal.spark;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.sampling.Plan;
import io.skewsim.internal.sampling.Recording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.SparkSession;

/** What the executors find when they read the cases of a sweep, and perhaps compile them, before any is sampled. */
public final class Survey implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int TASKS_A_CORE = 16;

    /**
     * One case; one that is refused has no draws.
     *
     * @param preparation in seconds, as measured
     * @param sampling in seconds, nominally
     */
    record Load(long draws, int times, float preparation, float sampling) implements Serializable {}

    final List<Load> loads = new ArrayList<>();
    final SweepTotals totals = new SweepTotals();
    private final Set<List<DrawColumn>> columns = new HashSet<>();

    private Survey() {}

    /** Those of the draws of all cases that can be read. */
    public static List<DrawColumn> columns(SparkSession spark, Shipped<Sweep> sweep) {
        return of(spark, sweep, false).columns();
    }

    static Survey of(SparkSession spark, Shipped<Sweep> sweep, boolean compiling) {
        List<Visit> tasks = ranges(spark, sweep.get().size()).stream()
                .map(range -> new Visit(sweep, range, compiling))
                .toList();
        Survey all = new Survey();
        for (Survey part : Task.runAll(spark, Survey.class, tasks)) {
            all.loads.addAll(part.loads);
            all.totals.add(part.totals);
            all.columns.addAll(part.columns);
        }
        return all;
    }

    static List<CaseRange> ranges(SparkSession spark, int cases) {
        return CaseRange.equal(cases, (long) TASKS_A_CORE * spark.sparkContext().defaultParallelism());
    }

    private record Visit(Shipped<Sweep> sweep, CaseRange range, boolean compiling) implements Task<Survey> {
        @Override
        public Survey run() {
            return of(sweep.get(), range, compiling);
        }
    }

    private static Survey of(Sweep sweep, CaseRange range, boolean compiling) {
        Survey survey = new Survey();
        Runnable stopIfCancelled = Cancellation.ofThisTask();
        range.cases().forEach(index -> {
            stopIfCancelled.run();
            long began = System.nanoTime();
            Compiled compiled = Compiled.of(sweep, index, compiling);
            compiled.request.ifPresent(request -> survey.columns.add(DrawColumn.of(Recording.of(request))));
            if (compiling) {
                float preparation = (System.nanoTime() - began) / 1e9f;
                survey.totals.add(SweepTotals.of(compiled.result(index)));
                survey.loads.add(compiled.plan
                        .map(plan -> {
                            Settings settings = plan.request().settings();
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

    /** As far as a case has got. */
    record Compiled(Optional<ModelFile.Request> request, Optional<Plan> plan, String refusal) {
        static Compiled of(Sweep sweep, int index, boolean compiling) {
            Optional<ModelFile.Request> request = Optional.empty();
            try {
                request = Optional.of(sweep.fileOf(index).read());
                Optional<Plan> plan = request.filter(any -> compiling).map(Plan::of);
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
