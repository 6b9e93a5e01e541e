package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.solver.element.Basis;
import io.skewsim.internal.solver.element.Element;
import io.skewsim.internal.solver.element.GalerkinSystem;
import io.skewsim.internal.solver.element.LegendreSeries;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The density of the places of death in a {@link ForcedStage}, ∫killing·p dt. The stage's elements may move, so each
 * term is projected on Legendre polynomials over elements that stand still and cover all that they sweep.
 */
final class DeathDensity {
    private final GalerkinSystem reference;
    private final List<Element> elements;
    private final Basis basis;
    private final double[][] series;

    /**
     * The unknowns of ∫u dt on the elements at singular ends. Deaths there keep the shape that the reference's killing
     * gives them, and each term is scaled to their true mass.
     */
    private final double[] inTips;

    /** The reference is the frozen equation on the stage's first elements. */
    DeathDensity(GalerkinSystem reference, Interval widest) {
        this.reference = reference;
        int last = reference.elements.size() - 1;
        elements = IntStream.rangeClosed(0, last)
                .mapToObj(e -> {
                    Element element = reference.elements.get(e);
                    return element.on(new Interval(
                            (e == 0 ? widest : element.span()).lower(), (e == last ? widest : element.span()).upper()));
                })
                .toList();
        basis = Basis.of(reference.order);
        series = new double[elements.size()][basis.points.length];
        inTips = new double[reference.size];
    }

    void add(GalerkinSystem system, double[] u, double duration) {
        PiecewiseDensity rate = system.density(u, true);
        for (int e = 0; e < elements.size(); e++) {
            Element element = elements.get(e);
            double[] own = series[e];
            if (element.tip().isPresent()) {
                double usual = reference.densityOn(e, u, true).mass();
                double share =
                        usual == 0 ? 0 : duration * system.densityOn(e, u, true).mass() / usual;
                for (int i = e * system.order; i <= (e + 1) * system.order; i++) {
                    inTips[i] += share * u[i];
                }
            } else if (element.span().width() > 0) {
                rate.forEachPoint(element.span().lower(), element.span().upper(), (base, offset, mass) -> {
                    double[] legendre = Basis.legendre(element.local(base, offset), own.length);
                    Arrays.setAll(
                            own,
                            k -> own[k]
                                    + (2 * k + 1)
                                            * legendre[k]
                                            * duration
                                            * mass
                                            / element.span().width());
                });
            }
        }
    }

    PiecewiseDensity sum() {
        return new PiecewiseDensity(
                elements,
                IntStream.range(0, elements.size())
                        .mapToObj(e -> elements.get(e).tip().isPresent()
                                        || elements.get(e).span().width() == 0
                                ? reference.densityOn(e, inTips, true)
                                : new LegendreSeries(elements.get(e), basis, series[e]))
                        .toList());
    }
}
