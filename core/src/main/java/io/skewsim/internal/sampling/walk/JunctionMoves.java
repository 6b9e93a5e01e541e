package io.skewsim.internal.sampling.walk;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.junction.AbsorbingMove;
import io.skewsim.internal.sampling.walk.junction.ElasticBoundary;
import io.skewsim.internal.sampling.walk.junction.MembraneMove;
import io.skewsim.internal.sampling.walk.move.Move;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes the move of the junction of a given index, with one case for each kind of junction. */
record JunctionMoves(UnitDiffusion diffusion, int index, Maker maker) implements Junction.Cases<Move> {
    /**
     * Makes the two moves from which those of all kinds are built. A walk under a forcing has its own forms of them.
     */
    interface Maker {
        Move ball(int index, SkewPoint skewPoint, Optional<ElasticBoundary> elastic);

        Move radial(int index, Junction.Singular end);
    }

    /** Returns the moves of all the junctions, by index. */
    static Move[] of(UnitDiffusion diffusion, Maker maker) {
        return IntStream.rangeClosed(0, diffusion.regionCount())
                .mapToObj(i -> diffusion.junction(i).match(new JunctionMoves(diffusion, i, maker)))
                .toArray(Move[]::new);
    }

    @Override
    public Move twoSided(Junction.TwoSided junction) {
        return ball(junction);
    }

    @Override
    public Move reflecting(Junction.Reflecting junction) {
        return ball(junction);
    }

    private Move ball(Junction.SkewBrownian junction) {
        return maker.ball(index, diffusion.skewPoint(index, junction), Optional.empty());
    }

    @Override
    public Move reactive(Junction.Reactive junction) {
        Side side = junction.elasticWall().mirror().side();
        return junction.instant()
                ? new AbsorbingMove(Fate.absorbed(side))
                : ball(junction.elasticWall(), side.opposite(), Fate.absorbed(side));
    }

    @Override
    public Move membrane(Junction.Membrane junction) {
        return new MembraneMove(
                ball(junction.below(), Side.UPPER, Fate.ALIVE), ball(junction.above(), Side.LOWER, Fate.ALIVE), index);
    }

    /** Makes the move from an elastic boundary, whose ring leaves the path on a given side with a given fate. */
    private Move ball(Junction.ElasticWall elasticWall, Side onto, Fate fate) {
        SkewPoint skewPoint = diffusion.skewPoint(index, elasticWall.mirror());
        double rounding =
                Math.ulp(skewPoint.side(elasticWall.mirror().side().opposite()).origin());
        if (!(elasticWall.uptake() * rounding <= Exactness.TOLERANCE / 10)) {
            throw new InvalidInputException("the rate or permeability at x = "
                    + NumberText.show(elasticWall.mirror().x())
                    + " is too great for double precision. An absorbing wall is the limit of a reactive one");
        }
        return maker.ball(
                index,
                skewPoint,
                Optional.of(new ElasticBoundary(elasticWall.uptake(), index, skewPoint.side(onto), fate)));
    }

    @Override
    public Move absorbing(Junction.Absorbing junction) {
        return new AbsorbingMove(Fate.absorbed(junction.side()));
    }

    @Override
    public Move singular(Junction.Singular junction) {
        return maker.radial(index, junction);
    }

    @Override
    public Move outOfReach(Junction.OutOfReach junction) {
        return (path, variates) -> {
            throw Junction.leftRange(junction.x());
        };
    }
}
