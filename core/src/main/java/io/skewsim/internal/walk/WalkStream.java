package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Start;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.Randomness;
import java.util.Arrays;

/** The walk's loop. A rejected move is proposed again from the same place and time. */
final class WalkStream extends PathStream {
    private final WalkSampler plan;
    private final Tables tables;
    private final Randomness random;
    private final Start start;
    private final Walker walker;
    private final InsideMoves insideMoves;
    private final InterfaceMoves interfaceMoves;

    WalkStream(WalkSampler plan, Randomness random, boolean localTime) {
        super(plan.times.length, localTime ? plan.tables.declaredInterfaces() : 0);
        this.plan = plan;
        this.random = random;
        tables = plan.tables;
        start = new Start(tables);
        walker = new Walker(tables, localTime);
        insideMoves = new InsideMoves(walker, random);
        interfaceMoves = new InterfaceMoves(walker, random);
    }

    @Override
    public void next() {
        Arrays.fill(walker.localTimes, 0);
        revive();
        walker.junction = Walker.INSIDE_A_LAYER;
        walker.y = start.draw(random);
        double[] times = plan.times;
        boolean alive = true;
        for (int i = 0; i < times.length; i++) {
            walker.timeLeft = times[i] - (i == 0 ? 0 : times[i - 1]);
            if (alive && survivesTimeLeft()) {
                positions[i] = tables.toX(walker.y);
            } else if (alive) {
                alive = false;
                absorb(
                        i,
                        times[i] - walker.timeLeft,
                        walker.junction == 0 ? 0 : 1,
                        tables.junction(walker.junction).x());
            }
            if (walker.localTimes.length > 0) {
                System.arraycopy(
                        walker.localTimes, 0, localTimes, i * walker.localTimes.length, walker.localTimes.length);
            }
        }
    }

    private boolean survivesTimeLeft() {
        while (walker.timeLeft > 0) {
            if (walker.junction == Walker.INSIDE_A_LAYER) {
                moveInside(plan.zones[plan.zoneLocator.rank(walker.y)]);
            } else if (plan.balls[walker.junction] != null) {
                moveFromInterface(plan.balls[walker.junction]);
            } else if (tables.junction(walker.junction).kind() == Junction.Kind.ABSORBING) {
                return false;
            } else {
                throw Tables.leftRange(tables.junction(walker.junction).x());
            }
        }
        return true;
    }

    private void moveInside(Zone zone) {
        if (walker.y <= zone.lower || walker.y >= zone.upper) {
            int side = walker.y <= zone.lower ? 0 : 1;
            walker.move(0, zone.ends[side], zone.endJunctions[side]);
            return;
        }
        count(Work.MOVES, 1);
        do {
            count(Work.MOVE_PROPOSALS, 1);
        } while (!insideMoves.propose(zone));
    }

    private void moveFromInterface(Ball ball) {
        count(Work.MOVES, 1);
        do {
            count(Work.MOVE_PROPOSALS, 1);
        } while (!interfaceMoves.propose(ball));
    }
}
