package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.time.Field;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.Randomness;
import java.util.List;

/**
 * The move from a junction under a forcing, as an {@link Excursion}. Its θ varies, so a clock on the local time thins it as the
 * clock in time does φ.
 *
 * @param uptake null unless the junction is a face
 */
record DrivenBall(Chain chain, List<Field> fields, Excursion excursion, Uptake.Terms uptake) implements Move {

    @Override
    public void advance(PathState path, Variates variates) {
        Scales scales = variates.moment.scales;
        Randomness random = variates.random;
        scales.anchor(this);
        while (!scales.designs(path)) {
            random.retry();
        }
        Excursion.End end;
        while (true) {
            double t = Math.min(scales.limit, scales.inTime.next(random));
            end = excursion.propose(
                    path, scales.radius, scales.limit, t, scales.onLocalTime.next(random), scales, variates);
            if (end != Excursion.End.REJECTED) {
                break;
            }
            variates.countRejection();
        }
        variates.countMove();
        if (end == Excursion.End.RING && scales.inTime.kills(scales.deaths, random)) {
            path.die();
        } else if (end == Excursion.End.RETURN && scales.onLocalTime.kills(scales.deaths, random)) {
            uptake.take(path);
        }
    }

    /** The bounds and weights of the move under way. For one thread. */
    static final class Scales implements Excursion.Weigher {

        private final Moment now;
        private final Rings inTime = new Rings();
        private final Rings onLocalTime = new Rings();
        private final Enclosure theta = new Enclosure();

        private DrivenBall ball;
        private Fork fork;
        private double radius;
        private double limit;
        private double rise;

        /** The rate of killing, or of uptake, at the ring that was last weighed. */
        private double deaths;

        Scales(Moment now) {
            this.now = now;
        }

        private void anchor(DrivenBall at) {
            ball = at;
            fork = at.excursion.fork();
            for (int i = 0; i < 2; i++) {
                Flank flank = i == 0 ? fork.below() : fork.above();
                now.boxes[i].anchor(at.fields.get(flank.regionIndex()), flank.origin());
            }
        }

        private boolean designs(PathState path) {
            radius = now.atJunction.upTo(Radius.DEVIATIONS * Math.sqrt(path.timeLeft));
            double longest = Math.min(path.timeLeft, radius * radius);
            limit = longest;
            for (int i = 0; i < 2; i++) {
                Flank flank = i == 0 ? fork.below() : fork.above();
                if (fork.share(flank.side()) > 0) {
                    keepClear(flank, longest);
                }
            }
            limit = Math.min(limit, radius * radius);
            rise = 0;
            theta.set(0, 0);
            double leastPhi = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            double idle = 0;
            for (int i = 0; i < 2; i++) {
                Side side = i == 0 ? Side.LOWER : Side.UPPER;
                double share = side.sign() * fork.share(side);
                Box box = now.boxes[i];
                if (share != 0) {
                    box.enclose((i - 1) * radius, i * radius, limit);
                    rise = Math.max(rise, box.rise(box.drift));
                    theta.add(share, share, box.drift + box.change.lower, box.drift + box.change.upper);
                    double base = box.drift * box.drift / 2;
                    leastPhi = Math.min(leastPhi, box.phi.lower + base);
                    most = Math.max(most, box.phi.upper + base + box.killing.upper);
                    idle = Math.max(idle, box.phi.width() + box.killing.width());
                }
            }
            inTime.choose(leastPhi, most, 3 / limit);
            int slowness = now.clock.slowness();
            double uptake = ball.uptake == null
                    ? 0
                    : ball.uptake.rate() * (now.value(slowness, 0) + limit * Math.max(0, now.mostSlope(slowness)));
            onLocalTime.choose(theta.lower, theta.upper + uptake, Math.sqrt(3 / limit + 2 * inTime.rate));
            return now.atJunction.suits(radius, rise, idle * limit / 3);
        }

        /** Of the next junction, or of all the places that a wall has within the time limit. */
        private void keepClear(Flank flank, double longest) {
            Side side = flank.side();
            if (!now.isBounded(ball.chain, flank.regionIndex(), side)) {
                radius = Math.min(radius, flank.length());
                return;
            }
            double gap = Math.max(Math.ulp(flank.origin()), flank.sign() * (now.wall(side, 0) - flank.origin()));
            double speed = Math.max(0, now.speedToward(side.opposite(), side, longest));
            limit = Math.min(limit, gap / 2 / speed);
            radius = Math.min(radius, gap - speed * limit);
        }

        @Override
        public Flank lastSide(Randomness random) {
            return random.uniform() < fork.share(Side.UPPER) ? fork.above() : fork.below();
        }

        @Override
        public boolean accepts(
                Flank last, double distance, double localTime, double duration, Excursion.End end, Randomness random) {
            double level = Math.max(inTime.ceiling, onLocalTime.ceiling) * random.uniform();
            if (end == Excursion.End.RETURN) {
                deaths = ball.uptake == null ? 0 : ball.uptake.rate() * now.value(now.clock.slowness(), duration);
                return level < onLocalTime.weight(outflow(fork.below(), duration) + outflow(fork.above(), duration))
                        && Rings.passes(0, rise, random);
            }
            Box box = now.boxes[last.side().index()];
            box.weigh(last.y(distance), duration);
            deaths = box.killingThere;
            return level < (end == Excursion.End.RING ? inTime.weight(box.phiThere + box.drift * box.drift / 2) : 1)
                    && Rings.passes(box.potentialThere + box.drift * last.sign() * distance, rise, random);
        }

        /** One side's part of θ. */
        private double outflow(Flank flank, double elapsed) {
            Box box = now.boxes[flank.side().index()];
            box.weigh(flank.origin(), elapsed);
            return flank.sign() * fork.share(flank.side()) * box.driftThere;
        }
    }
}
