package io.skewsim.internal.solver.measure;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Where the paths lie that one cause has ended in one stage. */
public interface EndedMeasure {
    /** The mass strictly below x. */
    double massBelow(double x);

    double integral(DoubleUnaryOperator f);

    /** Points at which to compare two solutions. */
    DoubleStream probes();
}
