package io.skewsim.internal.walk;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Cuts the layers into zones and gives each the interval, c and λ with the fewest proposals for each unit of time. */
final class ZonePlanner {
    private static final int MAX_ZONES = 60_000;
    private static final int TRIAL_CELLS = 8;
    private static final int CELLS = 32;

    /** A zone's width, as a share of the distance from it to the ends of its interval. */
    private static final double CORE_SHARE = 0.25;

    private record Design(
            double reach, Interval core, Interval domain, double drift, double ringRate, double logCost) {}

    final List<Zone> zones = new ArrayList<>();

    /** The left edge of each zone. */
    final List<Double> edges = new ArrayList<>();

    private final double observationRate;

    ZonePlanner(Tables tables, double observationRate) {
        this.observationRate = observationRate;
        for (int i = 0; i < tables.layerCount(); i++) {
            plan(i, tables.layer(i));
        }
    }

    private void plan(int index, Layer layer) {
        double reach = layer.pieceWidth(layer.lower());
        for (double edge = layer.lower(); edge < layer.upper(); ) {
            double from = edge;
            Design design = Descent.best(
                    reach,
                    16 * Math.ulp(edge),
                    layer.width() / CORE_SHARE,
                    r -> design(layer, from, r),
                    Design::logCost);
            if (zones.size() == MAX_ZONES) {
                throw new InvalidInputException(
                        "the drift changes too much over the distance the process can travel for the"
                                + " limit of 256 MB of compiled tables; shorten the horizon or add walls");
            }
            Layer.View view = layer.view(design.drift, design.core.middle());
            boolean flat = view.bounds(design.domain.lower(), design.domain.upper())
                            .potential()
                            .width()
                    < 1e-3;
            Layer.Bounds[] cells = Zone.cells(view, design.domain, flat ? TRIAL_CELLS : CELLS);
            double ringRate = Math.max(design.ringRate, phiOver(cells).upper());
            zones.add(new Zone(index, view, design.domain, design.drift, ringRate, cells));
            edges.add(edge);
            edge = design.core.upper();
            reach = design.reach;
        }
    }

    private Design design(Layer layer, double from, double reach) {
        double to = from + Math.max(CORE_SHARE * reach, Math.ulp(from));
        Interval core = new Interval(from, to > layer.upper() - 0.1 * reach ? layer.upper() : to);
        Interval domain =
                new Interval(Math.max(layer.lower(), from - reach), Math.min(layer.upper(), core.upper() + reach));
        double tangent = layer.drift(core.middle());
        Layer.View view = layer.view(tangent, core.middle());
        double chord = tangent + (view.potential(domain.upper()) - view.potential(domain.lower())) / domain.width();
        Design best = design(layer, reach, core, domain, tangent);
        Design other = chord == tangent ? best : design(layer, reach, core, domain, chord);
        return other.logCost < best.logCost ? other : best;
    }

    private Design design(Layer layer, double reach, Interval core, Interval domain, double drift) {
        double centre = core.middle();
        Layer.View view = layer.view(drift, centre);
        Layer.Bounds[] cells = Zone.cells(view, domain, TRIAL_CELLS);
        // A move from y takes S·e^(−D(y)) proposals.
        double logMeanStart = StrictMath.log(DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                        .map(share -> StrictMath.exp(-view.potential(core.lower() + share * core.width())))
                        .reduce(0, Double::sum)
                / 5);
        double typicalPhi = (2 * view.phi(centre)
                        + view.phi((domain.lower() + 2 * centre) / 3)
                        + view.phi((domain.upper() + 2 * centre) / 3))
                / 4;
        double stopRate = observationRate + exitRate(layer, domain, centre, reach);
        Design best = null;
        for (double ringRate : RingClock.candidateRates(phiOver(cells))) {
            double logProposals = Zone.logCeiling(cells, ringRate) + logMeanStart;
            // An accepted move costs about half a proposal more.
            double logCost = logProposals
                    + StrictMath.log((1 + StrictMath.exp(-logProposals) / 2) * (stopRate + ringRate - typicalPhi));
            if (best == null || logCost < best.logCost) {
                best = new Design(reach, core, domain, drift, ringRate, logCost);
            }
        }
        return best;
    }

    /** Roughly, for the true process. An end that is a junction is hit as often whatever the reach. */
    private static double exitRate(Layer layer, Interval domain, double centre, double reach) {
        double drift = layer.drift(centre);
        double rate = 2 / layer.width() / layer.width();
        rate += domain.lower() > layer.lower() ? (0.5 / reach + Math.max(-drift, 0)) / reach : 0;
        rate += domain.upper() < layer.upper() ? (0.5 / reach + Math.max(drift, 0)) / reach : 0;
        return rate;
    }

    private static Interval phiOver(Layer.Bounds[] cells) {
        return Arrays.stream(cells).reduce(Layer.Bounds::hull).orElseThrow().phi();
    }
}
