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
 * What bounds a layer. A kind gives the walk its move and the solver its condition, each through {@link Cases}. The
 * other samplers name the kinds that they take and decline the rest.
 */
public sealed interface Junction extends Serializable {
    /** In x: a point, unless the junction has a tip or stands for a {@link ThinFeatures thin feature}. */
    Interval extent();

    /** For people. */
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
        T skew(Skew junction);

        T reflecting(Reflecting junction);

        T absorbing(Absorbing junction);

        T reactive(Reactive junction);

        T membrane(Membrane junction);

        T singular(Singular junction);

        T outOfReach(OutOfReach junction);
    }

    /** The model's interface of this index gains {@code scale} of local time, in X's units, for each unit of Y's. */
    record Gauge(int boundary, double scale) implements Serializable {}

    /** A point that a path leaves upward with probability (1 + β)/2. */
    sealed interface Skewed extends Junction {
        /** β at unit diffusion. */
        double skewness();

        List<Gauge> gauges();

        /** (1 ± β)/2, the probability that an excursion from here goes to a side. */
        default double share(Side side) {
            return (1 + side.sign() * skewness()) / 2;
        }
    }

    /** An interface, a kink, or a seam between two regions of one layer. */
    record Skew(Interval extent, double skewness, List<Gauge> gauges, String describe) implements Skewed {
        @Override
        public <T> T match(Cases<T> cases) {
            return cases.skew(this);
        }
    }

    /** A reflecting wall, or an interface with β = ±1 that no path can cross. */
    record Reflecting(Interval extent, Side side, List<Gauge> gauges) implements Skewed {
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

    /** A wall that reflects a path until a clock on its local time, at unit diffusion, rings at the rate {@code uptake}. */
    record Face(Reflecting mirror, double uptake) implements Serializable {
        /** From an outflow of rate × the density of X. The local time grows at half the density of Y. */
        static Face of(double x, Side side, List<Gauge> gauges, double rate, double sigma) {
            return new Face(new Reflecting(Interval.point(x), side, gauges), 2 * rate / sigma);
        }
    }

    /**
     * A wall that absorbs a path when the clock rings.
     *
     * @param instant if that is so soon that the wall is taken to absorb on arrival
     */
    record Reactive(Face face, boolean instant) implements Junction {
        @Override
        public Interval extent() {
            return face.mirror.extent;
        }

        @Override
        public String describe() {
            return "reactive wall (" + show(face.uptake) + " for each unit of local time"
                    + (instant ? ", so fast that it is taken as absorbing)" : ")");
        }

        @Override
        public <T> T match(Cases<T> cases) {
            return cases.reactive(this);
        }
    }

    /**
     * Two walls back to back. A path moves to the other when the clock of its own rings.
     *
     * @param skewness β at unit diffusion, were there no resistance
     */
    record Membrane(Face below, Face above, double skewness) implements Junction {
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

    /** An end of the working range where the model goes on. */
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
