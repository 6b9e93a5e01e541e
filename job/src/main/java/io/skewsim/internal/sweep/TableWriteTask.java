package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.folder.sweep.CaseShard;
import io.skewsim.internal.folder.sweep.TableParts;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.result.tables.CaseTables;
import io.skewsim.internal.spark.Cancellation;
import io.skewsim.internal.spark.CaseRange;
import io.skewsim.internal.spark.ExecutorTask;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A task that writes one file of each table, for a range of cases that have ended.
 *
 * @param marks the shard and the offset of each case in turn
 */
@SuppressWarnings("ArrayRecordComponent") // there may be a million
record TableWriteTask(
        SweepSpec spec, CaseRange range, long[] marks, List<ResultTable.Heading> headings, boolean checked)
        implements ExecutorTask<TableWriteTask.Result> {
    /** The limit on the size of the values in one task's tables. In Parquet they take about a tenth as much. */
    private static final long MOST_BYTES = 2L << 30;

    /** What the task wrote and found. If any case is lost, its files are incomplete and must not be published. */
    record Result(
            List<TableParts.Part> parts, SweepTotals totals, List<CaseTables.Point> points, List<CaseOutcome.Lost> lost)
            implements Serializable {}

    static List<TableWriteTask> all(SweepSpec spec, CaseLedger ledger, boolean checked) {
        List<ResultTable.Heading> headings =
                ledger.headings().stream().map(TableWriteTask::withCase).toList();
        return CaseRange.equal(spec.sweep().get().size(), 1 + ledger.bytesOfTables() / MOST_BYTES).stream()
                .map(range -> new TableWriteTask(
                        spec,
                        range,
                        range.cases()
                                .mapToObj(index -> ledger.parts(index).get(0))
                                .flatMapToLong(mark -> LongStream.of(mark.shard(), mark.offset()))
                                .toArray(),
                        headings,
                        checked))
                .toList();
    }

    private static ResultTable.Heading withCase(ResultTable.Heading heading) {
        return new ResultTable.Heading(
                heading.table(),
                Stream.concat(
                                heading.fields().stream(),
                                Stream.of(new ResultTable.Field(Sweep.CASE, ResultTable.Type.COUNT)))
                        .toList());
    }

    @Override
    public Result run() throws IOException {
        Sweep sweep = spec.sweep().get();
        Storage storage = spec.folder().get().open();
        int[] shown = sweep.thinned(CaseTables.SHOWN_CASES);
        Runnable stopIfCancelled = Cancellation.ofThisTask();
        Result written = new Result(new ArrayList<>(), new SweepTotals(), new ArrayList<>(), new ArrayList<>());
        try (CaseShard.Reader shards = new CaseShard.Reader(storage);
                TableParts files = new TableParts(storage, range.from(), headings, written.totals::footer)) {
            for (int index = range.from(), at = 0; index < range.to(); index++, at += 2) {
                stopIfCancelled.run();
                try {
                    CaseResult result = shards.result(index, new CaseShard.Mark(marks[at], marks[at + 1]));
                    files.append(CaseTables.row(sweep, result, checked));
                    for (ResultTable table : result.results().tables().values()) {
                        files.append(table.withCount(Sweep.CASE, index));
                    }
                    written.totals.add(SweepTotals.of(result));
                    if (Arrays.binarySearch(shown, index) >= 0) {
                        written.points.addAll(CaseTables.points(result));
                    }
                } catch (Storage.DamagedException e) {
                    written.lost.add(new CaseOutcome.Lost(index, e.getMessage()));
                }
            }
            written.parts.addAll(files.parts());
        }
        return written;
    }
}
