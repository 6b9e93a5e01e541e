package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.TermTable;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage.Hit;
import io.skewsim.internal.sampling.walk.move.IntervalProposal;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;

/**
 * The move from inside a region under a forcing. Beside a moving wall W it is made in the frame of that wall, so that
 * an exit at that end is the exact first passage. It keeps the bounds of the move under way, so it is for one thread.
 *
 * <p>Reference: Brownian motion with the constant drift c that the path has now. That is b₀, or b₀ − W′ in a wall's
 * frame.
 *
 * <p>Stopping rule: the first of a ring, a time limit and the exit from an interval.
 *
 * <p>Weight: e^D, times 1 − φ/λ after a ring, with D and φ from {@link ForcedWeight}. In a wall's frame, let u be the
 * travel and ω the change in W′. Then D gains −ωu, and φ gains ω²/2 − cω − W″u.
 *
 * <p>See docs/methods/time.md, on moves.
 */
public final class ForcedIntervalMove {
    /** The time limit, in units of the time that noise and drift take to cover the radius. */
    private static final double LIMIT = 1.3;

    /**
     * An interval that does not follow a wall stops short of it, by as far as the wall can come within the time limit.
     * That limit is at most this many times the squared gap g². So an exit leaves a gap of about the wall's speed times
     * the limit, which is of the order of g², and a few moves close it to rounding.
     */
    private static final double SQUARED_GAPS = 64;

    /** A path has reached a moving wall once the gap is this share of the scale of y. */
    private static final double ROUNDING = 0x1p-44;

    private final MoveWorkspace workspace;
    final ThinningClock thinning = new ThinningClock();
    private final IntervalSum phi = new IntervalSum();
    /** Bounds −W″u. */
    private final IntervalSum pull = new IntervalSum();

    /**
     * By {@link Side#index}: the distance to the wall or junction, a bound on how fast that shrinks, and the distance
     * to the interval's end.
     */
    private final double[] gaps = new double[2];

    private final double[] closing = new double[2];
    final double[] rooms = new double[2];

    private UnitDiffusion diffusion;

    /** The wall that the interval follows, or null. */
    Side frame;

    private double frameSpeed;
    private double frameStart;
    private double drift;
    double limit;
    /** Bounds the log weight, without the factor of a ring. */
    double rise;

    ForcedIntervalMove(MoveWorkspace workspace) {
        this.workspace = workspace;
    }

    public void advance(PathState path, UnitDiffusion within, TermTable table, MoveVariates variates) {
        diffusion = within;
        Region region = diffusion.region(path.region);
        for (int i = 0; i < gaps.length; i++) {
            Side side = i == 0 ? Side.LOWER : Side.UPPER;
            boolean moves = workspace.hasMovingWall(diffusion, path.region, side);
            gaps[i] = side.sign() * ((moves ? workspace.wall(side, 0) : region.end(side)) - path.y);
            if (gaps[i]
                    <= (moves
                            ? ROUNDING * Math.abs(path.y)
                                    + ROUNDING * Math.min(region.width(), Math.sqrt(diffusion.horizon()))
                            : 0)) {
                variates.random.retry();
                double y = path.y;
                arrive(path, side, 0);
                if (moves && workspace.isInstant()) { // the wall sweeps over the path, which stays where it is
                    path.y = y;
                }
                return;
            }
        }
        workspace.boxes[0].anchor(table, path.y);
        while (!tryBounds(path)) {
            variates.random.retry();
        }
        while (!accepts(path, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    /** Puts the path on the wall or junction at one side of its region. A moving wall absorbs it. */
    private void arrive(PathState path, Side side, double elapsed) {
        boolean moves = workspace.hasMovingWall(diffusion, path.region, side);
        path.move(
                elapsed,
                moves
                        ? workspace.wall(side, elapsed)
                        : diffusion.region(path.region).end(side),
                path.region + side.index());
        if (moves) {
            path.fate = Fate.absorbed(side);
        }
    }

    /** Bounds a move of the size that last suited, and returns whether those bounds are tight enough to use. */
    private boolean tryBounds(PathState path) {
        ForcedWeight box = workspace.boxes[0];
        double radius = workspace.inRegion.upTo(
                Math.abs(box.drift) * path.timeLeft + AdaptiveRadius.DEVIATIONS * Math.sqrt(path.timeLeft));
        limit = Math.min(path.timeLeft, LIMIT * radius * radius / (1 + Math.abs(box.drift) * radius));
        Side near = gaps[0] < gaps[1] ? Side.LOWER : Side.UPPER;
        // The extremes of a path are known only in a frame that stands still.
        boolean follows = path.extremes == null
                && workspace.hasMovingWall(diffusion, path.region, near)
                && gaps[near.index()] < radius + limit * workspace.speedToward(near.opposite(), near, limit);
        frame = follows ? near : null;
        frameSpeed = follows ? workspace.value(workspace.forcing.speed(frame), 0) : 0;
        frameStart = follows ? workspace.wall(frame, 0) : 0;
        drift = box.drift - frameSpeed;
        double longest = limit;
        for (int i = 0; i < gaps.length; i++) {
            Side side = i == 0 ? Side.LOWER : Side.UPPER;
            double speed = side == frame
                    ? 0
                    : (follows ? workspace.speedToward(side, frame, longest) : 0)
                            + (workspace.hasMovingWall(diffusion, path.region, side)
                                    ? workspace.speedToward(side.opposite(), side, longest)
                                    : 0);
            closing[i] = Math.max(0, speed);
            if (speed > 0) {
                limit = Math.min(
                        limit,
                        Math.max((gaps[i] - radius) / speed, gaps[i] * Math.min(0.5 / speed, SQUARED_GAPS * gaps[i])));
            }
        }
        rooms[0] = Math.min(radius, gaps[0] - closing[0] * limit);
        rooms[1] = Math.min(radius, gaps[1] - closing[1] * limit);
        double width = rooms[0] + rooms[1];
        limit = Math.min(limit, width * width / 2);

        box.enclose(
                -rooms[0] - (follows ? limit * Math.max(0, workspace.speedToward(Side.LOWER, frame, limit)) : 0),
                rooms[1] + (follows ? limit * Math.max(0, workspace.speedToward(Side.UPPER, frame, limit)) : 0),
                limit);
        rise = box.rise(0);
        phi.set(box.phi.lower, box.phi.upper);
        if (follows) {
            double least = workspace.leastSlope(workspace.forcing.speed(frame));
            double most = workspace.mostSlope(workspace.forcing.speed(frame));
            pull.set(0, 0).add(-most, -least, -rooms[0], rooms[1]);
            rise += limit * pull.upper;
            phi.add(pull.lower, pull.upper).addParabola(-drift, limit * Math.min(0, least), limit * Math.max(0, most));
        }
        thinning.choose(phi.lower, phi.upper + box.killing.upper, 2 / limit);
        return workspace.inRegion.suits(radius, rise, (phi.width() + box.killing.width()) * limit);
    }

    private boolean accepts(PathState path, BlockRandom random) {
        double ringTime = thinning.next(random);
        double t = Math.min(ringTime, limit);
        double travel = drift * t + Math.sqrt(t) * random.gaussian();
        double level = thinning.ceiling * random.uniform();
        Hit hit = IntervalProposal.drawExit(rooms[0], rooms[1], travel, t, random);
        Side exit = hit == Hit.NEITHER ? null : hit == Hit.LOWER ? Side.LOWER : Side.UPPER;
        boolean isRing = exit == null && ringTime < limit;
        if ((!isRing && level >= 1) || (exit == null && !IntervalProposal.endsInside(rooms[0], rooms[1], travel))) {
            return false;
        }
        if (exit != null) {
            t = IntervalProposal.drawExitTime(hit, rooms[0], rooms[1], travel, t, random);
            travel = exit.sign() * rooms[exit.index()];
        }
        ForcedWeight box = workspace.boxes[0];
        double y = path.y + travel + (frame == null ? 0 : workspace.wall(frame, t) - frameStart);
        box.weigh(y, t);
        double potential = box.potentialThere;
        double phiThere = box.phiThere;
        if (frame != null) {
            double faster = workspace.value(workspace.forcing.speed(frame), t) - frameSpeed;
            potential -= faster * travel;
            phiThere += faster * (faster / 2 - drift) - workspace.slope(workspace.forcing.speed(frame), t) * travel;
        }
        if ((isRing && level >= thinning.weight(phiThere)) || !ThinningClock.passes(potential, rise, random)) {
            return false;
        }
        if (path.extremes != null) {
            IntervalProposal.drawExtremes(
                    hit, path.extremes, path.region, path.y, y, t, path.y - rooms[0], path.y + rooms[1]);
        }
        if (exit != null && isOnTheBoundary(path, exit)) {
            if (path.extremes != null && !workspace.hasMovingWall(diffusion, path.region, exit)) {
                path.extremes.reach(
                        exit, path.region, diffusion.region(path.region).end(exit));
            }
            arrive(path, exit, t);
            return true;
        }
        path.move(t, y, PathState.INSIDE);
        if (isRing && thinning.kills(box.killingThere, random)) {
            path.die();
        }
        return true;
    }

    /** Whether an end of the interval is the wall or junction itself, throughout the move. */
    private boolean isOnTheBoundary(PathState path, Side side) {
        return rooms[side.index()] == gaps[side.index()]
                && (frame == null ? !workspace.hasMovingWall(diffusion, path.region, side) : frame == side);
    }
}
