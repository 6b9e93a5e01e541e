package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Attempt;
import java.io.Serializable;
import java.util.List;

/** The two ends of the working range as the schemes meet them. A scheme takes no other kinds of junction than these. */
record SchemeBoundaries(Junction lower, Junction upper) implements Serializable {
    /** More steps than this would take seconds for one draw. */
    private static final double MOST_STEPS = 1e8;

    static Attempt<SchemeBoundaries> of(List<Junction> junctions, double steps) {
        if (!(steps <= MOST_STEPS)) {
            return Attempt.declined("the step needs more than the limit of 1e8 steps a draw; take a larger one");
        }
        for (Junction junction : junctions) {
            if (!(junction instanceof Junction.SkewBrownian
                    || junction instanceof Junction.Absorbing
                    || junction instanceof Junction.Singular
                    || junction instanceof Junction.OutOfReach)) {
                return Attempt.declined("it takes no " + junction.describe());
            }
        }
        return Attempt.ready(new SchemeBoundaries(junctions.get(0), junctions.get(junctions.size() - 1)));
    }

    double x(Side side) {
        return side.pick(lower, upper).x();
    }

    /** False if the end reflects. At one that should be out of reach, sampling stops. */
    boolean absorb(Side side) {
        Junction end = side.pick(lower, upper);
        if (end instanceof Junction.OutOfReach) {
            throw Junction.leftRange(end.x());
        }
        return end instanceof Junction.Absorbing || (end instanceof Junction.Singular singular && singular.absorbs());
    }
}
