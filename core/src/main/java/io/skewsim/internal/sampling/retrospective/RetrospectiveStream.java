package io.skewsim.internal.sampling.retrospective;

import io.skewsim.Skeleton;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathReplay;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The four steps of Étoré and Martinez (2013): (1) draw the end point; (2) draw Poisson points on [0, T] × [0, K], each a time and a
 * mark; (3) draw the skew bridge at their times; (4) accept if every mark lies above φ − inf φ there, and otherwise begin again. The
 * tuned and the published algorithm differ in steps 1 and 3.
 */
abstract class RetrospectiveStream extends PathStream {
    final RevealedPoints revealed = new RevealedPoints();

    private final SingleInterface model;
    private final double[] times;
    private final double horizon;
    private final double highestMark;
    private final double meanGap;
    private final BlockRandom random;
    private final PathReplay replay;

    /** The Poisson points have marks up to {@code highestMark}, which is K unless a subclass tests the rest itself. */
    protected RetrospectiveStream(
            SingleInterface model, double[] times, double highestMark, BlockRandom random, Observations observations) {
        super(times.length, random);
        replay = new PathReplay(
                this, observations, model.declaredInterfaces(), model.junction().localTimeScales());
        this.model = model;
        this.times = times;
        this.highestMark = highestMark;
        this.random = random;
        meanGap = 1 / highestMark;
        horizon = times[times.length - 1];
    }

    /** Step 1: the end point, which also begins a new bridge. */
    protected abstract double drawEndPoint();

    /** Step 3: the bridge at a later time than before. */
    protected abstract double drawBridgeAt(double time);

    /** The local time at unit diffusion up to the last point revealed, or up to the horizon; 0 if it is not known. */
    protected double localTime(boolean atHorizon) {
        return 0;
    }

    /** Steps 2 to 4 for the marks above {@code highestMark}, on a path that has survived the others. */
    protected boolean survivesHigherMarks() {
        return true;
    }

    @Override
    public final double start() {
        return model.startInX();
    }

    @Override
    public final void next() {
        do {
            meter.count(Work.PATH_PROPOSALS, 1);
        } while (!survives(drawEndPoint()) || !survivesHigherMarks());
        for (int i = 0; i < times.length; i++) {
            positions[i] = model.toX(positions[i]);
        }
        replay.show();
    }

    /** Steps 2 to 4, lazily: Poisson points come in order of time, and the first that kills ends the proposal. */
    private boolean survives(double end) {
        revealed.clear();
        int observation = 0;
        double time = 0;
        while (true) {
            time += random.exponential() * meanGap;
            for (; observation < times.length - 1 && !(time < times[observation]); observation++) {
                if (!model.range().contains(reveal(times[observation]))) {
                    return false;
                }
                observe(observation);
            }
            if (!(time < horizon)) {
                revealed.add(horizon, end, localTime(true));
                observe(observation);
                return true;
            }
            if (model.kills(reveal(time), highestMark * random.uniform())) {
                return false;
            }
        }
    }

    private double reveal(double time) {
        meter.count(Work.BRIDGE_POINTS, 1);
        double y = drawBridgeAt(time);
        revealed.add(time, y, localTime(false));
        return y;
    }

    private void observe(int observation) {
        int point = revealed.size() - 1;
        positions[observation] = revealed.position(point);
        replay.noteLocalTime(observation, revealed.localTime(point));
    }

    @Override
    public final Skeleton skeleton() {
        List<Skeleton.Point> points = new ArrayList<>(List.of(new Skeleton.Point(0, model.startInX())));
        for (int i = 0; i < revealed.size(); i++) {
            points.add(new Skeleton.Point(revealed.time(i), model.toX(revealed.position(i))));
        }
        points.sort(Comparator.comparingDouble(Skeleton.Point::time));
        return new Skeleton(points);
    }
}
