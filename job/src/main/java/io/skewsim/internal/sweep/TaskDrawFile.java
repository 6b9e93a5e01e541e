package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.DrawFiles;
import io.skewsim.internal.folder.sweep.SweepDrawFiles;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.result.SweepTotals;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.draws.DrawColumn;
import io.skewsim.internal.spark.draws.DrawFileWriter;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.storage.StorageFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The file of draws of one {@link SweepTask}. It is created when the first case is sampled, if there are columns to
 * save.
 */
final class TaskDrawFile implements Closeable {
    private final List<DrawColumn> columns;
    private final long number;
    private final long attempt = DrawFiles.newAttempt();
    private final StorageFile output;
    private final List<Integer> cases = new ArrayList<>();
    private final SweepTotals methods = new SweepTotals();
    private DrawFileWriter file;

    TaskDrawFile(Storage storage, List<DrawColumn> columns, long number) {
        this.columns = columns;
        this.number = number;
        output = new StorageFile(storage, DrawFiles.stagedName(number, attempt));
    }

    Consumer<DrawBatch> listener(int index, SamplingPlan plan) {
        if (columns.isEmpty()) {
            return batch -> {};
        }
        try {
            file = file == null ? new DrawFileWriter(output, columns, Long.MAX_VALUE) : file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        cases.add(index);
        methods.add(SweepTotals.of(CaseResult.planned(index, plan)));
        return batch ->
                file.append(batch, index, plan.request().equation().timeline().readings());
    }

    /** Completes the file and returns it, or returns no file if nothing was saved. */
    List<SweepDrawFiles.Saved> finish() throws IOException {
        if (file == null) {
            return List.of();
        }
        file.finish(methods.footer());
        return List.of(new SweepDrawFiles.Saved(number, output.getLength(), attempt, cases, false));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
