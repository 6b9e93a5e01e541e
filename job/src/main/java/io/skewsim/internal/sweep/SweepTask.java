package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.SweepDrawFiles;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.spark.ExecutorTask;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * A task that works through its assignments until its time or its draws are used up. It leaves the rest, and may stop
 * within a case. So tasks are alike in length although no cost is known beforehand, and no result depends on the clock.
 *
 * @param mostRows the limit on the rows in its file of draws
 * @param fileNumber the number of that file
 */
record SweepTask(
        SweepSpec spec,
        List<CaseAssignment> assignments,
        double seconds,
        long mostRows,
        long mostDraws,
        long fileNumber)
        implements ExecutorTask<SweepTask.Result> {

    /**
     * What the task did, with the headings and the size of the tables that it made. {@code files} has its file of
     * draws, if it wrote one.
     */
    record Result(
            List<CaseOutcome> outcomes,
            Set<ResultTable.Heading> headings,
            long bytes,
            List<SweepDrawFiles.Saved> files,
            double seconds)
            implements Serializable {}

    @Override
    public Result run() throws IOException {
        try (SweepTaskAttempt attempt = new SweepTaskAttempt(this)) {
            return attempt.run();
        }
    }
}
