package io.skewsim.internal.summary;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.summary.Summary.Bin;
import io.skewsim.internal.summary.Summary.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Quantiles from the fine histogram, with the paths that have ended. The 95% interval runs between two order statistics, each
 * rounded outward to the edge of its slice, so it covers the binning too.
 */
public final class Quantiles {
    public static final List<Double> LEVELS =
            List.of(0.001, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975, 0.99, 0.999);

    /** A quantile with its 95% interval. If the draws are too few to close an end of that, it is the wall, or infinite. */
    public record Quantile(double p, double value, double lower, double upper) {}

    /** The ranks of the two order statistics that bound a quantile. The number of draws below it is binomial. */
    private record Ranks(double p, double lower, double upper) {}

    private final Summary summary;
    private final List<Ranks> ranks;

    public Quantiles(Summary summary) {
        this.summary = summary;
        ranks = ranks(summary.draws());
    }

    private static List<Ranks> ranks(long n) {
        return LEVELS.stream().map(p -> ranks(n, p)).toList();
    }

    private static Ranks ranks(long n, double p) {
        if (n > 100_000) {
            double spread = 1.96 * Math.sqrt(n * p * (1 - p)) + 1;
            return new Ranks(p, Math.floor(n * p - spread), Math.ceil(n * p + spread) + 1);
        }
        BinomialDistribution below = BinomialDistribution.of((int) n, p);
        return new Ranks(p, below.inverseCumulativeProbability(0.025), below.inverseSurvivalProbability(0.025) + 1.0);
    }

    public List<Quantile> at(int time) {
        Moments moments = summary.moments(time);
        double lowerWall = summary.equation().lower().at();
        double upperWall = summary.equation().upper().at();
        List<Bin> slices = new ArrayList<>(List.of(new Bin(lowerWall, lowerWall, atom(time, Fate.ABSORBED_LOWER))));
        Iterator<Bin> ended = summary.endedBins(time).iterator();
        for (Bin slice : summary.slices(time)) {
            slices.add(narrowed(slice, moments, ended.next().count()));
        }
        slices.add(new Bin(upperWall, upperWall, atom(time, Fate.ABSORBED_UPPER)));
        return of(slices, summary.draws(), ranks, new Interval(lowerWall, upperWall));
    }

    private long atom(int time, Fate exit) {
        return summary.equation().scatters(exit) ? 0 : summary.ended(time, exit);
    }

    /** The quantiles of the exit time, among the paths that took this exit; empty if none did. */
    public List<Quantile> of(Fate exit) {
        long n = summary.ended(summary.times().size() - 1, exit);
        Moments moments = summary.moments(exit);
        List<Bin> slices = summary.slices(exit).stream()
                .map(slice -> narrowed(slice, moments, 0))
                .toList();
        return n == 0
                ? List.of()
                : of(slices, n, ranks(n), new Interval(0, summary.equation().horizon()));
    }

    private static Bin narrowed(Bin slice, Moments moments, long more) {
        return new Bin(
                Math.max(slice.lower(), moments.min()), Math.min(slice.upper(), moments.max()), slice.count() + more);
    }

    private static List<Quantile> of(List<Bin> slices, long n, List<Ranks> ranks, Interval bounds) {
        long[] upTo = slices.stream().mapToLong(Bin::count).toArray();
        Arrays.setAll(upTo, i -> upTo[i] + (i == 0 ? 0 : upTo[i - 1]));
        return ranks.stream()
                .map(rank -> {
                    Found middle = find(slices, upTo, rank.p * n);
                    return new Quantile(
                            rank.p,
                            middle.slice.lower() + middle.share * (middle.slice.upper() - middle.slice.lower()),
                            rank.lower < 1
                                    ? bounds.lower()
                                    : find(slices, upTo, rank.lower).slice.lower(),
                            rank.upper > n
                                    ? bounds.upper()
                                    : find(slices, upTo, rank.upper).slice.upper());
                })
                .toList();
    }

    private record Found(Bin slice, double share) {}

    /** Finds the slice that holds the draw of a rank, and the share of its draws that come before that one. */
    private static Found find(List<Bin> slices, long[] upTo, double rank) {
        int low = 0;
        for (int high = upTo.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (upTo[middle] >= rank) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Bin slice = slices.get(low);
        return new Found(slice, (rank - (upTo[low] - slice.count())) / slice.count());
    }
}
