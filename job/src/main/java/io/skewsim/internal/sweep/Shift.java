package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.SavedDraws;
import io.skewsim.internal.result.Table;
import io.skewsim.internal.spark.Task;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * A task that works through its assignments until its time or its draws are used up. It leaves the rest, and may stop
 * within a case. So tasks are alike in length although no cost is known beforehand, and no result depends on the clock.
 *
 * @param mostRows of saved draws
 * @param fileNumber for its file of draws
 */
record Shift(Order order, List<Assignment> assignments, double seconds, long mostRows, long mostDraws, long fileNumber)
        implements Task<Shift.Report> {

    /** It has one file of draws, or none. */
    record Report(
            List<Outcome> outcomes,
            Set<Table.Heading> headings,
            long bytes,
            List<SavedDraws.Saved> files,
            double seconds)
            implements Serializable {}

    @Override
    public Report run() throws IOException {
        try (ShiftWork work = new ShiftWork(this)) {
            return work.run();
        }
    }
}
