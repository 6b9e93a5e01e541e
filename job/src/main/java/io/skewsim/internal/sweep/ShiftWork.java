package io.skewsim.internal.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.Shard;
import io.skewsim.internal.folder.Storage;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.Table;
import io.skewsim.internal.run.Density;
import io.skewsim.internal.run.Failures;
import io.skewsim.internal.run.Sampling;
import io.skewsim.internal.run.Summarising;
import io.skewsim.internal.sampling.Plan;
import io.skewsim.internal.spark.Cancellation;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.summary.Layout;
import io.skewsim.internal.summary.Pilot;
import io.skewsim.internal.summary.Tallier;
import io.skewsim.internal.summary.Tally;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.TaskKilledException;

/** One attempt at a {@link Shift}. */
final class ShiftWork implements Closeable {
    private final Shift shift;
    private final Order order;
    private final Storage storage;
    private final long began = System.nanoTime();
    private final Runnable stopIfCancelled = Cancellation.ofThisTask();
    private final Shard.Reader earlier;
    private final Shard.Writer shard;
    private final SavedFile saved;
    private final Set<Table.Heading> headings = new HashSet<>();
    private long bytes;

    /** Of the draws that it may make. */
    private double shareUsed;

    ShiftWork(Shift shift) throws IOException {
        this.shift = shift;
        order = shift.order();
        storage = order.folder().get().open();
        earlier = new Shard.Reader(storage);
        saved = new SavedFile(storage, order.columns(), shift.fileNumber());
        shard = new Shard.Writer(storage);
    }

    Shift.Report run() throws IOException {
        List<Outcome> outcomes = new ArrayList<>();
        for (Assignment assignment : shift.assignments()) {
            stopIfCancelled.run();
            outcomes.add(attempt(assignment));
            if (isLate() || shareUsed >= 1) {
                break;
            }
        }
        return new Shift.Report(outcomes, headings, bytes, saved.finish(), Sampling.secondsSince(began));
    }

    private boolean isLate() {
        return Sampling.secondsSince(began) > shift.seconds();
    }

    /** Even a fault of skewsim's own in one case lets the others finish. */
    private Outcome attempt(Assignment assignment) throws IOException {
        int index = assignment.index();
        try {
            if (order.isOfEarlierRelease()) {
                return amend(assignment);
            }
            ModelFile.Request request = order.sweep().get().fileOf(index).read();
            if (!order.solves()) {
                return sample(assignment, request);
            }
            Results results = new Density(request).solve(Manifest.JSON.createObjectNode());
            order.progress().add(1);
            return finish(index, Optional.empty(), results);
        } catch (Storage.DamagedException e) {
            return new Outcome.Lost(index, e.getMessage());
        } catch (TaskKilledException | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException e) {
            if (order.isOfEarlierRelease() || Failures.explanation(e) instanceof OutOfMemoryError) {
                throw e; // to call the case failed would lose its draws, or blame it for the memory of others
            }
            order.progress().add(assignment.from() == 0 ? 1 : 0);
            CaseResult failure = CaseResult.failed(index, Failures.inOneLine(e), e instanceof InvalidInputException);
            return new Outcome.Ended(index, shard.append(Optional.empty(), Optional.of(failure)), 0, true);
        }
    }

    private Outcome amend(Assignment assignment) throws IOException {
        int index = assignment.index();
        Shard.Mark old = assignment.parts().get(0);
        Results results = new EarlierCase(earlier, index, old)
                .results(() -> order.sweep().get().fileOf(index).read());
        note(results);
        return new Outcome.Ended(
                index, shard.amend(earlier, old, new CaseResult(index, results)), assignment.from(), false);
    }

    private Outcome sample(Assignment assignment, ModelFile.Request request) throws IOException {
        long preparing = System.nanoTime();
        int index = assignment.index();
        long draws = request.settings().draws();
        if (assignment.from() > draws) {
            return new Outcome.Lost(index, "case " + index + " has more draws than it now asks for");
        }
        Plan plan = Plan.of(request);
        Layout layout = Pilot.layout(plan);
        Shard.Counted all = new Shard.Counted(new Tally(layout), layout.fingerprint());
        for (Shard.Mark part : assignment.parts()) {
            earlier.addTally(part, all);
        }
        double preparation = Sampling.secondsSince(preparing);
        long sampling = System.nanoTime();
        Tally made = draw(assignment, plan, layout, preparation);
        Outcome.Pace pace =
                new Outcome.Pace(draws, preparation, Sampling.secondsSince(sampling) / (double) made.draws());
        order.progress().add((double) made.draws() / (double) draws);
        made.entries().forEach(all.tally()::add);
        long reached = assignment.from() + made.draws();
        if (assignment.isPiece() || reached < draws) {
            return new Outcome.Advanced(
                    index, shard.append(Optional.of(all), Optional.empty()), reached, assignment.isPiece(), pace);
        }
        ObjectNode manifest = Manifest.JSON.createObjectNode();
        Manifest.describeMethod(manifest, plan);
        return finish(index, Optional.of(all), Summarising.results(request, layout, all.tally(), manifest, List.of()));
    }

    private Tally draw(Assignment assignment, Plan plan, Layout layout, double preparation) {
        long sampling = System.nanoTime();
        Settings settings = plan.request().settings();
        long from = assignment.from();
        long to = Math.min(assignment.to(), settings.draws());
        if (from == to) {
            return new Tally(layout);
        }
        double mostDraws = Math.min(
                (double) shift.mostDraws(),
                (double) shift.mostRows() / settings.times().size());
        Tally made = new Tallier(plan, layout)
                .tally(
                        from,
                        to,
                        saved.listener(assignment.index(), plan),
                        stopIfCancelled,
                        reached -> assignment.isPiece()
                                || (shareUsed + (reached - from) / mostDraws < 1
                                        && !(isLate()
                                                && Sampling.secondsSince(sampling)
                                                        > Chunking.LEAST_PREPARATIONS * preparation)));
        shareUsed += made.draws() / mostDraws;
        return made;
    }

    private void note(Results results) {
        for (Table table : results.tables().values()) {
            headings.add(table.heading());
            bytes += (long) Long.BYTES * table.size() * table.columns().size();
        }
    }

    private Outcome finish(int index, Optional<Shard.Counted> counted, Results results) throws IOException {
        note(results);
        Shard.Mark mark = shard.append(counted, Optional.of(new CaseResult(index, results)));
        return new Outcome.Ended(
                index, mark, counted.map(all -> all.tally().draws()).orElse(0L), false);
    }

    @Override
    public void close() throws IOException {
        try (earlier;
                saved) {
            shard.close();
        }
    }
}
