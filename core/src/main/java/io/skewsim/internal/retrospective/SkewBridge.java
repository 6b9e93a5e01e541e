package io.skewsim.internal.retrospective;

import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.variate.BridgePassage;
import io.skewsim.internal.variate.Randomness;

/**
 * Step 3 without rejection: a skew bridge revealed at increasing times. Up to its last zero, |Y| plus the local time
 * still to come is a Bessel(3) bridge to 0. After it, or if the bridge misses 0, |Y| is a Bessel(3) bridge to |end|.
 */
final class SkewBridge {
    private final double upProbability;
    private final boolean free;
    private final Randomness random;

    private double duration;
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

    /** With no interface it is a plain Brownian bridge. */
    SkewBridge(boolean hasInterface, double skewness, Randomness random) {
        free = !hasInterface;
        upProbability = (1 + skewness) / 2;
        this.random = random;
    }

    /** Given its local time, which is 0 if it misses the interface, a bridge does not depend on θ. */
    void begin(double start, double target, double length, double localTime) {
        end = target;
        duration = length;
        totalLocalTime = localTime;
        localTimeToCome = localTime;
        time = 0;
        lastZero = 0;
        along = free ? start : 0;
        across = 0;
        if (free) {
            return;
        }
        if (localTime == 0 && start * target > 0) {
            beginMissing(start);
        } else {
            beginTouching(start);
        }
    }

    /** The cosine c between the two ends of the 3-d bridge has density ∝ exp(c·xy/T). */
    private void beginMissing(double start) {
        double concentration = start * end / duration;
        double versine = random.exponentialBelow(2 * concentration) / concentration;
        along = Math.abs(start) * (1 - versine);
        across = Math.abs(start) * Math.sqrt(Math.abs(versine * (2 - versine)));
    }

    /** The last zero is a mixture of a first passage and one in reversed time, with weights |end| and height. */
    private void beginTouching(double start) {
        double distance = Math.abs(end);
        height = Math.abs(start) + totalLocalTime;
        side = Math.copySign(1, start);
        double coin = random.uniform() * (height + distance) - distance;
        double passage = BridgePassage.firstPassage(
                Select.ifNegative(coin, height, distance), Select.ifNegative(coin, distance, height), duration, random);
        lastZero = Select.ifNegative(coin, passage, duration - passage);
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

        double first = across * kept + deviation * random.gaussian();
        double second = deviation * random.gaussian();
        double acrossSquared = first * first + second * second;
        across = Math.sqrt(acrossSquared);
        return Math.copySign(Math.sqrt(along * along + acrossSquared), end);
    }

    private double beforeLastZero(double next) {
        double step = next - time;
        double kept = (lastZero - next) / (lastZero - time);
        double previous = height;
        double variance = step * kept;
        double drifted = previous * kept + Math.sqrt(variance) * random.gaussian();
        height = Math.sqrt(drifted * drifted + 2 * variance * random.exponential());
        time = next;
        // The minimum m on the way solves (previous − m)(height − m) = step·E/2, with E conditioned on m > 0.
        double spread = 2 * step * random.exponentialBelow(2 * previous / step * height);
        double gap = previous - height;
        double minimum = Math.abs(previous + height - Math.sqrt(gap * gap + spread)) / 2;
        // A minimum below the local time to come is a visit to 0, after which the side is drawn anew.
        double margin = minimum - localTimeToCome;
        side = Select.ifNegative(margin, Math.copySign(1, upProbability - random.uniform()), side);
        localTimeToCome = Select.ifNegative(margin, minimum, localTimeToCome);
        return side * (height - localTimeToCome);
    }

    double localTimeSoFar() {
        return totalLocalTime - localTimeToCome;
    }

    double totalLocalTime() {
        return totalLocalTime;
    }
}
