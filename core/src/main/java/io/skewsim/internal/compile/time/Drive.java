package io.skewsim.internal.compile.time;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.numeric.Side;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A forcing at unit diffusion and on its clock: the chain of its stand-in, its terms in y, and their weights in time.
 *
 * @param fields by region
 * @param tips by the side of each singular end
 */
public record Drive(Forcing forcing, Chain chain, List<Field> fields, Map<Side, Field> tips, Clock clock) {
    static Drive of(Forcing forcing, Mesh mesh) {
        Chain chain = new Chain(mesh, StartLaw.uniform(mesh.equation().start()));
        Fields fields = new Fields(forcing, mesh, chain);
        Map<Side, Field> tips = new EnumMap<>(Side.class);
        chain.tips().forEach(tip -> tips.put(tip.side(), fields.beside(tip)));
        Clock clock = new Clock(forcing, mesh, chain, fields);
        fields.requireKillingAtLeastZero(clock.curves());
        return new Drive(
                forcing,
                chain,
                IntStream.range(0, chain.regionCount()).mapToObj(fields::of).toList(),
                tips,
                clock);
    }
}
