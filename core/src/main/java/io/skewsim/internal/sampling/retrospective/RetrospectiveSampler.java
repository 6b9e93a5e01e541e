package io.skewsim.internal.sampling.retrospective;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.StepEnvelope;

/**
 * The algorithm of Étoré and Martinez (2013), tuned. The end point comes from a tabulated envelope, the rate K of the Poisson points
 * is the least possible, sup φ − inf φ, and bridges are drawn without rejection. See docs/methods/retrospective.md.
 */
public final class RetrospectiveSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    /** With so many steps, about one end point in a hundred needs the density itself. */
    private static final int ENVELOPE_STEPS = 512;

    private static final double LEAST_ACCEPTANCE = 1e-3;

    /** If a path has so many Poisson points on average, those with low marks are tested first: the lowest eighth, or at least four. */
    private static final int MANY_POINTS = 8;

    private final SingleInterface model;
    private final double[] times;
    private final double horizon;
    private final double start;

    /** The highest mark that is tested first. Low marks reject most often, so most proposals need no higher ones. */
    private final double lowMarks;

    private final boolean hasHigherMarks;

    private final EndPointDensity endPointDensity;
    private final StepEnvelope endPoints;

    public static Attempt<PathSampler> of(SingleInterface model, double[] times) {
        RetrospectiveSampler sampler = new RetrospectiveSampler(model, times);
        if (!(Math.abs(sampler.endPoints.logPeak()) <= Exactness.LARGEST_POTENTIAL)) {
            return Attempt.declined("the end point's density is too steep for its weights in double precision");
        }
        return sampler.endPoints.boxShare() > LEAST_ACCEPTANCE
                ? Attempt.ready(sampler)
                : Attempt.declined("the end point's density is too rough for its envelope");
    }

    private RetrospectiveSampler(SingleInterface model, double[] times) {
        this.model = model;
        this.times = times.clone();
        horizon = times[times.length - 1];
        start = model.start();
        double poissonRate = model.phiBounds().width();
        lowMarks = poissonRate * horizon < MANY_POINTS ? poissonRate : Math.max(4 / horizon, poissonRate / 8);
        hasHigherMarks = lowMarks < poissonRate;
        endPointDensity = new EndPointDensity(model, horizon);
        endPoints = new StepEnvelope(endPointDensity, ENVELOPE_STEPS);
    }

    @Override
    public PathStream open(BlockRandom random, Observations observations) {
        return new Stream(random, observations);
    }

    private final class Stream extends RetrospectiveStream {
        private final BlockRandom random;
        private final StepEnvelope.Drawer endPoint;
        private final SkewBridge bridge;
        private double end;
        private boolean bridgeBegun;
        private final boolean keepsLocalTime;

        Stream(BlockRandom random, Observations observations) {
            super(model, times, lowMarks, random, observations);
            keepsLocalTime = observations.readsLocalTime();
            this.random = random;
            endPoint = endPoints.open(random);
            bridge = new SkewBridge(model.hasInterface(), model.junction().skewness(), random);
        }

        @Override
        protected double drawEndPoint() {
            do {
                meter.count(Work.END_POINT_PROPOSALS, 1);
            } while (!endPoint.accepts());
            end = endPoint.value();
            bridgeBegun = false;
            return end;
        }

        @Override
        protected double drawBridgeAt(double time) {
            beginBridge();
            return bridge.advanceTo(time);
        }

        @Override
        protected double localTime(boolean atHorizon) {
            if (bridgeBegun) {
                return atHorizon ? bridge.totalLocalTime() : bridge.localTimeSoFar();
            }
            // Only higher marks or the caller can need it now, and the caller's asking must change no draw.
            if (hasHigherMarks) {
                return endPointDensity.drawLocalTime(endPoint.part(), end, random);
            }
            return keepsLocalTime ? endPointDensity.drawLocalTime(endPoint.part(), end, random.aside()) : 0;
        }

        private void beginBridge() {
            if (!bridgeBegun) {
                bridgeBegun = true;
                bridge.begin(start, end, horizon, endPointDensity.drawLocalTime(endPoint.part(), end, random));
            }
        }

        /** Given the points revealed and their local times, the pieces between them are independent bridges. */
        @Override
        protected boolean survivesHigherMarks() {
            int pieces = hasHigherMarks ? revealed.size() : 0;
            for (int i = 0; i < pieces; i++) {
                boolean survives = i == 0
                        ? pieceSurvives(0, start, 0, i)
                        : pieceSurvives(revealed.time(i - 1), revealed.position(i - 1), revealed.localTime(i - 1), i);
                if (!survives) {
                    return false;
                }
            }
            return true;
        }

        /** A piece that stays on one side needs only the marks below that side's supremum. */
        private boolean pieceSurvives(double from, double position, double localTimeBefore, int last) {
            double localTime = revealed.localTime(last) - localTimeBefore;
            double target = revealed.position(last);
            boolean oneSided = model.hasInterface() && localTime == 0 && position * target > 0;
            double rate = (oneSided
                            ? model.largestExcessBeside(target)
                            : model.phiBounds().width())
                    - lowMarks;
            double length = revealed.time(last) - from;
            double time = rate > 0 ? random.exponential() / rate : length;
            if (time < length) {
                bridge.begin(position, target, length, localTime);
            }
            for (; time < length; time += random.exponential() / rate) {
                meter.count(Work.BRIDGE_POINTS, 1);
                double y = bridge.advanceTo(time);
                revealed.add(from + time, y, localTimeBefore + bridge.localTimeSoFar());
                if (model.kills(y, lowMarks + rate * random.uniform())) {
                    return false;
                }
            }
            return true;
        }
    }
}
