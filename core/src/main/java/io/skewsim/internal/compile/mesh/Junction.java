package io.skewsim.internal.compile.mesh;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.SamplingException;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.compile.singular.SingularityDiagnosis;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.List;

/**
 * A point that a path feels, or an end of the working range; a layer lies between each two. Each kind gives the walk
 * its move and the solver its condition, through {@link Cases}. The other samplers name the kinds that they take and
 * decline the rest.
 */
public sealed interface Junction extends Serializable {
    /**
     * The extent in x. It is a point, unless the junction has a tip or stands for a {@link ThinFeatures thin feature}.
     */
    Interval extent();

    /** The junction in words, as {@code explain} prints it. */
    String describe();

    <T> T match(Cases<T> cases);

    default double x() {
        return extent().middle();
    }

    /** The estimated probability that a path needs the line beyond it. */
    default double escapeProbability() {
        return 0;
    }

    /** One method for each kind. */
    interface Cases<T> {
        T twoSided(TwoSided junction);

        T reflecting(Reflecting junction);

        T absorbing(Absorbing junction);

        T reactive(Reactive junction);

        T membrane(Membrane junction);

        T singular(Singular junction);

        T outOfReach(OutOfReach junction);
    }

    /**
     * Converts local time at a junction: for each unit that Y gathers there, X gathers {@code factor} at the model's
     * interface of the given index.
     */
    record LocalTimeScale(int interfaceIndex, double factor) implements Serializable {}

    /**
     * A junction at which the path is a skew Brownian motion: each excursion goes upward with probability (1 + β)/2.
     */
    sealed interface SkewBrownian extends Junction {
        /** β at unit diffusion. */
        double skewness();

        List<LocalTimeScale> localTimeScales();

        /** (1 ± β)/2, the probability that an excursion from here goes to a side. */
        default double share(Side side) {
            return (1 + side.sign() * skewness()) / 2;
        }
    }

    /** A junction with a region on both sides: an interface, a kink, or a change in the origin of y within a layer. */
    record TwoSided(Interval extent, double skewness, List<LocalTimeScale> localTimeScales, String describe)
            implements SkewBrownian {
        @Override
        public <T> T match(Cases<T> cases) {
            return cases.twoSided(this);
        }
    }

    /** A reflecting wall, or an interface with β = ±1 that no path can cross. */
    record Reflecting(Interval extent, Side side, List<LocalTimeScale> localTimeScales) implements SkewBrownian {
        @Override
        public double skewness() {
            return -side.sign();
        }

        @Override
        public String describe() {
            return "reflecting";
        }

        @Override
        public <T> T match(Cases<T> cases) {
            return cases.reflecting(this);
        }
    }

    /** A wall at which a path ends. */
    record Absorbing(Interval extent, Side side) implements Junction {
        @Override
        public String describe() {
            return "absorbing wall";
        }

        @Override
        public <T> T match(Cases<T> cases) {
            return cases.absorbing(this);
        }
    }

    /**
     * An elastic wall. It reflects a path until a clock on the local time of Y rings, which it does at the rate
     * {@code uptake}.
     */
    record ElasticWall(Reflecting mirror, double uptake) implements Serializable {
        /**
         * The wall whose outflow is {@code rate} times the density of X. That density is the density of Y over σ, and
         * the mean local time grows at half the density of Y, so the uptake is 2·rate/σ.
         */
        static ElasticWall of(double x, Side side, List<LocalTimeScale> localTimeScales, double rate, double sigma) {
            return new ElasticWall(new Reflecting(Interval.point(x), side, localTimeScales), 2 * rate / sigma);
        }
    }

    /**
     * An elastic wall that absorbs a path when its clock rings.
     *
     * @param instant whether the clock rings so soon that the wall is taken to absorb on arrival
     */
    record Reactive(ElasticWall elasticWall, boolean instant) implements Junction {
        @Override
        public Interval extent() {
            return elasticWall.mirror.extent;
        }

        @Override
        public String describe() {
            return "reactive wall (" + show(elasticWall.uptake) + " for each unit of local time"
                    + (instant ? ", so fast that it is taken as absorbing)" : ")");
        }

        @Override
        public <T> T match(Cases<T> cases) {
            return cases.reactive(this);
        }
    }

    /**
     * Two elastic walls back to back. A path crosses to the other side when the clock of its own side rings.
     *
     * @param skewness β at unit diffusion, were there no resistance
     */
    record Membrane(ElasticWall below, ElasticWall above, double skewness) implements Junction {
        @Override
        public Interval extent() {
            return below.mirror.extent;
        }

        @Override
        public String describe() {
            return "membrane (crossed upward " + show(below.uptake) + " and downward " + show(above.uptake)
                    + " times for each unit of local time)";
        }

        @Override
        public <T> T match(Cases<T> cases) {
            return cases.membrane(this);
        }
    }

    /** An end where σ vanishes or blows up, or the drift has a pole. It absorbs only if it is reached. */
    record Singular(SingularTip tip, boolean absorbs) implements Junction {
        @Override
        public Interval extent() {
            return tip.span();
        }

        @Override
        public double x() {
            return tip.end();
        }

        /** The mass of live paths within a distance of the end goes as this power of it. */
        public double massPower() {
            return (1 - tip.noisePower()) * (absorbs ? 2 : tip.dimension());
        }

        @Override
        public String describe() {
            return "singular end " + SingularityDiagnosis.dimension(tip.dimension()) + ", which "
                    + SingularityDiagnosis.reach(tip.isReached())
                    + (!tip.isReached() ? "" : absorbs ? " and absorbs" : " and reflects")
                    + (tip.isRough() ? "; phi is unbounded there, so moves near it are short" : "");
        }

        @Override
        public <T> T match(Cases<T> cases) {
            return cases.singular(this);
        }
    }

    /** An end of the working range beyond which the model goes on, but a path is negligibly likely to. */
    record OutOfReach(Interval extent, double escapeProbability) implements Junction {
        @Override
        public String describe() {
            return "end of the working range";
        }

        @Override
        public <T> T match(Cases<T> cases) {
            return cases.outOfReach(this);
        }
    }

    static List<Singular> singularAmong(List<Junction> junctions) {
        return junctions.stream()
                .filter(Singular.class::isInstance)
                .map(Singular.class::cast)
                .toList();
    }

    static SamplingException leftRange(double x) {
        return new SamplingException("a path left the working range at x = " + show(x)
                + "; nothing was clamped. With a discretised method take a smaller step; "
                + ModelAdvice.changingTheLaw("a wall there"));
    }
}
