package io.skewsim.internal.result;

/**
 * The names of the columns that skewsim reads back from its own tables. A column that is only written is named where
 * its table is built.
 */
public final class ColumnNames {
    public static final String TIME = "time";
    public static final String X = "x";
    public static final String LOWER = "lower";
    public static final String UPPER = "upper";
    public static final String COUNT = "count";
    public static final String DENSITY = "density";
    public static final String CDF = "cdf";
    public static final String LIVE_CDF = "live_cdf";
    public static final String LIVE_SHARE = "live_share";
    public static final String LIVE_MEAN = "live_mean";
    public static final String LIVE_VARIANCE = "live_variance";
    public static final String CONCENTRATION = "concentration";
    public static final String NAME = "name";
    public static final String SIDE = "side";
    public static final String P = "p";
    public static final String VALUE = "value";
    public static final String ESTIMATE = "estimate";
    public static final String MEAN = "mean";
    public static final String MEAN_SE = "mean_se";
    public static final String MIN = "min";
    public static final String MAX = "max";
    public static final String LABEL = "label";
    public static final String EXACT = "exact";
    public static final String PROBABILITY = "probability";
    public static final String PATH = "path";
    public static final String EXIT_BY = "exit_by";

    /** An upper bound on the probability of a value that no draw took. */
    public static final String UNSEEN_BOUND = "unseen_bound";

    /** Added to the name of a standard error, it names the flag that says whether that error can be believed. */
    public static final String RELIABLE = "_reliable";

    private ColumnNames() {}
}
