package io.skewsim.internal.sampling.walk;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Numbers;
import io.skewsim.internal.numeric.Side;
import java.util.Optional;

/** The move of each kind of junction, for the one of a given index in the chain. */
record JunctionMoves(Chain chain, int index, Planning planning, boolean extremes) implements Junction.Cases<Move> {
    @Override
    public Move skew(Junction.Skew junction) {
        return ball(junction);
    }

    @Override
    public Move reflecting(Junction.Reflecting junction) {
        return ball(junction);
    }

    private Move ball(Junction.Skewed junction) {
        return ball(chain.fork(index, junction), Optional.empty());
    }

    /** A path that stays at a face has the further weight e^(−γL), as if θ were that much greater. */
    private Move ball(Fork fork, Optional<Uptake.Terms> uptake) {
        Fork staying = uptake.map(
                        terms -> new Fork(fork.junction(), fork.below(), fork.above(), fork.theta() + terms.rate()))
                .orElse(fork);
        Ball ball = new BallPlanner(planning, chain.regionCount() + 1, uptake).plan(index, staying);
        return extremes ? new ExcursionPlanner(planning, fork).plan(ball, index, uptake) : ball;
    }

    @Override
    public Move reactive(Junction.Reactive junction) {
        Side side = junction.face().mirror().side();
        return junction.instant()
                ? new Ending(Fate.absorbed(side))
                : ball(junction.face(), side.opposite(), Fate.absorbed(side));
    }

    @Override
    public Move membrane(Junction.Membrane junction) {
        return new TwoFaces(
                ball(junction.below(), Side.UPPER, Fate.ALIVE), ball(junction.above(), Side.LOWER, Fate.ALIVE), index);
    }

    private Move ball(Junction.Face face, Side onto, Fate fate) {
        Fork fork = chain.fork(index, face.mirror());
        double rounding = Math.ulp(fork.flank(face.mirror().side().opposite()).origin());
        if (!(face.uptake() * rounding <= Exactness.TOLERANCE / 10)) {
            throw new InvalidInputException("the rate or permeability at x = "
                    + Numbers.show(face.mirror().x())
                    + " is too great for double precision. An absorbing wall is the limit of a reactive one");
        }
        return ball(fork, Optional.of(new Uptake.Terms(face.uptake(), index, fork.flank(onto), fate)));
    }

    @Override
    public Move absorbing(Junction.Absorbing junction) {
        return new Ending(Fate.absorbed(junction.side()));
    }

    @Override
    public Move singular(Junction.Singular junction) {
        RadialPlanner planner = new RadialPlanner(planning, chain, index, junction);
        return extremes ? planner.withExtremes() : planner.plan();
    }

    @Override
    public Move outOfReach(Junction.OutOfReach junction) {
        return (path, variates) -> {
            throw Junction.leftRange(junction.x());
        };
    }
}
