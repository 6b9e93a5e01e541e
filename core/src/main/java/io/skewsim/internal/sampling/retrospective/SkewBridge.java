package io.skewsim.internal.sampling.retrospective;

import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.sampling.variate.BlockRandom;

/**
 * Step 3 without rejection: a skew bridge, revealed at increasing times. If it misses 0, |Y| is a Bessel(3) bridge.
 *
 * <p>If it touches 0 with the local time ℓ, take a Bessel(3) bridge from |start| + ℓ + |end| down to 0. As its running minimum falls
 * through those three lengths in turn, the path comes down to 0, gathers its local time, and rises to its end. The height of the bridge
 * above that minimum is added to |Y| throughout. See docs/methods/retrospective.md.
 */
final class SkewBridge {
    private final double upProbability;
    private final boolean free;
    private final BlockRandom random;

    private double duration;
    private double end;
    private double time;
    private boolean touches;
    private double side;
    private double totalLocalTime;
    private double localTimeToCome;

    /** The Bessel(3) bridge of a path that touches 0, and its running minimum. */
    private double height;

    private double lowest;

    /** The 3-d Brownian bridge whose norm is |Y| on a path that misses 0: its component toward the end, and the norm of the other two. */
    private double along;

    private double across;

    /** With no interface it is a plain Brownian bridge. */
    SkewBridge(boolean hasInterface, double skewness, BlockRandom random) {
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
        touches = !free && !(localTime == 0 && start * target > 0);
        if (touches) {
            height = Math.abs(start) + localTime + Math.abs(target);
            lowest = height;
            side = Math.copySign(1, start);
        } else if (free) {
            along = start;
        } else {
            beginMissing(start);
        }
    }

    /** The cosine c between the two ends of the 3-d bridge has density ∝ exp(c·xy/T). */
    private void beginMissing(double start) {
        double concentration = start * end / duration;
        double versine = random.exponentialBelow(2 * concentration) / concentration;
        along = Math.abs(start) * (1 - versine);
        across = Math.abs(start) * Math.sqrt(Math.abs(versine * (2 - versine)));
    }

    /** The position at a time after the last one asked for and before the end. */
    double advanceTo(double next) {
        double step = next - time;
        double kept = (duration - next) / (duration - time);
        time = next;
        return touches ? advanceTouching(step, kept) : advanceMissing(step, kept);
    }

    private double advanceMissing(double step, double kept) {
        double deviation = Math.sqrt(step * kept);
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

    private double advanceTouching(double step, double kept) {
        double previous = height;
        double variance = step * kept;
        double drifted = previous * kept + Math.sqrt(variance) * random.gaussian();
        height = Math.sqrt(drifted * drifted + 2 * variance * random.exponential());
        // The minimum m on the way solves (previous − m)(height − m) = step·E/2, with E conditioned on m > 0.
        double spread = 2 * step * random.exponentialBelow(2 * previous / step * height);
        double gap = previous - height;
        double minimum = Math.abs(previous + height - Math.sqrt(gap * gap + spread)) / 2;
        double descent = minimum - lowest;
        lowest = Branchless.ifNegative(descent, minimum, lowest);
        double beforeRise = lowest - Math.abs(end);
        double beforeZero = beforeRise - totalLocalTime;
        localTimeToCome =
                Branchless.ifNegative(beforeRise, 0, Branchless.ifNegative(beforeZero, beforeRise, totalLocalTime));
        // A new minimum after the fall is a visit to 0, which draws the side anew, unless the rise has begun.
        double drawn = Branchless.ifNegative(beforeZero, upProbability - random.uniform(), side);
        side = Branchless.ifNegative(beforeRise, end, Branchless.ifNegative(descent, drawn, side));
        return Math.copySign(height - lowest + Math.abs(beforeRise - localTimeToCome), side);
    }

    double localTimeSoFar() {
        return totalLocalTime - localTimeToCome;
    }

    double totalLocalTime() {
        return totalLocalTime;
    }
}
