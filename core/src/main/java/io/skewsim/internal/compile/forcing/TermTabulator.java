package io.skewsim.internal.compile.forcing;

import static io.skewsim.internal.numeric.NumberText.exact;
import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.LampertiChart;
import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tabulates the terms of a forcing on the cells of its mesh, and bounds the interpolation error of each by itself. */
final class TermTabulator {
    /** The mesh was laid for the sum of the terms, so one alone may fit less closely. */
    private static final double FIT = Exactness.HARMLESS / 10;

    /** A tip's polynomials are compared with the formulas at this many points. */
    private static final int PROBES = 64;

    private final Forcing forcing;
    private final Mesh mesh;
    private final UnitDiffusion diffusion;
    private final List<Forcing.Weighted> varying;
    private final List<Forcing.Weighted> terms;

    /** By layer, each term at unit diffusion. */
    private final Map<Integer, List<Formula>> formulas = new HashMap<>();

    private final List<List<TermTable.Piece>> pieces = new ArrayList<>();

    /** A bound on the weight of each term, in the order of a {@link TermTable}. */
    private final double[] weights;

    TermTabulator(Forcing forcing, Mesh mesh, UnitDiffusion diffusion) {
        this.forcing = forcing;
        this.mesh = mesh;
        this.diffusion = diffusion;
        varying = forcing.varyingDrifts();
        terms = Stream.concat(varying.stream(), forcing.killings().stream()).toList();
        weights = withTheRest(
                        terms.stream().map(term -> Math.abs(term.extreme())).toList(), 1.0)
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        mesh.junctions().stream()
                .filter(junction -> junction.extent().width() > 0
                        && mesh.cells().stream()
                                .anyMatch(cell -> junction.extent().encloses(cell.span())))
                .findAny()
                .ifPresent(thin -> {
                    throw forcing.equation()
                            .refusal(
                                    ModelAdvice.keyOfTheDrift(forcing.equation()),
                                    "the feature at x = " + show(thin.x())
                                            + " is too thin to walk through in a model that varies smoothly in time; "
                                            + ModelAdvice.changingTheLaw("an interface in its place"));
                });
        IntStream.range(0, diffusion.regionCount()).forEach(region -> pieces.add(new ArrayList<>()));
        for (Cell cell : mesh.cells()) {
            int index = diffusion.regionAt(cell.span().middle());
            Interval span = cell.span().map(diffusion.region(index)::toY);
            if (span.width() > 0) {
                pieces.get(index).add(piece(span, tabulated(cell), cell.drift()));
            }
        }
    }

    private <T> List<T> withTheRest(List<T> ofTerms, T rest) {
        List<T> all = new ArrayList<>(ofTerms);
        all.add(varying.size(), rest);
        return all;
    }

    /** The rest of the drift is that of the frozen equation, less the terms that vary. */
    private TermTable.Piece piece(Interval span, List<double[]> ofTerms, double[] frozen) {
        double[] rest = frozen;
        for (int term = 0; term < varying.size(); term++) {
            rest = Polynomials.plus(rest, -varying.get(term).frozenWeight(), ofTerms.get(term));
        }
        return new TermTable.Piece(span, withTheRest(ofTerms, rest).toArray(double[][]::new));
    }

    private List<Formula> formulas(int layer) {
        return formulas.computeIfAbsent(layer, unseen -> {
            Expression sigma = forcing.reference().sigma(layer);
            return IntStream.range(0, terms.size())
                    .mapToObj(
                            term -> Expression.of(terms.get(term).term().space().get(layer))
                                    .over(term < varying.size() ? sigma : Expression.of(1))
                                    .toFormula())
                    .toList();
        });
    }

    /** An error in a term that would not show in the weight of a path over the whole horizon. */
    private double slack(int term) {
        double horizon = mesh.equation().horizon();
        return FIT / Math.abs(terms.get(term).extreme()) / (term < varying.size() ? Math.sqrt(horizon) : horizon);
    }

    private List<double[]> tabulated(Cell cell) {
        if (terms.isEmpty()) {
            return List.of();
        }
        List<Formula> inY = formulas(cell.coefficients().layer());
        Interval span = cell.span();
        LampertiChart.Proof proof = cell.proof();
        LampertiChart chart = new LampertiChart(span, x -> cell.at(x).sigma());
        return IntStream.range(0, terms.size())
                .mapToObj(term -> {
                    Formula formula = inY.get(term);
                    double slack = slack(term)
                            + FIT
                                    * cell.driftRange().magnitude()
                                    / Math.abs(terms.get(term).extreme());
                    if (!proof.resolves(formula, span, FIT, slack)
                            && !(formula.range(span).width() <= slack)) {
                        throw forcing.equation()
                                .refusal(
                                        term < varying.size()
                                                ? ModelAdvice.keyOfTheDrift(forcing.equation())
                                                : Equation.KILLING,
                                        "near x = " + show(span.middle())
                                                + " a part that varies smoothly in time is not smooth in x. "
                                                + EquationSnapshots.IN_STEPS);
                    }
                    return chart.fit(formula);
                })
                .toList();
    }

    TermTable of(int region) {
        TermTable table = new TermTable(pieces.get(region), varying.size() + 1, weights);
        for (int term = 0; term <= varying.size(); term++) {
            if (!(weights[term] * table.largestPotential(term) <= Exactness.LARGEST_POTENTIAL)) {
                throw Region.outgrown(
                        forcing.equation(), diffusion.region(region).span().middle());
            }
        }
        return table;
    }

    /** The range of a term at unit diffusion, over all regions. */
    Interval range(int term) {
        return pieces.stream()
                .flatMap(List::stream)
                .map(piece -> Polynomials.range(piece.terms()[term < varying.size() ? term : term + 1]))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    List<Forcing.Weighted> terms() {
        return terms;
    }

    /**
     * The table of a tip and the region beside it, as functions of the distance y from the singular end. The drift in
     * it is b̃ = b − (δ − 1)/(2y), which has no pole.
     */
    TermTable beside(SingularTip tip) {
        JunctionSide junctionSide = diffusion.inside(tip.side());
        double sign = junctionSide.sign();
        int layer = mesh.equation().layerAt(tip.span().middle());
        List<double[]> inTip = IntStream.range(0, terms.size())
                .mapToObj(term -> inTip(
                        tip,
                        term < varying.size(),
                        slack(term),
                        y -> (term < varying.size() ? sign : 1)
                                * formulas(layer).get(term).at(tip.toX(y))))
                .toList();
        List<TermTable.Piece> outward = new ArrayList<>(List.of(piece(
                new Interval(0, tip.length()),
                inTip,
                inTip(tip, true, FIT / Math.sqrt(mesh.equation().horizon()), tip::residualDrift))));
        List<TermTable.Piece> beyond = new ArrayList<>(pieces.get(junctionSide.regionIndex()));
        beyond.sort(Comparator.comparingDouble(piece -> sign * piece.span().lower()));
        for (TermTable.Piece piece : beyond) {
            Interval span = piece.span().map(y -> tip.length() + sign * (y - junctionSide.origin()));
            double[][] turned = new double[weights.length][];
            Arrays.setAll(
                    turned,
                    term -> Polynomials.plus(
                            new double[1],
                            term <= varying.size() ? sign : 1,
                            Polynomials.zoom(piece.terms()[term], 0, sign)));
            turned[varying.size()] = Polynomials.plus(
                    turned[varying.size()],
                    (1 - tip.dimension()) / 2,
                    LampertiChart.interpolate(u -> 1 / (span.middle() + u * span.width() / 2)));
            outward.add(new TermTable.Piece(span, turned));
        }
        return new TermTable(outward, varying.size() + 1, weights);
    }

    /**
     * The polynomial of a term in a tip. A drift must vanish at the end as y does, or it would change the end's
     * dimension or make it rough, so it is fitted as y times a polynomial.
     */
    private double[] inTip(SingularTip tip, boolean isDrift, double slack, DoubleUnaryOperator function) {
        DoubleUnaryOperator ofU = u -> function.applyAsDouble(tip.length() * (1 + u) / 2);
        double[] fitted = LampertiChart.interpolate(u -> ofU.applyAsDouble(u) / (isDrift ? 1 + u : 1));
        double[] raised = new double[fitted.length + 1];
        System.arraycopy(fitted, 0, raised, 1, fitted.length);
        double[] polynomial = isDrift ? Polynomials.plus(raised, 1, fitted) : fitted;
        double allowed =
                Exactness.TOLERANCE / 100 * Polynomials.range(polynomial).magnitude() + slack;
        if (!IntStream.rangeClosed(1, PROBES)
                .mapToDouble(i -> 2.0 * i / PROBES - 1)
                .allMatch(u -> Math.abs(Polynomials.value(polynomial, u) - ofU.applyAsDouble(u)) <= allowed)) {
            throw forcing.equation()
                    .refusal(
                            isDrift ? "drift" : Equation.KILLING,
                            "paths come near the singular end at x = " + exact(tip.end())
                                    + ", and there its dimension delta varies in time, or the formulas"
                                    + " are not smooth at unit diffusion. No exact move is known for that. "
                                    + EquationSnapshots.IN_STEPS);
        }
        return polynomial;
    }

    /**
     * Refuses a killing that falls below 0. In each time cell its sign is proved from the ranges of its terms, or else
     * probed at some times on each piece.
     */
    void requireKillingAtLeastZero(TimeCurves curves) {
        List<Interval> ranges = IntStream.range(varying.size(), terms.size())
                .mapToObj(this::range)
                .toList();
        for (int cell = 0; cell < curves.cellCount(); cell++) {
            double least = 0;
            DoubleStream.Builder probes =
                    DoubleStream.builder().add(-1).add(-0.5).add(0).add(0.5).add(1);
            for (int term = varying.size(); term < terms.size(); term++) {
                least += curves.range(cell, term)
                        .times(ranges.get(term - varying.size()))
                        .lower();
                Polynomials.pointBelow(
                                curves.polynomial(cell, term),
                                -Exactness.TOLERANCE * curves.range(cell, term).magnitude())
                        .ifPresent(probes);
            }
            for (double v : least < 0 ? probes.build().toArray() : new double[0]) {
                requireKillingAtLeastZero(curves, cell, v);
            }
        }
    }

    private void requireKillingAtLeastZero(TimeCurves curves, int cell, double v) {
        double time = curves.timeAt(cell, curves.length(cell) * (1 + v) / 2);
        for (int region = 0; region < pieces.size(); region++) {
            for (TermTable.Piece piece : pieces.get(region)) {
                double[] rate = new double[1];
                double size = 1 / mesh.equation().horizon();
                for (int term = varying.size(); term < terms.size(); term++) {
                    rate = Polynomials.plus(
                            rate, Polynomials.value(curves.polynomial(cell, term), v), piece.terms()[term + 1]);
                    size += Polynomials.range(curves.polynomial(cell, term)).magnitude()
                            * Polynomials.range(piece.terms()[term + 1]).magnitude();
                }
                for (double u : Polynomials.pointBelow(rate, -Exactness.TOLERANCE / 10 * size).stream()
                        .toArray()) {
                    double x = diffusion
                            .region(region)
                            .toX(piece.span().middle() + u * piece.span().width() / 2);
                    if (forcing.equation().wallsAt(time).contains(x)) {
                        throw forcing.equation()
                                .refusal(
                                        Equation.KILLING,
                                        "this is below 0 at x = " + show(x, 3) + " and "
                                                + forcing.equation().timeline().show(time)
                                                + ", which the process can get to, and must be at least 0; check the formula. "
                                                + ModelAdvice.changingTheLaw("Taking max(..., 0) of its factors"));
                    }
                }
            }
        }
    }
}
