package io.skewsim.internal.retrospective;

import io.skewsim.internal.variate.BridgeLocalTime;
import io.skewsim.internal.variate.BridgePassage;
import io.skewsim.internal.variate.Randomness;

/**
 * Step 3 without rejection: a skew bridge revealed at increasing times. Up to its last zero, |Y| plus the local time
 * still to come is a Bessel(3) bridge to 0. After it, or if the bridge misses 0, |Y| is a Bessel(3) bridge to |end|.
 */
final class SkewBridge {
    private final double upProbability;
    private final double theta;
    private final double duration;
    private final Randomness random;

    private boolean free;
    private double end;
    private double time;
    private double lastZero;
    private double side;
    private double totalLocalTime;
    private double localTimeToCome;

    /** |Y| plus the local time still to come. */
    private double height;

    /** The 3-d Brownian bridge whose norm is |Y|: its component toward the end, and the norm of the other two. */
    private double along;

    private double across;

    SkewBridge(double skewness, double theta, double duration, Randomness random) {
        upProbability = (1 + skewness) / 2;
        this.theta = theta;
        this.duration = duration;
        this.random = random;
    }

    /** A plain Brownian bridge, for a model with no interface. */
    void beginFree(double start, double target) {
        reset(target, true);
        along = start;
    }

    /** The cosine c between the two ends of the 3-d bridge has density ∝ exp(c·xy/T). */
    void beginMissing(double start, double target) {
        reset(target, false);
        double concentration = start * target / duration;
        double versine = random.exponentialBelow(2 * concentration) / concentration;
        along = Math.abs(start) * (1 - versine);
        across = Math.abs(start) * Math.sqrt(Math.abs(versine * (2 - versine)));
    }

    void beginTouching(double start, double target) {
        reset(target, false);
        double distance = Math.abs(target);
        totalLocalTime = BridgeLocalTime.sample(Math.abs(start) + distance, theta, duration, random);
        localTimeToCome = totalLocalTime;
        height = Math.abs(start) + totalLocalTime;
        side = Math.copySign(1, start);
        lastZero = random.uniform() * (height + distance) < distance
                ? BridgePassage.firstPassage(height, distance, duration, random)
                : duration - BridgePassage.firstPassage(distance, height, duration, random);
    }

    private void reset(double target, boolean withoutInterface) {
        free = withoutInterface;
        end = target;
        time = 0;
        lastZero = 0;
        totalLocalTime = 0;
        localTimeToCome = 0;
        along = 0;
        across = 0;
    }

    /** The position at a time after the last one asked for and before the end. */
    double advanceTo(double next) {
        if (next < lastZero) {
            return beforeLastZero(next);
        }
        localTimeToCome = 0;
        double from = time > lastZero ? time : lastZero;
        double kept = (duration - next) / (duration - from);
        double deviation = Math.sqrt((next - from) * kept);
        time = next;
        along = along * kept + (free ? end : Math.abs(end)) * (1 - kept) + deviation * random.gaussian();
        if (free) {
            return along;
        }
        across = norm(across * kept, deviation);
        return Math.copySign(Math.sqrt(along * along + across * across), end);
    }

    private double beforeLastZero(double next) {
        double step = next - time;
        double kept = (lastZero - next) / (lastZero - time);
        double previous = height;
        double deviation = Math.sqrt(step * kept);
        double drifted = previous * kept + deviation * random.gaussian();
        height = Math.sqrt(drifted * drifted + 2 * deviation * deviation * random.exponential());
        time = next;
        // The minimum m on the way solves (previous − m)(height − m) = step·E/2, with E conditioned on m > 0.
        double product = step / 2 * random.exponentialBelow(2 * previous * height / step);
        double gap = previous - height;
        double minimum = 2 * (previous * height - product) / (previous + height + Math.sqrt(gap * gap + 4 * product));
        if (minimum < localTimeToCome) {
            localTimeToCome = minimum;
            side = Math.copySign(1, upProbability - random.uniform());
        }
        return side * (height - localTimeToCome);
    }

    private double norm(double mean, double deviation) {
        double first = mean + deviation * random.gaussian();
        double second = deviation * random.gaussian();
        return Math.sqrt(first * first + second * second);
    }

    double localTimeSoFar() {
        return totalLocalTime - localTimeToCome;
    }

    double totalLocalTime() {
        return totalLocalTime;
    }
}
