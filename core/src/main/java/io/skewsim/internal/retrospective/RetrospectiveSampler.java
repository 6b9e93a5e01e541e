package io.skewsim.internal.retrospective;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.Randomness;
import io.skewsim.internal.variate.StepEnvelope;

/** The paper's algorithm with a tabulated envelope for the end point, the tight K, and bridges without rejection. */
public final class RetrospectiveSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    private final SingleInterface model;
    private final double[] times;
    private final double horizon;
    private final double start;

    /** Low marks kill most often, so where K is large they are tested first, and most paths need no others. */
    private final double lowMarks;

    private final boolean hasHigherMarks;

    private final EndPointDensity endPointDensity;
    private final StepEnvelope endPoints;

    public RetrospectiveSampler(SingleInterface model, double[] times) {
        this.model = model;
        this.times = times.clone();
        horizon = times[times.length - 1];
        start = model.start();
        double poissonRate = model.phiBounds().width();
        lowMarks = poissonRate * horizon < 8 ? poissonRate : Math.max(4 / horizon, poissonRate / 8);
        hasHigherMarks = lowMarks < poissonRate;
        endPointDensity = new EndPointDensity(model, horizon);
        endPoints = new StepEnvelope(endPointDensity, 512);
        if (!(endPoints.boxShare() > 1e-3)) {
            throw new InvalidInputException("the end point's density is too rough for its envelope");
        }
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new Stream(random, localTime);
    }

    private final class Stream extends RetrospectiveStream {
        private final Randomness random;
        private final StepEnvelope.Drawer endPoint;
        private final SkewBridge bridge;
        private double end;
        private boolean bridgeBegun;

        Stream(Randomness random, boolean localTime) {
            super(model, times, lowMarks, random, localTime);
            this.random = random;
            endPoint = endPoints.open(random);
            bridge = new SkewBridge(model.hasInterface(), model.junction().skewness(), random);
        }

        @Override
        protected double drawEndPoint() {
            do {
                count(Work.END_POINT_PROPOSALS, 1);
                end = endPoint.propose();
            } while (Double.isNaN(end));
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
            return localTimes.length > 0 ? endPointDensity.drawLocalTime(endPoint.part(), end, random.aside()) : 0;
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
                count(Work.BRIDGE_POINTS, 1);
                double y = bridge.advanceTo(time);
                revealed.add(from + time, y, Double.NaN);
                if (model.kills(y, lowMarks + rate * random.uniform())) {
                    return false;
                }
            }
            return true;
        }
    }
}
