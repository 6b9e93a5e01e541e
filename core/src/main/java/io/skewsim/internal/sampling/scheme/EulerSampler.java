package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathReplay;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The scheme of Martinez and Talay (2006): Euler steps on a function of X that removes the local time. A step takes the coefficients
 * of the time at which it begins. Walls mirror or absorb at the ends of steps. Not exact.
 */
public final class EulerSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    /** A step that begins this share of its length before an epoch does is taken to begin in it, since the gap is rounding. */
    private static final double ROUNDING = 1e-9;

    private final double[] times;
    private final double step;
    private final StartLaw start;

    /** By epoch: its tables, and the time at which it ends. */
    private final EulerTables[] epochs;

    private final double[] epochEnds;

    /** Whether the last epoch ends where two walls meet. */
    private final boolean closes;

    public static Attempt<PathSampler> of(Domain domain, double[] times, double step) {
        Mesh first = domain.mesh();
        if (!first.singularEnds().stream()
                .allMatch(end ->
                        SingularEndStep.canStartAt(end.tip(), first.equation().start()))) {
            return Attempt.declined("its first step would be infinite, from a start on the singular end");
        }
        IdentityHashMap<Mesh, Attempt<EulerTables>> byMesh = new IdentityHashMap<>();
        List<EulerTables> epochs = new ArrayList<>();
        Attempt<Boolean> all = Attempt.ready(true);
        for (Epoch epoch : domain.epochs()) {
            all = all.then(any -> byMesh.computeIfAbsent(
                            epoch.mesh(),
                            unseen -> EulerTables.of(epoch, domain.start(), times[times.length - 1] / step))
                    .map(epochs::add));
        }
        return all.map(any -> new EulerSampler(domain, epochs, times, step));
    }

    private EulerSampler(Domain domain, List<EulerTables> epochs, double[] times, double step) {
        this.epochs = epochs.toArray(EulerTables[]::new);
        this.times = times.clone();
        this.step = step;
        start = domain.start();
        epochEnds = domain.epochs().stream()
                .mapToDouble(epoch -> epoch.span().upper())
                .toArray();
        closes = domain.closes();
    }

    @Override
    public PathStream open(BlockRandom random, Observations observations) {
        return new Stream(random, observations);
    }

    /** A step waits on the one before it, so a few paths are stepped side by side. */
    private final class Stream extends PathStream {
        /** A divisor of the block size, so that no group of paths spans two blocks. */
        private static final int LANES = 8;

        /** A step that overshoots the range by this many of its widths has blown up. */
        private static final double MOST_MIRRORINGS = 1e6;

        private final BlockRandom random;
        private final PathReplay replay;
        private final double[] g = new double[LANES];
        private final double[][] observed = new double[LANES][times.length];
        private final double[] starts = new double[LANES];
        private final double[] exitTimes = new double[LANES];
        private final double[] exitPlaces = new double[LANES];
        private final Fate[] fates = new Fate[LANES];
        private final long[] stepsTaken = new long[LANES];
        private int lane = LANES;
        private int alive;

        private int epoch;
        private EulerTables tables;
        private double[] pushes = new double[0];
        private double lowest;
        private double highest;

        Stream(BlockRandom random, Observations observations) {
            super(times.length, random);
            replay = new PathReplay(this, observations);
            this.random = random;
        }

        @Override
        public void next() {
            if (lane == LANES) {
                stepLanes();
                lane = 0;
            }
            System.arraycopy(observed[lane], 0, positions, 0, positions.length);
            end(exitTimes[lane], fates[lane]);
            meter.record(Work.STEPS, stepsTaken[lane++]);
            replay.show();
        }

        @Override
        public double start() {
            return starts[lane - 1];
        }

        private void enter(int next) {
            epoch = next;
            tables = epochs[next];
            lowest = tables.barrier(Side.LOWER);
            highest = tables.barrier(Side.UPPER);
            int terms = tables.forcing == null ? 0 : tables.forcing.terms();
            pushes = pushes.length == terms ? pushes : new double[terms];
        }

        /** Each gap between observations is cut into equal steps no longer than the given one. */
        private void stepLanes() {
            enter(0);
            for (int j = 0; j < LANES; j++) {
                starts[j] = start.draw(random::uniform);
                g[j] = tables.toG(starts[j]);
            }
            Arrays.fill(exitTimes, Double.POSITIVE_INFINITY);
            Arrays.fill(fates, Fate.ALIVE);
            Arrays.fill(stepsTaken, 0);
            alive = LANES;
            for (int i = 0; i < times.length; i++) {
                double gap = times[i] - (i == 0 ? 0 : times[i - 1]);
                int steps = (int) Math.max(1, Math.ceil(gap / step - 1e-9));
                double dt = gap / steps;
                double rootDt = Math.sqrt(dt);
                for (int left = steps - 1; left >= 0 && alive > 0; left--) {
                    step(times[i] - left * dt, dt, rootDt);
                }
                for (int j = 0; j < LANES; j++) {
                    observed[j][i] = exitTimes[j] <= times[i] ? exitPlaces[j] : tables.toX(g[j]);
                }
            }
        }

        private void step(double end, double dt, double rootDt) {
            random.allowance().spend(LANES);
            double begins = end - (1 - ROUNDING) * dt;
            while (epoch < epochs.length - 1 && begins >= epochEnds[epoch]) {
                EulerTables before = tables;
                enter(epoch + 1);
                Arrays.setAll(g, j -> tables.toG(before.toX(g[j])));
            }
            double clock = dt;
            double rootClock = rootDt;
            if (tables.forcing != null) {
                clock = tables.forcing.step(begins, dt, pushes);
                rootClock = Math.sqrt(clock);
                followWalls(end);
            }
            for (int j = 0; j < LANES; j++) {
                if (exitTimes[j] == Double.POSITIVE_INFINITY) {
                    g[j] = tables.advance(g[j], clock, rootClock * random.gaussian(), pushes);
                    stepsTaken[j]++;
                    if (!(g[j] >= lowest && g[j] <= highest)) {
                        meetEnds(j, end);
                    }
                }
            }
        }

        /** Moves the barriers to where the walls are at a time. Walls that have met leave no room between them. */
        private void followWalls(double time) {
            EulerForcing forcing = epochAt(time).forcing;
            lowest = moves(Side.LOWER)
                    ? Math.max(tables.barrier(Side.LOWER), tables.toG(forcing.wall(Side.LOWER, time)))
                    : lowest;
            highest = moves(Side.UPPER)
                    ? Math.min(tables.barrier(Side.UPPER), tables.toG(forcing.wall(Side.UPPER, time)))
                    : highest;
            if (closes && time >= epochEnds[epochEnds.length - 1]) {
                highest = Math.nextDown(lowest);
            }
        }

        private EulerTables epochAt(double time) {
            int later = epoch;
            while (later < epochs.length - 1 && time > epochEnds[later]) {
                later++;
            }
            return epochs[later];
        }

        private boolean moves(Side side) {
            return tables.forcing != null && tables.forcing.moves(side);
        }

        private void meetEnds(int j, double time) {
            while (!(g[j] >= lowest && g[j] <= highest)) {
                Side side = g[j] < lowest ? Side.LOWER : Side.UPPER;
                if (moves(side) || tables.ends.absorb(side)) {
                    exitTimes[j] = time;
                    exitPlaces[j] =
                            moves(side) ? tables.toX(side == Side.LOWER ? lowest : highest) : tables.ends.x(side);
                    fates[j] = Fate.absorbed(side);
                    alive--;
                    return;
                }
                if (!(Math.abs(g[j]) < MOST_MIRRORINGS * (tables.barrier(Side.UPPER) - tables.barrier(Side.LOWER)))) {
                    throw Junction.leftRange(tables.ends.x(side));
                }
                random.retry();
                g[j] = 2 * (side == Side.LOWER ? lowest : highest) - g[j];
            }
        }
    }
}
