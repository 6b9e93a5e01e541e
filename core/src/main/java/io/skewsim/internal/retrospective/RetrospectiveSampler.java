package io.skewsim.internal.retrospective;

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
    private final double start;
    private final StepEnvelope endPoints;

    public RetrospectiveSampler(SingleInterface model, double[] times) {
        this.model = model;
        this.times = times.clone();
        start = model.start();
        endPoints = new StepEnvelope(new EndPointDensity(model, start, times[times.length - 1]), 512);
        if (!(endPoints.boxShare() > 1e-3)) {
            throw new InvalidInputException("the end point's density is too rough for its envelope");
        }
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new Stream(random, localTime);
    }

    private final class Stream extends RetrospectiveStream {
        private final StepEnvelope.Drawer endPoint;
        private final SkewBridge bridge;
        private boolean bridgeBegun;

        Stream(Randomness random, boolean localTime) {
            super(model, times, model.phiBounds().width(), random, localTime);
            endPoint = endPoints.open(random);
            bridge = new SkewBridge(
                    model.junction().skewness(), model.junction().theta(), times[times.length - 1], random);
        }

        @Override
        protected double drawEndPoint() {
            do {
                count(Work.END_POINT_PROPOSALS, 1);
            } while (!endPoint.propose());
            bridgeBegun = false;
            return endPoint.value();
        }

        @Override
        protected double drawBridgeAt(double time) {
            beginBridge();
            return bridge.advanceTo(time);
        }

        /** The bridge is begun even if nobody asks for its local time, so that asking changes no draw. */
        @Override
        protected void observed(int observation) {
            beginBridge();
            Junction junction = model.junction();
            if (localTimes.length > 0 && junction.declared() >= 0) {
                double local = observation == times.length - 1 ? bridge.totalLocalTime() : bridge.localTimeSoFar();
                localTimes[observation * model.declaredInterfaces() + junction.declared()] =
                        junction.localTimeScale() * local;
            }
        }

        private void beginBridge() {
            if (bridgeBegun) {
                return;
            }
            bridgeBegun = true;
            if (!model.hasInterface()) {
                bridge.beginFree(start, endPoint.value());
            } else if (EndPointDensity.touches(endPoint.part())) {
                bridge.beginTouching(start, endPoint.value());
            } else {
                bridge.beginMissing(start, endPoint.value());
            }
        }
    }
}
