package io.skewsim.internal.summary;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Work;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a run keeps of its draws. It is made of integers alone, so tallies merge by SUM and MAX with the same result
 * in any order. A sum of doubles is rounded only within a block of draws, which one task always makes whole. The block's total is a
 * whole number of units of 2⁻¹⁰⁷⁴, the smallest double, and such totals are added exactly.
 */
public final class Tally {
    /** The kinds of entry. Their codes, and the slots within them, are part of the run folder's format. */
    public enum Kind {
        /** Slot: time·2³² + slice; the three slices after the last count the paths that have ended, by {@link Fate#index}. */
        SLICE(0),
        /** Slot: {@link Fate#index}·2³² + slice of its times. */
        EXIT(1),
        /** Slot: sum·2³² + k, for the k-th 32-bit limb of the sum in units of 2⁻¹⁰⁷⁴. */
        LIMB(2),
        /**
         * Slot: 2·i for −min and 2·i + 1 for max, which are held in the peak. Here i counts X by time, the observables by time, the
         * exits' times, and X of the live paths by time. An observable's max is infinite where it is undefined.
         */
        EXTREME(3),
        /** Slot: {@link Work#slot}. */
        WORK(4),
        /** Slot: the first draw of a file of draws; amount: its length; peak: the attempt that wrote it. A tally does not keep these. */
        FILE(5),
        /** Slot: pair·2³² + 8·earlier class + later class; see {@link TransitionCounts}. */
        TRANSITION(6),
        /** Slot: time·2³² + slice, for the paths that have been killed there, or absorbed there by a wall that moves. */
        ENDED_AT(7),
        /** Slot: class of the minimum·2³² + class of the maximum, at the horizon. */
        RANGE(8);

        private static final Map<Integer, Kind> BY_CODE =
                Stream.of(values()).collect(Collectors.toMap(Kind::code, kind -> kind));

        private final int code;

        Kind(int code) {
            this.code = code;
        }

        public int code() {
            return code;
        }

        public static Kind of(int code) {
            return BY_CODE.get(code);
        }
    }

    /** Entries with the same kind and slot merge by adding amounts and taking the larger peak. */
    public record Entry(Kind kind, long slot, long amount, long peak) {}

    /**
     * A moment is kept as the sums of z, z², z³ and z⁴, with z a value less its centre, over its scale. The sums are numbered so:
     *
     * <ol>
     *   <li>for each time, those four of X, then for each observable the sums of d and d², with d its value less its centre;
     *   <li>for each exit, the four of its time;
     *   <li>for each time, the four of X over the live paths, and the number of those paths.
     * </ol>
     */
    static final int POWERS = 4;

    private static final int SMALLEST_EXPONENT = 1074;

    final long[][] slices;
    final long[][] exits;

    /** By time, then by slice: where the paths lie that have ended away from a fixed wall. A row is empty until it has a count. */
    private final long[][] endedAt;

    final long[][] transitions;
    final long[][] ranges;
    final double[] extremes;
    final long[] work = new long[Work.values().length];
    final int sumsPerTime;
    private final int observables;
    private final BigInteger[] sums;

    public Tally(TallyLayout layout) {
        slices = Arrays.stream(layout.cuts)
                .map(cuts -> new long[cuts.length + 1 + Fate.EXITS.size()])
                .toArray(long[][]::new);
        endedAt = new long[slices.length][0];
        exits = layout.exits.stream()
                .map(bins -> new long[bins.cuts.length - 1])
                .toArray(long[][]::new);
        ranges = new long[layout.levels(Side.LOWER).length + 1][layout.levels(Side.UPPER).length + 1];
        transitions = new long[TransitionCounts.times(slices.length).size() - 1]
                [TransitionCounts.CLASSES * TransitionCounts.CLASSES];
        observables = layout.centres[0].length - 2;
        extremes = new double[2 * (slices.length * (2 + observables) + exits.length)];
        Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
        sumsPerTime = POWERS + 2 * observables;
        sums = new BigInteger[liveSumsAt(slices.length)];
        Arrays.fill(sums, BigInteger.ZERO);
    }

    /** The index of the slice that counts the paths that have taken an exit. */
    int sliceOf(int time, Fate exit) {
        return slices[time].length - Fate.EXITS.size() + exit.index();
    }

    void countEndedAt(int time, int slice, long count) {
        if (endedAt[time].length == 0) {
            endedAt[time] = new long[slices[time].length - Fate.EXITS.size()];
        }
        endedAt[time][slice] += count;
    }

    long endedAt(int time, int slice) {
        return endedAt[time].length == 0 ? 0 : endedAt[time][slice];
    }

    /** The slot of an observable's −min, which its max follows. */
    int extremesOf(int time, int observable) {
        return 2 * (slices.length + time * observables + observable);
    }

    int extremesOf(Fate exit) {
        return extremesOf(slices.length, 0) + 2 * exit.index();
    }

    /** The index of the first of the sums of an exit's time. */
    int sumsOf(Fate exit) {
        return sumsPerTime * slices.length + POWERS * exit.index();
    }

    int liveExtremesAt(int time) {
        return extremesOf(slices.length, 0) + 2 * (exits.length + time);
    }

    int liveSumsAt(int time) {
        return sumsPerTime * slices.length + POWERS * exits.length + (POWERS + 1) * time;
    }

    int sumCount() {
        return sums.length;
    }

    void addToSum(int index, double value) {
        if (value != 0) {
            int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
            BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(value, -exponent));
            sums[index] = sums[index].add(mantissa.shiftLeft(exponent + SMALLEST_EXPONENT));
        }
    }

    double sum(int index) {
        BigInteger units = sums[index];
        int dropped = Math.max(0, units.bitLength() - 64);
        return Math.scalb(units.shiftRight(dropped).doubleValue(), dropped - SMALLEST_EXPONENT);
    }

    public long draws() {
        return Arrays.stream(slices[0]).sum();
    }

    public long work(Work kind) {
        return work[kind.slot()];
    }

    public void add(Entry entry) {
        int row = (int) (entry.slot >>> 32);
        int column = (int) entry.slot;
        switch (entry.kind) {
            case SLICE -> slices[row][column] += entry.amount;
            case EXIT -> exits[row][column] += entry.amount;
            case TRANSITION -> transitions[row][column] += entry.amount;
            case RANGE -> ranges[row][column] += entry.amount;
            case ENDED_AT -> countEndedAt(row, column, entry.amount);
            case LIMB ->
                sums[row] = sums[row].add(BigInteger.valueOf(entry.amount).shiftLeft(32 * column));
            case EXTREME -> extremes[column] = Math.max(extremes[column], Double.longBitsToDouble(ordered(entry.peak)));
            case WORK -> work[column] += entry.amount;
            case FILE -> throw new IllegalArgumentException("files are no part of a tally");
        }
    }

    /** The entries are made as they are read, since together they take several times the tally's memory. */
    public Stream<Entry> entries() {
        Stream<Entry> peaks = IntStream.range(0, extremes.length)
                .filter(i -> extremes[i] != Double.NEGATIVE_INFINITY)
                .mapToObj(i -> new Entry(Kind.EXTREME, i, 0, ordered(Double.doubleToLongBits(extremes[i]))));
        return Stream.of(
                        counts(Kind.SLICE, slices),
                        counts(Kind.EXIT, exits),
                        counts(Kind.ENDED_AT, endedAt),
                        counts(Kind.RANGE, ranges),
                        counts(Kind.TRANSITION, transitions),
                        counts(Kind.WORK, new long[][] {work}),
                        peaks,
                        IntStream.range(0, sums.length).boxed().flatMap(this::limbs))
                .reduce(Stream.empty(), Stream::concat);
    }

    private static Stream<Entry> counts(Kind kind, long[][] table) {
        return IntStream.range(0, table.length)
                .boxed()
                .flatMap(row -> IntStream.range(0, table[row].length)
                        .filter(column -> table[row][column] != 0)
                        .mapToObj(column -> new Entry(kind, (long) row << 32 | column, table[row][column], 0)));
    }

    private Stream<Entry> limbs(int sum) {
        BigInteger magnitude = sums[sum].abs();
        return IntStream.range(Math.max(0, magnitude.getLowestSetBit()) / 32, (magnitude.bitLength() + 31) / 32)
                .mapToObj(k -> {
                    long limb = magnitude.shiftRight(32 * k).longValue() & 0xffffffffL;
                    return new Entry(Kind.LIMB, (long) sum << 32 | k, sums[sum].signum() * limb, 0);
                });
    }

    /** Maps the bits of doubles to longs in the same order, and back. */
    private static long ordered(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
