package io.skewsim.internal.sweep;

import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.ResultKind;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.draws.DrawColumn;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.util.DoubleAccumulator;

/**
 * What every task of a sweep needs.
 *
 * @param kind whether the cases are sampled or solved
 * @param streamVersion the stream version of the folder's draws; if it is not this release's, none may be made
 * @param columns the columns of the saved draws; none if draws are not saved
 * @param progress counts the cases done, with a fraction for one that is partly sampled
 */
record SweepSpec(
        BroadcastValue<Sweep> sweep,
        BroadcastValue<Destination> folder,
        ResultKind kind,
        int streamVersion,
        List<DrawColumn> columns,
        DoubleAccumulator progress)
        implements Serializable {
    boolean isOfOlderStream() {
        return streamVersion != Draws.STREAM_VERSION;
    }
}
