package io.skewsim.internal.summary;

import io.skewsim.SamplingException;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.Work;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/** Makes a range of draws and reduces it to a {@link Tally}, in memory that does not grow with the range. */
public final class TallyBuilder implements Serializable {
    private static final long serialVersionUID = 1;

    private final TallyLayout layout;
    private final DrawSource source;
    private final Observables observables;
    private final GuideTable[] sliceLocators;
    /** By {@link Fate#index}. */
    private final GuideTable[] exitLocators;
    /** By {@link Side#index}. */
    private final GuideTable[] levelLocators;

    /** By time: the class of each slice, at the times of the {@link TransitionCounts}; else empty. */
    private final byte[][] classes;

    /** By {@link Fate#index}: whether such paths end at many places, which are then counted, and not on one wall. */
    private final boolean[] scatters = new boolean[Fate.EXITS.size()];

    public TallyBuilder(SamplingPlan plan, TallyLayout layout) {
        this.layout = layout;
        source = DrawSource.of(plan);
        observables = Observables.of(plan);
        Fate.EXITS.forEach(
                exit -> scatters[exit.index()] = plan.request().equation().scatters(exit));
        // A path that is alive on the upper wall belongs to the bin below it.
        double wall = plan.request().equation().upper().at();
        sliceLocators = Arrays.stream(layout.cuts)
                .map(cuts -> new GuideTable(
                        Arrays.stream(cuts)
                                .map(x -> x == wall ? Math.nextUp(x) : x)
                                .toArray(),
                        cuts.length / 14))
                .toArray(GuideTable[]::new);
        exitLocators = layout.exits.stream()
                .map(bins ->
                        new GuideTable(Arrays.copyOfRange(bins.cuts, 1, bins.cuts.length - 1), bins.cuts.length / 4))
                .toArray(GuideTable[]::new);
        levelLocators = Arrays.stream(layout.levels).map(GuideTable::new).toArray(GuideTable[]::new);
        classes = new byte[layout.cuts.length][0];
        for (int time : classes.length == 1 ? List.<Integer>of() : TransitionCounts.times(classes.length)) {
            int live = layout.cuts[time].length + 1;
            classes[time] = new byte[live + Fate.EXITS.size()];
            for (int slice = 0; slice < classes[time].length; slice++) {
                classes[time][slice] = (byte) TransitionCounts.classOf(slice, live);
            }
        }
    }

    public DrawSource source() {
        return source;
    }

    /** Each batch is also shown to a listener, so that draws are saved without being made twice. */
    public Tally tally(long from, long to, Consumer<DrawBatch> listener, Runnable stopIfCancelled) {
        return tally(from, to, listener, stopIfCancelled, reached -> true);
    }

    /** The same, but at the end of each block it asks {@code goesOn} with the number of the next draw, and may stop there. */
    public Tally tally(
            long from, long to, Consumer<DrawBatch> listener, Runnable stopIfCancelled, LongPredicate goesOn) {
        Tally tally = new Tally(layout);
        DrawBatch batch = new DrawBatch(source, from, to, stopIfCancelled);
        Work[] kinds = Work.values();
        Arrays.setAll(tally.work, i -> -batch.work(kinds[i])); // the work of seeking to `from`
        double[][] stack = observables.newStack(batch.capacity());
        double[] blockSums = new double[source.recording().canEnd() ? tally.sumCount() : tally.liveSumsAt(0)];
        int[] found = new int[batch.capacity()];
        byte[] lastClasses = new byte[batch.capacity()];
        while (batch.advance()) {
            listener.accept(batch);
            for (int exit = 0; source.recording().canEnd() && exit < exitLocators.length; exit++) {
                countExits(batch, Fate.EXITS.get(exit), tally, blockSums, stack[0]);
            }
            countRanges(batch, tally);
            for (int time = 0, pair = -1; time < sliceLocators.length; time++) {
                countSlices(batch, time, tally, found);
                if (classes[time].length > 0) {
                    countTransitions(batch.size(), classes[time], found, lastClasses, pair++, tally);
                }
                addPowers(
                        batch.positions[time],
                        batch.size(),
                        layout.centres[time],
                        2 * time,
                        time * tally.sumsPerTime,
                        tally,
                        blockSums);
                if (source.recording().canEnd()) {
                    addLivePowers(batch, time, tally, blockSums, stack[0]);
                }
                for (int i = 0; i < observables.names().size(); i++) {
                    stopIfCancelled.run();
                    Optional<double[]> values = observables.values(i, time, batch, stack);
                    if (values.isPresent()) {
                        addObservable(values.get(), batch.size(), time, i, tally, blockSums);
                    } else {
                        tally.extremes[tally.extremesOf(time, i) + 1] = Double.POSITIVE_INFINITY;
                    }
                }
            }
            long reached = batch.first() + batch.size();
            if (reached % Draws.BLOCK_SIZE == 0 || reached == to) {
                flush(blockSums, tally);
                if (!goesOn.test(reached)) {
                    break;
                }
            }
        }
        Arrays.setAll(tally.work, i -> tally.work[i] + batch.work(kinds[i]));
        return tally;
    }

    private void countExits(DrawBatch batch, Fate exit, Tally tally, double[] blockSums, double[] times) {
        int count = 0;
        for (int k = 0; k < batch.size(); k++) {
            times[count] = batch.exitTimes[k];
            count += batch.fates[k] == exit ? 1 : 0;
        }
        for (int k = 0; k < count; k++) {
            tally.exits[exit.index()][exitLocators[exit.index()].rank(times[k])]++;
        }
        double[] centre = layout.exits.get(exit.index()).centre;
        if (centre.length > 0) {
            addPowers(times, count, centre, tally.extremesOf(exit), tally.sumsOf(exit), tally, blockSums);
        }
    }

    private void addLivePowers(DrawBatch batch, int time, Tally tally, double[] blockSums, double[] live) {
        double[] positions = batch.positions[time];
        int count = 0;
        for (int k = 0; k < batch.size(); k++) {
            live[count] = positions[k];
            count += batch.hasEnded(k, time) ? 0 : 1;
        }
        int at = tally.liveSumsAt(time);
        addPowers(live, count, layout.liveCentre(time), tally.liveExtremesAt(time), at, tally, blockSums);
        blockSums[at + Tally.POWERS] += count;
    }

    /** Counts the joint histogram of the minimum and the maximum at the horizon, which {@code --check} tests. */
    private void countRanges(DrawBatch batch, Tally tally) {
        if (!batch.hasColumn(PathColumns.MINIMUM)) {
            return;
        }
        double[] minima = batch.column(PathColumns.MINIMUM, sliceLocators.length - 1);
        double[] maxima = batch.column(PathColumns.MAXIMUM, sliceLocators.length - 1);
        for (int k = 0; k < batch.size(); k++) {
            tally.ranges[levelLocators[Side.LOWER.index()].rank(minima[k])][
                    levelLocators[Side.UPPER.index()].rank(maxima[k])]++;
        }
    }

    /** Counts the draws in the slices of one time, and leaves each draw's slice in {@code found}. */
    private void countSlices(DrawBatch batch, int time, Tally tally, int[] found) {
        double[] positions = batch.positions[time];
        long[] slices = tally.slices[time];
        GuideTable locator = sliceLocators[time];
        for (int k = 0; k < batch.size(); k++) {
            if (!batch.hasEnded(k, time)) {
                found[k] = locator.rank(positions[k]);
            } else {
                found[k] = tally.sliceOf(time, batch.fates[k]);
                if (scatters[batch.fates[k].index()]) {
                    tally.countEndedAt(time, locator.rank(positions[k]), 1);
                }
            }
        }
        for (int k = 0; k < batch.size(); k++) { // a loop of its own, so that no search waits for a store
            slices[found[k]]++;
        }
    }

    /** Counts each draw's step from its last class to its present one. At the first time the pair is −1, and only the classes are noted. */
    private static void countTransitions(int size, byte[] classOf, int[] found, byte[] last, int pair, Tally tally) {
        for (int k = 0; k < size; k++) {
            byte now = classOf[found[k]];
            if (pair >= 0) {
                tally.transitions[pair][last[k] * TransitionCounts.CLASSES + now]++;
            }
            last[k] = now;
        }
    }

    /**
     * Adds the first four powers of some values to the block's sums, and widens their extremes.
     *
     * @param about the centre and the scale of the values
     * @param slot that of their extremes in the tally
     * @param at the index of their first sum
     */
    private static void addPowers(
            double[] values, int size, double[] about, int slot, int at, Tally tally, double[] blockSums) {
        double centre = about[0];
        double inverseScale = 1 / about[1];
        double lowest = -tally.extremes[slot];
        double highest = tally.extremes[slot + 1];
        double first = blockSums[at];
        double second = blockSums[at + 1];
        double third = blockSums[at + 2];
        double fourth = blockSums[at + 3];
        for (int k = 0; k < size; k++) {
            double x = values[k];
            double z = (x - centre) * inverseScale;
            double square = z * z;
            first += z;
            second += square;
            third += square * z;
            fourth += square * square;
            lowest = x < lowest ? x : lowest;
            highest = x > highest ? x : highest;
        }
        blockSums[at] = first;
        blockSums[at + 1] = second;
        blockSums[at + 2] = third;
        blockSums[at + 3] = fourth;
        tally.extremes[slot] = -lowest;
        tally.extremes[slot + 1] = highest;
    }

    private void addObservable(double[] values, int size, int time, int observable, Tally tally, double[] blockSums) {
        double centre = layout.centres[time][2 + observable];
        int at = time * tally.sumsPerTime + Tally.POWERS + 2 * observable;
        int slot = tally.extremesOf(time, observable);
        double lowest = -tally.extremes[slot];
        double highest = tally.extremes[slot + 1];
        for (int k = 0; k < size; k++) {
            double deviation = values[k] - centre;
            blockSums[at] += deviation;
            blockSums[at + 1] += deviation * deviation;
            lowest = values[k] < lowest ? values[k] : lowest;
            highest = values[k] > highest ? values[k] : highest;
        }
        tally.extremes[slot] = -lowest;
        tally.extremes[slot + 1] = highest;
    }

    private static void flush(double[] blockSums, Tally tally) {
        for (int i = 0; i < blockSums.length; i++) {
            if (!Double.isFinite(blockSums[i])) {
                throw new SamplingException("a moment overflows double precision; "
                        + ModelAdvice.changingTheLaw("a shorter horizon or a wall"));
            }
            tally.addToSum(i, blockSums[i]);
            blockSums[i] = 0;
        }
    }
}
