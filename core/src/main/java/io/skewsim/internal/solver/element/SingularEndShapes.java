package io.skewsim.internal.solver.element;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;

/**
 * The {@link GalerkinSystem weak form} on the element at a singular end of dimension δ, where σ goes as distance^γ and
 * the density as a power that no polynomial follows. Its coordinate is ζ = (distance/width)^(2−2γ), which goes as y².
 *
 * <p>The mass is ζ^ν·g(ζ) dζ and the test functions are ζ^μ·g(ζ), with g a polynomial. These are the powers of a
 * squared Bessel process: ν = 0 and μ = 1 − δ/2 where the end absorbs, and otherwise ν = δ/2 − 1 and μ = 0. The node at
 * the end is held at 0. Its test function is 1 − ζ^μ, so the residual of its equation is the mass absorbed.
 */
final class SingularEndShapes implements ShapeFunctions {
    /**
     * Gauss rules cover intervals that halve toward the end until ζ has fallen by this factor; one point takes the
     * rest.
     */
    private static final double INNERMOST = 0x1p-30;

    /** Once ν is above this, the mass lies in so small a part of the element that a straight line fits g there. */
    private static final double HIGH_POWER = 150;

    /** The formulas are read no nearer to the end than this share of the element. */
    private static final double NEAREST = 1e-100;

    private interface Points {
        void accept(double zeta, double weight);
    }

    private final SingularTip tip;
    private final FluxForm flux;
    private final Basis rule;
    private final int order;
    private final int layer;

    /**
     * The degree of g. The element is short, so half the usual order does. With a large ν even that is ill-conditioned.
     */
    private final int degree;

    private final double width;
    private final double zetaPower;
    private final double nu;
    private final double mu;

    /** σ² over its leading power of distance/width, at the end. */
    private final double leadingVariance;

    SingularEndShapes(Element element, Junction.Singular end, FluxForm flux, Basis basis) {
        this.flux = flux;
        tip = end.tip();
        order = basis.order;
        layer = element.layer();
        rule = basis;
        width = element.span().width();
        zetaPower = 2 - 2 * tip.noisePower();
        nu = end.absorbs() ? 0 : tip.dimension() / 2 - 1;
        mu = end.absorbs() ? 1 - tip.dimension() / 2 : 0;
        degree = Math.min(order / 2, 1 + (int) (HIGH_POWER / (1 + Math.abs(nu))));
        leadingVariance = Math.pow(tip.sigma(width) / tip.shape(width), 2);
    }

    /** Integrates ζ^power times a smooth function. The last point is exact for ζ^power and ζ^(power+1). */
    private void integrate(double from, double to, double power, Points points) {
        double upper = to;
        for (; upper > Math.max(from, INNERMOST * to); upper /= 2) {
            double radius = (upper - Math.max(from, upper / 2)) / 2;
            for (int q = 0; q < rule.points.length; q++) {
                points.accept(upper - radius * (1 - rule.points[q]), radius * rule.weights[q]);
            }
        }
        if (upper > from) {
            double mean = (power + 1) / (power + 2);
            points.accept(
                    upper * mean,
                    upper * (1 - Math.pow(from / upper, power + 1)) / (power + 1) / Math.pow(mean, power));
        }
    }

    /** The element's number for the function that is so many from the singular end. */
    private int index(int fromEnd) {
        return tip.side().pick(fromEnd, order - fromEnd);
    }

    /**
     * The values of g, and of ζ·g′, for each function. g is 0 for the end's node, 1 for the other node, and (1 −
     * ζ)·Pₖ(2ζ − 1) between them, with Pₖ a Legendre polynomial.
     */
    private double[][] polynomials(double zeta) {
        double[] legendre = Basis.legendre(2 * zeta - 1, order);
        double[] slopes = new double[order];
        double[][] g = new double[2][order + 1];
        for (int k = 0; k < degree; k++) {
            slopes[k] = k == 0 ? 0 : (k < 2 ? 0 : slopes[k - 2]) + (2 * k - 1) * legendre[k - 1];
            g[0][index(k + 1)] = (1 - zeta) * legendre[k];
            g[1][index(k + 1)] = zeta * (2 * (1 - zeta) * slopes[k] - legendre[k]);
        }
        g[0][index(order)] = 1;
        return g;
    }

    /** The distance in x from the end. */
    private double gap(double zeta) {
        return width * Math.pow(zeta, 1 / zetaPower);
    }

    private double zeta(double base, double offset) {
        double gap = -tip.side().sign() * ((base - tip.end()) + offset);
        return Math.pow(Math.max(0, Math.min(1, gap / width)), zetaPower);
    }

    private double variance(double gap) {
        return leadingVariance * Math.pow(tip.shape(gap), 2);
    }

    private double killing(double gap) {
        return flux.equation().uniformKilling()
                + tip.killing().at(gap / tip.span().width())
                + flux.excessKilling(layer, x(gap));
    }

    /** The point at this distance, but never the end itself, where the formulas may be undefined. */
    private double x(double gap) {
        return tip.end() - tip.side().sign() * Math.max(gap, Math.max(Math.ulp(tip.end()), NEAREST * width));
    }

    /** 2·drift·gap/σ², with the present drift taken away from the end. */
    private double pull(double gap) {
        double excess = flux.excessDrift(layer, x(gap));
        return tip.pull(gap) - (excess == 0 ? 0 : 2 * tip.side().sign() * excess * gap / Math.pow(tip.sigma(gap), 2));
    }

    /** The mass for each unit of ζ, over ζ^ν·g. */
    private double measure(double gap) {
        return flux.densityFactor(variance(gap)) * width / zetaPower;
    }

    /** With u = (distance/width)^α·g, the flux away from the end is C·ζ^ν·((pull − α)·g − (2 − 2γ)·ζg′)/(2·width). */
    @Override
    public void assemble(Entries entries) {
        double alpha = 1 + zetaPower * nu - (flux.isIto() ? 0 : 2 * tip.noisePower());
        integrate(0, 1, mu > 0 ? mu - 1 : nu, (zeta, weight) -> {
            double gap = gap(zeta);
            double[][] g = polynomials(zeta);
            double[] tests = testFunctions(zeta, g[0]);
            double[] slopes = new double[order + 1];
            Arrays.setAll(slopes, i -> Math.pow(zeta, mu - 1) * (mu * g[0][i] + g[1][i]));
            slopes[index(0)] = -slopes[index(order)];
            double share = weight * Math.pow(zeta, nu);
            double density = share * measure(gap);
            double conductance = share * flux.conductance(variance(gap)) / (2 * width);
            double killing = killing(gap);
            double pull = pull(gap) - alpha;
            for (int j = 0; j <= order; j++) {
                double flow = conductance * (pull * g[0][j] - zetaPower * g[1][j]);
                for (int i = 0; i <= order; i++) {
                    double mass = density * g[0][j] * tests[i];
                    entries.add(i, j, mass, flow * slopes[i] - killing * mass);
                }
            }
        });
        for (int spare = degree + 1; spare < order; spare++) {
            entries.add(index(spare), index(spare), 1, 0); // du/dt = 0 keeps an unused unknown at 0
        }
    }

    private double[] testFunctions(double zeta, double[] polynomials) {
        double factor = Math.pow(zeta, mu);
        double[] tests = Arrays.stream(polynomials).map(g -> factor * g).toArray();
        tests[index(0)] = 1 - factor;
        return tests;
    }

    @Override
    public double[] testFunctions(double base, double offset) {
        double zeta = zeta(base, offset);
        return testFunctions(zeta, polynomials(zeta)[0]);
    }

    @Override
    public ElementDensity density(double[] unknowns, boolean timesKilling) {
        return new PowerDensity(unknowns, timesKilling);
    }

    private final class PowerDensity implements ElementDensity {
        private final double[] unknowns;
        private final double mass;

        private final boolean timesKilling;

        PowerDensity(double[] unknowns, boolean timesKilling) {
            this.timesKilling = timesKilling;
            this.unknowns = unknowns;
            mass = massWithin(1);
        }

        /** The mass for each unit of ζ, over ζ^ν. */
        private double smoothPart(double zeta) {
            return measure(gap(zeta))
                    * ElementDensity.dot(unknowns, polynomials(zeta)[0])
                    * (timesKilling ? killing(gap(zeta)) : 1);
        }

        private void forEachPointBetween(double from, double to, Points points) {
            integrate(
                    from,
                    to,
                    nu,
                    (zeta, weight) -> points.accept(zeta, weight * Math.pow(zeta, nu) * smoothPart(zeta)));
        }

        /**
         * The mass from the end up to ζ. Very near the end ζ^ν may overflow, so there it is integrated in closed form.
         */
        private double massWithin(double zeta) {
            if (zeta < INNERMOST) {
                return smoothPart(zeta * (nu + 1) / (nu + 2)) * Math.pow(zeta, nu + 1) / (nu + 1);
            }
            double[] sum = {0};
            forEachPointBetween(0, zeta, (at, share) -> sum[0] += share);
            return sum[0];
        }

        @Override
        public double density(double x) {
            double zeta = zeta(x, 0);
            double power = zetaPower * (nu + 1) - 1;
            double share = Math.min(1, Math.abs(x - tip.end()) / width);
            return smoothPart(zeta)
                    * zetaPower
                    / width
                    * (Math.abs(power) < PowerSum.SAME_POWER ? 1 : Math.pow(share, power));
        }

        @Override
        public double massBelow(double x) {
            double within = massWithin(zeta(x, 0));
            return tip.side() == Side.LOWER ? within : mass - within;
        }

        @Override
        public double mass() {
            return mass;
        }

        @Override
        public void forEachPoint(double from, double length, LiveMeasure.PointSink sink) {
            Interval zetas = Interval.between(zeta(from, 0), zeta(from + length, 0));
            forEachPointBetween(
                    zetas.lower(),
                    zetas.upper(),
                    (zeta, share) -> sink.accept(tip.end(), -tip.side().sign() * gap(zeta), share));
        }

        @Override
        public double absoluteMass() {
            return Math.abs(mass);
        }

        @Override
        public boolean goesBelowZero() {
            return mass < 0;
        }

        @Override
        public double massPerUlp() {
            return 0;
        }
    }
}
