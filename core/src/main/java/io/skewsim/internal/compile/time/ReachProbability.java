package io.skewsim.internal.compile.time;

import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Distinct;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Estimates the chance that a path of a model that changes in time has got to an x by some time. Several {@link
 * EscapeFront}s bound it, and the one that ends nearest is taken.
 */
final class ReachProbability {
    /**
     * The horizon is cut into this many slabs, so that what acts briefly or late widens the range no more than it must.
     */
    private static final int SLABS = 8;

    /**
     * A front that ends more than this many √T out, as under a drift that turns outward only now and then, is followed
     * again in up to {@link #FINE_SLABS} slabs.
     */
    private static final double FAR = 1000;

    private static final int FINE_SLABS = 1024;

    /** A front that stalls is tried again with Taylor polynomials for the spreads, if there are at most this many. */
    private static final int MOST_EXPANDED = 100;

    private final Interval start;
    private final List<EpochEquation> equations;
    private final double negligible;
    private final double[] slabs;
    private final List<EscapeFront> below;
    private final List<EscapeFront> above;

    ReachProbability(Interval start, List<EpochEquation> equations, double negligible) {
        this.start = start;
        this.equations = equations;
        this.negligible = negligible;
        double end = equations.get(equations.size() - 1).span().upper();
        slabs = equations.size() == 1
                ? IntStream.rangeClosed(1, SLABS)
                        .mapToDouble(i -> end * i / SLABS)
                        .toArray()
                : EvenIndices.of(equations.size(), SLABS).stream()
                        .mapToDouble(i -> equations.get(i).span().upper())
                        .toArray();
        below = fronts(Side.LOWER);
        above = fronts(Side.UPPER);
    }

    DoubleUnaryOperator chanceBy(double time) {
        int slab = (int) Arrays.stream(slabs).filter(end -> end < time).count();
        return x -> Math.min(below.get(slab).chanceAt(x), above.get(slab).chanceAt(x));
    }

    /**
     * One front for the end of each slab. It is the nearer of two: one from the start under all the coefficients so
     * far, and one from the end of the last front under the slab's own.
     */
    private List<EscapeFront> fronts(Side side) {
        List<EscapeFront> fronts = new ArrayList<>();
        boolean isFar = equations.stream()
                .anyMatch(epoch -> epoch.forcing().filter(Forcing::hasPole).isPresent());
        for (int i = 0; i < slabs.length; i++) {
            EscapeFront atOnce = front(side, side.of(start), new Interval(0, slabs[i]));
            fronts.add(
                    i == 0
                            ? atOnce
                            : nearer(
                                    side,
                                    atOnce,
                                    front(side, fronts.get(i - 1).end(), new Interval(slabs[i - 1], slabs[i]))));
            isFar |= atOnce.length() > FAR;
        }
        if (isFar) {
            narrow(side, fronts);
        }
        return fronts;
    }

    /**
     * The front that ends nearer. One that has stalled bounds what lies beyond it only by its last chance, so that
     * chance must be the lesser too.
     */
    private EscapeFront nearer(Side side, EscapeFront one, EscapeFront other) {
        boolean isNoWorse = !other.hasStalled(negligible) || other.chanceAt(other.end()) <= one.chanceAt(one.end());
        return side.sign() * (other.end() - one.end()) < 0 && isNoWorse ? other : one;
    }

    /**
     * Replaces the fronts by nearer ones from fine slabs, each of which sets out from where paths can be at the end of
     * the one before. It gives up once these get as far as the last of the given fronts.
     */
    private void narrow(Side side, List<EscapeFront> fronts) {
        double[] edges = equations.stream()
                .flatMapToDouble(epoch -> epoch.forcing()
                        .map(forcing -> IntStream.rangeClosed(
                                        1, forcing.curves().cellCount())
                                .mapToDouble(forcing.curves()::edge))
                        .orElseGet(() -> DoubleStream.of(epoch.span().upper())))
                .toArray();
        NavigableSet<Double> ends = EvenIndices.of(edges.length, FINE_SLABS).stream()
                .map(i -> edges[i])
                .collect(Collectors.toCollection(TreeSet::new));
        Arrays.stream(slabs).forEach(ends::add);
        double from = side.of(start);
        double time = 0;
        EscapeFront furthest = null;
        for (double end : ends) {
            EscapeFront front = front(side, from, new Interval(time, end));
            furthest = furthest == null || side.sign() * (front.end() - furthest.end()) > 0 ? front : furthest;
            if (side.sign() * (front.end() - fronts.get(slabs.length - 1).end()) >= 0) {
                return;
            }
            int slab = Arrays.binarySearch(slabs, end);
            if (slab >= 0) {
                fronts.set(slab, nearer(side, fronts.get(slab), furthest));
            }
            from = front.endAfterRetreat(side.of(start));
            time = end;
        }
    }

    private EscapeFront front(Side side, double from, Interval times) {
        Predicate<Equation> isNew = Distinct.byIdentity();
        List<DominatingCoefficients> bounds = equations.stream()
                .filter(epoch -> epoch.span().overlap(times) > 0
                        && (epoch.forcing().isPresent() || isNew.test(epoch.equation())))
                .map(epoch -> epoch.forcing()
                        .map(forcing -> DominatingCoefficients.of(forcing, times))
                        .orElseGet(() -> DominatingCoefficients.of(epoch.equation())))
                .toList();
        EscapeFront front = new EscapeFront(side, from, bounds, times.width(), negligible / 2);
        if (!front.hasStalled(negligible) || bounds.size() > MOST_EXPANDED) {
            return front;
        }
        List<DominatingCoefficients> expanded =
                bounds.stream().map(bound -> bound.expandedNear(front.end())).toList();
        return expanded.equals(bounds) ? front : new EscapeFront(side, from, expanded, times.width(), negligible / 2);
    }
}
