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
 * @param streamVersion that of the draws; if it is not this release's, none may be made
 * @param columns those of the saved draws; none if they are not saved
 * @param progress counts cases, and shares of them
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
