package io.skewsim.internal.sampling.variate;

import io.skewsim.SamplingException;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/**
 * Rejection from a step function above a density. Each step is a box that lies under the density, and a thin cap above
 * the box. A proposal in a box is accepted at once. One in a cap is compared with the density itself, so the draws
 * follow the density and not the table. If the density is then found outside the cap, a bound was wrong and the run
 * stops.
 */
public final class StepEnvelope implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int SLOT_BITS = 13;
    private static final int SLOTS = 1 << SLOT_BITS;

    /**
     * The bounds on the log density are widened by this, for rounding. That only enlarges the caps, and costs no
     * accuracy.
     */
    private static final double SLACK = Exactness.TOLERANCE;

    /** A density up to a constant, as a sum of parts. An envelope is serialisable if its density is. */
    public interface Target {
        /** One interval for each part. */
        List<Interval> supports();

        double logAt(int part, double x);

        Interval logBounds(int part, double from, double to);
    }

    record Step(int part, double from, double width, Interval log) implements Serializable {
        static Step of(Target density, int part, double from, double to) {
            Interval log = density.logBounds(part, from, to);
            return new Step(part, from, to - from, new Interval(log.lower() - SLACK, log.upper() + SLACK));
        }

        double logMass() {
            return log.upper() + StrictMath.log(width);
        }

        double boxShare() {
            return log.upper() == Double.NEGATIVE_INFINITY ? 0 : StrictMath.exp(-log.width());
        }
    }

    private record Ranked(Step step, double logCapMass) {
        Ranked(Step step) {
            this(step, step.logMass() + StrictMath.log1p(-step.boxShare()));
        }
    }

    private final Target density;
    private final Step[] steps;
    private final double[] starts;
    private final double[] widths;

    /** Marsaglia's table: each slot is an equal share of the mass, and holds the step whose box it belongs to. */
    private final short[] stepOfSlot = new short[SLOTS];

    private final int filledSlots;

    /** The masses that the slots leave over, for the alias method: the rest of each box, and then each cap. */
    private final double[] masses;

    private final double boxShare;
    private transient volatile SharedStateDiscreteSampler remainder;

    /** Halves the step with the heaviest cap until there are {@code count} steps. */
    public StepEnvelope(Target density, int count) {
        this.density = density;
        PriorityQueue<Ranked> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Ranked::logCapMass).reversed());
        List<Interval> supports = density.supports();
        for (int part = 0; part < supports.size(); part++) {
            Interval support = supports.get(part);
            if (support.width() > 0) {
                queue.add(new Ranked(Step.of(density, part, support.lower(), support.upper())));
            }
        }
        while (queue.size() < count) {
            Step step = queue.remove().step();
            double middle = step.from + step.width / 2;
            queue.add(new Ranked(Step.of(density, step.part, step.from, middle)));
            queue.add(new Ranked(Step.of(density, step.part, middle, step.from + step.width)));
        }
        steps = queue.stream()
                .map(Ranked::step)
                .sorted(Comparator.comparingInt(Step::part).thenComparingDouble(Step::from))
                .toArray(Step[]::new);
        double heaviest = Arrays.stream(steps).mapToDouble(Step::logMass).max().orElseThrow();
        masses = new double[2 * count];
        double boxes = 0;
        double total = 0;
        for (int i = 0; i < count; i++) {
            double mass = StrictMath.exp(steps[i].logMass() - heaviest);
            masses[i] = mass * steps[i].boxShare();
            masses[count + i] = mass - masses[i];
            boxes += masses[i];
            total += mass;
        }
        boxShare = boxes / total;
        int filled = 0;
        for (int i = 0; i < count; i++) {
            int slots = (int) (masses[i] / total * SLOTS);
            Arrays.fill(stepOfSlot, filled, filled + slots, (short) i);
            masses[i] = Math.max(0, masses[i] - slots * (total / SLOTS));
            filled += slots;
        }
        filledSlots = filled;
        starts = Arrays.stream(steps).mapToDouble(Step::from).toArray();
        widths = Arrays.stream(steps).mapToDouble(Step::width).toArray();
    }

    /** A lower bound on the share of proposals that are accepted. */
    public double boxShare() {
        return boxShare;
    }

    /** The log of the density's peak, whose rounding is an error in every weight. */
    public double logPeak() {
        return Arrays.stream(steps).mapToDouble(step -> step.log.upper()).max().orElseThrow();
    }

    Target density() {
        return density;
    }

    List<Step> steps() {
        return List.of(steps);
    }

    public Drawer open(BlockRandom random) {
        if (remainder == null) {
            remainder = AliasMethodDiscreteSampler.of(new BlockRandom(0, 0), masses, 0);
        }
        return new Drawer(random, remainder.withUniformRandomProvider(random));
    }

    /** Draws from the envelope's density on one random stream. */
    public final class Drawer {
        private final BlockRandom random;
        private final SharedStateDiscreteSampler choice;
        private int step;
        private double value;

        private Drawer(BlockRandom random, SharedStateDiscreteSampler choice) {
            this.random = random;
            this.choice = choice;
        }

        public double next() {
            while (!accepts()) {
                random.retry();
            }
            return value;
        }

        /** The last proposal. */
        public double value() {
            return value;
        }

        /**
         * Makes one proposal, and says whether it is accepted. The top bits of one word pick the slot, and the rest the
         * place.
         */
        public boolean accepts() {
            long bits = random.nextLong();
            int slot = (int) (bits >>> (64 - SLOT_BITS));
            if (slot >= filledSlots) {
                return acceptsFromRemainder();
            }
            int chosen = stepOfSlot[slot];
            step = chosen;
            value = starts[chosen] + widths[chosen] * BlockRandom.uniformFrom(bits << SLOT_BITS);
            return true;
        }

        private boolean acceptsFromRemainder() {
            int index = choice.sample();
            step = index < steps.length ? index : index - steps.length;
            value = starts[step] + widths[step] * random.uniform();
            return index < steps.length || acceptsInCap(steps[step]);
        }

        private boolean acceptsInCap(Step capped) {
            double log = density.logAt(capped.part, value);
            if (!(log <= capped.log.upper() && log >= capped.log.lower())) {
                throw new SamplingException("a density left its envelope at " + value + "; please report the model");
            }
            double floor = Math.exp(-capped.log.width());
            return floor + (1 - floor) * random.uniform() < Math.exp(log - capped.log.upper());
        }

        /** The part of the density that the last proposal came from. */
        public int part() {
            return steps[step].part;
        }
    }
}
