package io.skewsim.internal.retrospective;

import io.skewsim.internal.variate.BridgeLocalTime;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.Junction;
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


    private final StepEnvelope endPoints;

    public RetrospectiveSampler(SingleInterface model, double[] times) {
        this.model = model;
        this.times = times.clone();
        horizon = times[times.length - 1];
start = model.start();
double poissonRate = model.phiBounds().width();
lowMarks = poissonRate * horizon < 8 ? poissonRate : Math.max(4 / horizon, poissonRate / 8);
        endPoints = new StepEnvelope(new EndPointDensity(model, start, horizon), 512);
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

        /** It is drawn even if nobody asks for it, so that asking changes no draw. */
        @Override
        protected double localTime(boolean atHorizon) {
            if (bridgeBegun) {
                return atHorizon ? bridge.totalLocalTime() : bridge.localTimeSoFar();
            }
            return drawLocalTime();
        }

        private void beginBridge() {
            if (!bridgeBegun) {
                bridgeBegun = true;
                bridge.begin(start, end, horizon, drawLocalTime());
            }
        }

        private double drawLocalTime() {
            return EndPointDensity.touches(endPoint.part())
                    ? BridgeLocalTime.sample(Math.abs(start) + Math.abs(end), model.junction().theta(), horizon, random)
                    : 0;
        }

        /** Given the points revealed and their local times, the pieces between them are independent bridges. */
        @Override
        protected boolean survivesHigherMarks() {
            double rate = model.phiBounds().width() - lowMarks;
            if (rate == 0) {
                return true;
            }
            double time = random.exponential() / rate;
            int pieces = revealed.size();
            for (int i = 0; i < pieces; i++) {
                double from = i == 0 ? 0 : revealed.time(i - 1);
                if (time < revealed.time(i)) {
                    double localTime = revealed.localTime(i) - (i == 0 ? 0 : revealed.localTime(i - 1));
                    bridge.begin(i == 0 ? start : revealed.position(i - 1), revealed.position(i), revealed.time(i) - from, localTime);
                }
                for (; time < revealed.time(i); time += random.exponential() / rate) {
                    count(Work.BRIDGE_POINTS, 1);
                    double y = bridge.advanceTo(time - from);
                    revealed.add(time, y, Double.NaN);
                    if (model.kills(y, lowMarks + rate * random.uniform())) {
                        return false;
                    }
                }
            }
            return true;
        }
    }
}
