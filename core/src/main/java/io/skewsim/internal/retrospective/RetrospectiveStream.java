package io.skewsim.internal.retrospective;

import io.skewsim.Skeleton;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The paper's four steps. The tuned and the published algorithm differ in how they take steps 1 and 3. */
public abstract class RetrospectiveStream extends PathStream {
    private final SingleInterface model;
    private final double[] times;
    private final double horizon;
    private final double poissonRate;
    private final Randomness random;
    private double[] revealed = new double[64];
    private int revealedLength;

    protected RetrospectiveStream(
            SingleInterface model, double[] times, double poissonRate, Randomness random, boolean localTime) {
        super(times.length, localTime ? model.declaredInterfaces() : 0);
        this.model = model;
        this.times = times;
        this.poissonRate = poissonRate;
        this.random = random;
        horizon = times[times.length - 1];
    }

    /** Step 1: the end point, which also begins a new bridge. */
    protected abstract double drawEndPoint();

    /** Step 3: the bridge at a later time than before. */
    protected abstract double drawBridgeAt(double time);

    /** Called at each observation time of a proposed path, and at the horizon of an accepted one. */
    protected abstract void observed(int observation);

    @Override
    public final void next() {
        double end;
        do {
            end = drawEndPoint();
            count(Work.PATH_PROPOSALS, 1);
        } while (!survives());
        int last = times.length - 1;
        for (int i = 0; i < last; i++) {
            positions[i] = model.toX(positions[i]);
        }
        positions[last] = model.toX(end);
        observed(last);
    }

    /** Steps 2 to 4, lazily: Poisson points come in order of time, and the first that kills ends the proposal. */
    private boolean survives() {
        revealedLength = 0;
        int observation = 0;
        double time = 0;
        while (true) {
            time += random.exponential() / poissonRate;
            for (; observation < times.length - 1 && !(time < times[observation]); observation++) {
                positions[observation] = reveal(times[observation]);
                observed(observation);
                if (!model.range().contains(positions[observation])) {
                    return false;
                }
            }
            if (!(time < horizon)) {
                return true;
            }
            if (model.kills(reveal(time), poissonRate * random.uniform())) {
                return false;
            }
        }
    }

    private double reveal(double time) {
        count(Work.BRIDGE_POINTS, 1);
        double y = drawBridgeAt(time);
        if (revealedLength == revealed.length) {
            revealed = Arrays.copyOf(revealed, 2 * revealedLength);
        }
        revealed[revealedLength++] = time;
        revealed[revealedLength++] = y;
        return y;
    }

    @Override
    public final Skeleton skeleton() {
        List<Skeleton.Point> points = new ArrayList<>();
        points.add(new Skeleton.Point(0, model.startInX()));
        for (int i = 0; i < revealedLength; i += 2) {
            points.add(new Skeleton.Point(revealed[i], model.toX(revealed[i + 1])));
        }
        points.add(new Skeleton.Point(horizon, positions[times.length - 1]));
        return new Skeleton(points);
    }
}
