package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.Ledger;
import io.skewsim.internal.folder.SavedDraws;
import io.skewsim.internal.folder.Shard;
import io.skewsim.internal.folder.SweepState;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.run.HeldRun;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.DrawColumn;
import io.skewsim.internal.spark.Shipped;
import io.skewsim.internal.spark.Task;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Brings every case to its end, in rounds of one Spark job and one commit each. */
final class Rounds {
    private static final int TASKS_A_CORE = 2;

    private final SparkSession spark;
    private final Order order;
    private final SweepState state;
    private final Ledger ledger;
    private final Settings settings;
    private final Packing packing;
    private final PrintWriter log;

    /** The cases that have begun again. */
    private final BitSet restarted = new BitSet();

    /** {@code settings} are those of one case, and the seconds a guess. */
    Rounds(
            SparkSession spark,
            Order order,
            SweepState state,
            Settings settings,
            double secondsPerCase,
            PrintWriter log) {
        this.spark = spark;
        this.order = order;
        this.state = state;
        this.settings = settings;
        this.log = log;
        ledger = state.ledger();
        packing = new Packing(ledger, !order.columns().isEmpty(), secondsPerCase);
    }

    void complete() throws IOException {
        while (ledger.pending().findAny().isPresent()) {
            List<Shift.Report> reports = Task.runAll(spark, Shift.Report.class, next());
            enter(reports);
            packing.learn(reports);
        }
        purge();
    }

    private List<Shift> next() {
        boolean saves = !order.columns().isEmpty();
        int tasks = settings.partitions()
                .orElse((saves ? 1 : TASKS_A_CORE) * spark.sparkContext().defaultParallelism());
        long requested = Chunking.requestedSize(spark);
        long mostDraws = requested > 0 ? Math.max(1, requested / tasks) : Long.MAX_VALUE;
        long mostRows =
                saves ? (long) Chunking.VALUES_PER_FILE / DrawColumn.countRandom(order.columns()) : Long.MAX_VALUE;
        Packing.Round round = packing.next(
                tasks, Math.min(mostDraws, mostRows / settings.times().size()));
        return round.tasks().stream()
                .map(assignments -> new Shift(
                        order,
                        assignments,
                        round.seconds(),
                        mostRows,
                        mostDraws,
                        state.saved().nextNumber()))
                .toList();
    }

    /** The pieces of a case come in order, so that one which stops has the reason that its single run would give. */
    private void enter(List<Shift.Report> reports) throws IOException {
        List<Shard.Mark> written = new ArrayList<>();
        List<Outcome.Lost> lost = new ArrayList<>();
        BitSet failed = new BitSet();
        for (Shift.Report report : reports) {
            report.files().forEach(state.saved()::add);
            ledger.noteTables(report.headings(), report.bytes());
            for (Outcome outcome : report.outcomes()) {
                int index = outcome.index();
                if (outcome instanceof Outcome.Lost loss) {
                    lost.add(loss);
                } else if (outcome instanceof Outcome.Ended ended && !failed.get(index)) {
                    ledger.forget(index);
                    ledger.add(index, ended.mark(), ended.reached());
                    ledger.end(index, ended.failed());
                    failed.set(index, ended.failed());
                    written.add(ended.mark());
                } else if (outcome instanceof Outcome.Advanced advanced && !failed.get(index)) {
                    if (!advanced.isPiece()) {
                        ledger.forget(index);
                    }
                    ledger.add(index, advanced.mark(), advanced.reached());
                    written.add(advanced.mark());
                }
            }
        }
        state.saved().giveUp(failed);
        restart(lost);
        state.commit(written);
    }

    /** A case that is lost twice would be lost for ever. */
    void restart(List<Outcome.Lost> lost) throws IOException {
        BitSet cases = new BitSet();
        for (Outcome.Lost loss : lost) {
            if (order.isOfEarlierRelease()) {
                throw HeldRun.cannotRemake(loss.why(), order.streamVersion());
            }
            if (restarted.get(loss.index())) {
                throw new IOException(loss.why() + ", although it was made again; check the file system");
            }
            cases.set(loss.index());
        }
        if (!lost.isEmpty()) {
            log.println("warning: " + lost.get(0).why() + "; making " + lost.size() + " case(s) again");
            restarted.or(cases);
            state.restart(cases);
        }
    }

    private void purge() throws IOException {
        Shipped<Destination> folder = order.folder();
        List<Task<SavedDraws.Saved>> copies = new ArrayList<>();
        for (SavedDraws.Saved file : state.saved().takeImpure()) {
            long number = state.saved().nextNumber();
            copies.add(() -> file.purged(folder.get().open(), number));
        }
        if (!copies.isEmpty()) {
            Task.runAll(spark, SavedDraws.Saved.class, copies).forEach(state.saved()::add);
            state.commit(List.of());
        }
    }
}
