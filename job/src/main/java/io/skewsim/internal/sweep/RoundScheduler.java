package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.folder.sweep.CaseShard;
import io.skewsim.internal.folder.sweep.SweepDrawFiles;
import io.skewsim.internal.folder.sweep.SweepState;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.run.SavedRun;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.ExecutorTask;
import io.skewsim.internal.spark.draws.DrawColumn;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Brings every case to its end, in rounds of one Spark job and one commit each. */
final class RoundScheduler {
    private static final int TASKS_A_CORE = 2;

    private final SparkSession spark;
    private final SweepSpec spec;
    private final SweepState state;
    private final CaseLedger ledger;
    private final RunSettings settings;
    private final CasePacker packer;
    private final PrintWriter log;

    /** The cases that have begun again. */
    private final BitSet restarted = new BitSet();

    /** {@code settings} are those of the representative case, and {@code secondsPerCase} is a first guess. */
    RoundScheduler(
            SparkSession spark,
            SweepSpec spec,
            SweepState state,
            RunSettings settings,
            double secondsPerCase,
            PrintWriter log) {
        this.spark = spark;
        this.spec = spec;
        this.state = state;
        this.settings = settings;
        this.log = log;
        ledger = state.ledger();
        packer = new CasePacker(ledger, !spec.columns().isEmpty(), secondsPerCase);
    }

    void complete() throws IOException {
        while (ledger.pending().findAny().isPresent()) {
            List<SweepTask.Result> results = ExecutorTask.runAll(spark, SweepTask.Result.class, next());
            enterInLedger(results);
            packer.learn(results);
        }
        purge();
    }

    private List<SweepTask> next() {
        boolean saves = !spec.columns().isEmpty();
        int tasks = settings.partitions()
                .orElse((saves ? 1 : TASKS_A_CORE) * spark.sparkContext().defaultParallelism());
        long requested = Chunking.requestedSize(spark);
        long mostDraws = requested > 0 ? Math.max(1, requested / tasks) : Long.MAX_VALUE;
        long mostRows =
                saves ? (long) Chunking.VALUES_PER_FILE / DrawColumn.countRandom(spec.columns()) : Long.MAX_VALUE;
        CasePacker.Round round = packer.next(
                tasks, Math.min(mostDraws, mostRows / settings.times().size()));
        return round.tasks().stream()
                .map(assignments -> new SweepTask(
                        spec,
                        assignments,
                        round.seconds(),
                        mostRows,
                        mostDraws,
                        state.saved().nextNumber()))
                .toList();
    }

    /**
     * Enters the outcomes of a round and commits them. The pieces of a case come in the order of their draws, and only
     * the first failure counts, so a case fails for the reason that its single run would give.
     */
    private void enterInLedger(List<SweepTask.Result> results) throws IOException {
        List<CaseShard.Mark> written = new ArrayList<>();
        List<CaseOutcome.Lost> lost = new ArrayList<>();
        BitSet failed = new BitSet();
        for (SweepTask.Result result : results) {
            result.files().forEach(state.saved()::add);
            ledger.noteTables(result.headings(), result.bytes());
            for (CaseOutcome outcome : result.outcomes()) {
                int index = outcome.index();
                if (outcome instanceof CaseOutcome.Lost loss) {
                    lost.add(loss);
                } else if (outcome instanceof CaseOutcome.Ended ended && !failed.get(index)) {
                    ledger.replaceParts(index, ended.mark(), ended.reached());
                    ledger.end(index, ended.failed());
                    failed.set(index, ended.failed());
                    written.add(ended.mark());
                } else if (outcome instanceof CaseOutcome.Advanced advanced && !failed.get(index)) {
                    if (advanced.isPiece()) {
                        ledger.add(index, advanced.mark(), advanced.reached());
                    } else {
                        ledger.replaceParts(index, advanced.mark(), advanced.reached());
                    }
                    written.add(advanced.mark());
                }
            }
        }
        state.saved().giveUp(failed);
        restart(lost);
        state.commit(written);
    }

    /** Begins lost cases again. A second loss of one case is an error, since trying again might never end. */
    void restart(List<CaseOutcome.Lost> lost) throws IOException {
        BitSet cases = new BitSet();
        for (CaseOutcome.Lost loss : lost) {
            if (spec.isOfOlderStream()) {
                throw SavedRun.cannotRemake(loss.why(), spec.streamVersion());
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

    /**
     * Rewrites the files of draws that hold rows of cases which have since failed or begun again, without those rows.
     */
    private void purge() throws IOException {
        BroadcastValue<Destination> folder = spec.folder();
        List<ExecutorTask<SweepDrawFiles.Saved>> copies = new ArrayList<>();
        for (SweepDrawFiles.Saved file : state.saved().takeWithStaleRows()) {
            long number = state.saved().nextNumber();
            copies.add(() -> file.purged(folder.get().open(), number));
        }
        if (!copies.isEmpty()) {
            ExecutorTask.runAll(spark, SweepDrawFiles.Saved.class, copies).forEach(state.saved()::add);
            state.commit(List.of());
        }
    }
}
