package io.skewsim.internal.summary;

/**
 * Whether a standard error can be believed. It is the root of a sum of squares, which under a heavy tail or for a rare
 * event rests on its few largest terms; the draws not yet seen would then outweigh them.
 */
public enum ErrorReliability {
    SOUND,
    RESTS_ON_FEW_DRAWS,
    /** The draws are all equal, or their extremes were not kept. */
    UNKNOWN;

    /** The largest term may be this share of the sum, */
    private static final double LARGEST_SHARE = 0.1;

    /** or this over √n, which a small sample from a light tail seldom passes. */
    private static final double SMALL_SAMPLE_SHARE = 3;

    static ErrorReliability of(double largestTerm, double sum, double n) {
        if (!(sum > 0 && Double.isFinite(largestTerm))) {
            return UNKNOWN;
        }
        return largestTerm > sum * Math.max(LARGEST_SHARE, SMALL_SAMPLE_SHARE / Math.sqrt(n))
                ? RESTS_ON_FEW_DRAWS
                : SOUND;
    }
}
