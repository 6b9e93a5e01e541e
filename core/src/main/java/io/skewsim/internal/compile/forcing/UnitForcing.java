package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.numeric.Side;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A forcing at unit diffusion and in intrinsic time, as the samplers take it.
 *
 * @param diffusion that of its {@link FrozenEquation}
 * @param tables its terms in y, by region
 * @param tips its terms by the distance from each singular end
 * @param curves the weights of its terms, and its walls, in time
 */
public record UnitForcing(
        Forcing forcing,
        UnitDiffusion diffusion,
        List<TermTable> tables,
        Map<Side, TermTable> tips,
        ForcingCurves curves) {
    public static UnitForcing of(Forcing forcing, Mesh mesh) {
        UnitDiffusion diffusion =
                new UnitDiffusion(mesh, StartLaw.uniform(mesh.equation().start()));
        TermTabulator tabulator = new TermTabulator(forcing, mesh, diffusion);
        Map<Side, TermTable> tips = new EnumMap<>(Side.class);
        diffusion.tips().forEach(tip -> tips.put(tip.side(), tabulator.beside(tip)));
        ForcingCurves weights = new ForcingCurves(forcing, mesh, diffusion, tabulator);
        tabulator.requireKillingAtLeastZero(weights.curves());
        return new UnitForcing(
                forcing,
                diffusion,
                IntStream.range(0, diffusion.regionCount())
                        .mapToObj(tabulator::of)
                        .toList(),
                tips,
                weights);
    }
}
