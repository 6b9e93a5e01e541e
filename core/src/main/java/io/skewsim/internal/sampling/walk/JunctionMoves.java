package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.sampling.path.Fate;

/** The move of each kind of junction, for the one of a given index in the chain. */
record JunctionMoves(Chain chain, int index, Planning planning) implements Junction.Cases<Move> {
    @Override
    public Move skew(Junction.Skew junction) {
        return ball(junction);
    }

    @Override
    public Move reflecting(Junction.Reflecting junction) {
        return ball(junction);
    }

    private Move ball(Junction.Skewed junction) {
        return new BallPlanner(planning, chain.regionCount() + 1).plan(index, chain.fork(index, junction));
    }

    @Override
    public Move absorbing(Junction.Absorbing junction) {
        return new Ending(Fate.absorbed(junction.side()));
    }

    @Override
    public Move singular(Junction.Singular junction) {
        return new RadialPlanner(planning, chain, index, junction).plan();
    }

    @Override
    public Move outOfReach(Junction.OutOfReach junction) {
        return (path, variates) -> {
            throw Junction.leftRange(junction.x());
        };
    }
}
