package io.skewsim.internal.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.sweep.CaseShard;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.run.DensityRun;
import io.skewsim.internal.run.FailureCauses;
import io.skewsim.internal.run.RunSummariser;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.Cancellation;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.LayoutPilot;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyBuilder;
import io.skewsim.internal.summary.TallyLayout;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.TaskKilledException;

/** One attempt at a {@link SweepTask}. */
final class SweepTaskAttempt implements Closeable {
    private final SweepTask task;
    private final SweepSpec spec;
    private final Storage storage;
    private final long began = System.nanoTime();
    private final Runnable stopIfCancelled = Cancellation.ofThisTask();
    private final CaseShard.Reader savedShards;
    private final CaseShard.Writer shard;
    private final TaskDrawFile drawFile;
    private final Set<ResultTable.Heading> headings = new HashSet<>();
    private long bytes;

    /** The share of the task's limit on draws that has been used. */
    private double shareUsed;

    SweepTaskAttempt(SweepTask task) throws IOException {
        this.task = task;
        spec = task.spec();
        storage = spec.folder().get().open();
        savedShards = new CaseShard.Reader(storage);
        drawFile = new TaskDrawFile(storage, spec.columns(), task.fileNumber());
        shard = new CaseShard.Writer(storage);
    }

    SweepTask.Result run() throws IOException {
        List<CaseOutcome> outcomes = new ArrayList<>();
        for (CaseAssignment assignment : task.assignments()) {
            stopIfCancelled.run();
            outcomes.add(attempt(assignment));
            if (isLate() || shareUsed >= 1) {
                break;
            }
        }
        return new SweepTask.Result(outcomes, headings, bytes, drawFile.finish(), Durations.secondsSince(began));
    }

    private boolean isLate() {
        return Durations.secondsSince(began) > task.seconds();
    }

    /**
     * Turns a case's exception into that case's failure, even if it is a bug in skewsim, so that the others can finish.
     * A fault of the file system fails the task instead: the storage classes throw it as an IOException or an
     * UncheckedIOException.
     */
    private CaseOutcome attempt(CaseAssignment assignment) throws IOException {
        int index = assignment.index();
        try {
            if (spec.isOfOlderStream()) {
                return reviseOlderCase(assignment);
            }
            ModelFile.Request request = spec.sweep().get().fileOf(index).read();
            if (spec.kind() == ResultKind.RUN) {
                return sample(assignment, request);
            }
            Results results = new DensityRun(request).solveAsCase();
            spec.progress().add(1);
            return finish(index, Optional.empty(), results);
        } catch (Storage.DamagedException e) {
            return new CaseOutcome.Lost(index, e.getMessage());
        } catch (TaskKilledException | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException e) {
            if (spec.isOfOlderStream() || FailureCauses.explanation(e) instanceof OutOfMemoryError) {
                throw e; // failing the case would lose an older stream's draws, or blame it for memory that others hold
            }
            spec.progress().add(assignment.from() == 0 ? 1 : 0);
            CaseResult failure =
                    CaseResult.failed(index, FailureCauses.inOneLine(e), e instanceof InvalidInputException);
            return new CaseOutcome.Ended(index, shard.append(Optional.empty(), Optional.of(failure)), 0, true);
        }
    }

    private CaseOutcome reviseOlderCase(CaseAssignment assignment) throws IOException {
        int index = assignment.index();
        CaseShard.Mark old = assignment.parts().get(0);
        Results results = new OlderStreamCase(savedShards, index, old)
                .results(() -> spec.sweep().get().fileOf(index).read());
        noteTables(results);
        return new CaseOutcome.Ended(
                index, shard.amend(savedShards, old, new CaseResult(index, results)), assignment.from(), false);
    }

    private CaseOutcome sample(CaseAssignment assignment, ModelFile.Request request) throws IOException {
        long preparing = System.nanoTime();
        int index = assignment.index();
        long draws = request.settings().draws();
        if (assignment.from() > draws) {
            return new CaseOutcome.Lost(index, "case " + index + " has more draws than it now asks for");
        }
        SamplingPlan plan = SamplingPlan.of(request);
        TallyLayout layout = LayoutPilot.layout(plan);
        Optional<CaseShard.Counted> before = savedTally(assignment, layout);
        double preparation = Durations.secondsSince(preparing);
        long sampling = System.nanoTime();
        Tally made = draw(assignment, plan, layout, preparation);
        CaseOutcome.Pace pace =
                new CaseOutcome.Pace(draws, preparation, Durations.secondsSince(sampling) / (double) made.draws());
        spec.progress().add((double) made.draws() / (double) draws);
        before.ifPresent(counted -> made.entries().forEach(counted.tally()::add));
        CaseShard.Counted all = before.orElseGet(() -> new CaseShard.Counted(made, layout.fingerprint()));
        long reached = assignment.from() + made.draws();
        if (assignment.isPiece() || reached < draws) {
            return new CaseOutcome.Advanced(
                    index, shard.append(Optional.of(all), Optional.empty()), reached, assignment.isPiece(), pace);
        }
        Manifest manifest = CaseResult.planned(index, plan).manifest();
        return finish(index, Optional.of(all), RunSummariser.results(plan, layout, all.tally(), manifest, List.of()));
    }

    /** The tally of the draws that the case already has, if the assignment includes any. */
    private Optional<CaseShard.Counted> savedTally(CaseAssignment assignment, TallyLayout layout) throws IOException {
        if (assignment.parts().isEmpty()) {
            return Optional.empty();
        }
        CaseShard.Counted sum = new CaseShard.Counted(new Tally(layout), layout.fingerprint());
        for (CaseShard.Mark part : assignment.parts()) {
            savedShards.addTally(part, sum);
        }
        return Optional.of(sum);
    }

    /**
     * Draws all of a piece. Any other assignment stops early at the task's limit on draws, or once the task is late and
     * the sampling has taken several times as long as the preparation.
     */
    private Tally draw(CaseAssignment assignment, SamplingPlan plan, TallyLayout layout, double preparation) {
        long sampling = System.nanoTime();
        RunSettings settings = plan.request().settings();
        long from = assignment.from();
        long to = Math.min(assignment.to(), settings.draws());
        if (from == to) {
            return new Tally(layout);
        }
        double mostDraws = Math.min(
                (double) task.mostDraws(),
                (double) task.mostRows() / settings.times().size());
        Tally made = new TallyBuilder(plan, layout)
                .tally(
                        from,
                        to,
                        drawFile.listener(assignment.index(), plan),
                        stopIfCancelled,
                        reached -> assignment.isPiece()
                                || (shareUsed + (reached - from) / mostDraws < 1
                                        && !(isLate()
                                                && Durations.secondsSince(sampling)
                                                        > Chunking.LEAST_PREPARATIONS * preparation)));
        shareUsed += made.draws() / mostDraws;
        return made;
    }

    private void noteTables(Results results) {
        for (ResultTable table : results.tables().values()) {
            headings.add(table.heading());
            bytes += (long) Long.BYTES * table.size() * table.columns().size();
        }
    }

    private CaseOutcome finish(int index, Optional<CaseShard.Counted> counted, Results results) throws IOException {
        noteTables(results);
        CaseShard.Mark mark = shard.append(counted, Optional.of(new CaseResult(index, results)));
        return new CaseOutcome.Ended(
                index, mark, counted.map(all -> all.tally().draws()).orElse(0L), false);
    }

    @Override
    public void close() throws IOException {
        try (savedShards;
                drawFile) {
            shard.close();
        }
    }
}
