package io.skewsim.internal.sweep;

import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.DrawColumn;
import io.skewsim.internal.spark.Shipped;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.util.DoubleAccumulator;

/**
 * What every task of a sweep needs.
 *
 * @param solves whether the cases are solved, and not sampled
 * @param columns those of the saved draws; none if they are not saved
 * @param progress counts cases, and shares of them
 */
record Order(
        Shipped<Sweep> sweep,
        Shipped<Destination> folder,
        boolean solves,
        List<DrawColumn> columns,
        DoubleAccumulator progress)
        implements Serializable {}
