package io.skewsim.internal.result;

import java.util.List;
import java.util.stream.Stream;

/** The name of each table, which is also that of its subfolder. docs/run-folder.md and docs/sweeps.md describe them. */
public final class TableNames {
    public static final String HISTOGRAM = "histogram";
    public static final String MOMENTS = "moments";
    public static final String QUANTILES = "quantiles";
    public static final String EXPECTATIONS = "expectations";
    public static final String EXITS = "exits";
    public static final String EXIT_MOMENTS = "exit_moments";
    public static final String EXIT_QUANTILES = "exit_quantiles";
    public static final String PATHS = "paths";
    public static final String DENSITY = "density";
    public static final String COMPARISON = "comparison";
    public static final String HISTOGRAMS = "histograms";
    public static final String CASES = "cases";
    public static final String OVERVIEW = "overview";

    /** Every table that a command on one model may write. */
    public static final List<String> OF_ONE_MODEL = List.of(
            HISTOGRAM,
            MOMENTS,
            QUANTILES,
            EXPECTATIONS,
            EXITS,
            EXIT_MOMENTS,
            EXIT_QUANTILES,
            PATHS,
            DENSITY,
            COMPARISON,
            HISTOGRAMS);

    /** A sweep writes two more. */
    public static final List<String> OF_A_SWEEP =
            Stream.concat(OF_ONE_MODEL.stream(), Stream.of(CASES, OVERVIEW)).toList();

    private TableNames() {}
}
