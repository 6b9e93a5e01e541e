package io.skewsim.internal.sampling;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.advice.TableAdvice;
import io.skewsim.internal.compile.advice.ThinLayers;
import io.skewsim.internal.compile.cell.Layer;
import io.skewsim.internal.compile.longrun.FreeEnergyBarrier;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.LongTables;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationVariants;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.walk.WalkSampler;
import java.util.List;
import java.util.Optional;

/**
 * Says why a draw takes many moves, from the places at which a {@link CostTrial} spent them. Another model is called cheaper
 * only after a trial of its own.
 */
record CostAdvice(ModelFile.Request request, Domain domain) {
    /** A trial for advice makes so many draws, within a fraction of a second. */
    private static final int DRAWS = 100;

    private static final long WORK = 2_000_000;

    /** A place is blamed if it has this share of the moves. */
    private static final double MOST = 0.5;

    /** A thin layer is blamed for less, since it also shortens the moves on either side. */
    private static final double MUCH = 0.25;

    /** Two trials that differ by less than this factor may differ by chance. */
    private static final double CLEARLY = 2;

    /** Makes a trial of the walk and names the cause of its cost; empty if none stands out. */
    Optional<String> of(PathSampler walk) {
        CostTrial trial = CostTrial.watchedClosely(walk, DRAWS, WORK);
        return causes(trial.places(), trial.cost());
    }

    /** Names the cause for a draw that has run out of work, from the places at which it was seen. */
    String ofHopeless(List<Double> places, DrawCost spent) {
        return causes(places, spent).orElse(DrawCost.USUAL_CAUSES);
    }

    private Optional<String> causes(List<Double> places, DrawCost cost) {
        Mesh mesh = domain.mesh();
        Optional<String> barrier = barrier();
        // A finite horizon limits the wait, so a thin layer among others may then cost more.
        boolean waitsLong = request.equation().isEndless() || mesh.layers().size() == 1;
        Optional<String> cause = barrier.filter(any -> waitsLong)
                .or(() -> membrane(places))
                .or(() -> thinLayer(places, cost))
                .or(() -> barrier);
        Optional<String> table =
                LongTables.advice(request.equation()).filter(any -> TableAdvice.shareOnRows(mesh, places) > MOST);
        // A table whose rows are junctions adds to any other cause. A smooth table is blamed only if nothing else is.
        boolean rowsCost = mesh.junctions().size() > LongTables.MANY_ROWS;
        return cause.map(text ->
                        text + table.filter(any -> rowsCost).map(". "::concat).orElse(""))
                .or(() -> table);
    }

    /** Blames a barrier in the free energy, unless there is killing, under which a path need not wait to cross it. */
    private Optional<String> barrier() {
        Equation model = request.equation();
        return FreeEnergyBarrier.beforeTheExits(domain.lastMesh())
                .filter(any -> !model.kills())
                .map(barrier -> "Paths live long, and so take many moves, because a barrier of about "
                        + show(barrier.height(), 2) + " kT at x = " + show(barrier.top(), 3)
                        + " holds them near x = " + show(barrier.well(), 3)
                        + (model.isEndless() ? ", and each kT multiplies the wait by about e" : "")
                        + ". The command density needs no draws. "
                        + ModelAdvice.untried("A lower barrier or a shorter horizon"));
    }

    /** Blames a membrane. A move from it lasts for a local time of 1/uptake, so it is the cause only if that is less than the room beside it. */
    private Optional<String> membrane(List<Double> places) {
        double room = ThinLayers.busiest(domain.mesh(), places, MUCH)
                .map(busiest -> busiest.getKey().length())
                .orElse(Math.sqrt(domain.horizon()));
        return domain.mesh().junctions().stream()
                .filter(junction -> junction instanceof Junction.Membrane membrane
                        && Math.min(membrane.below().uptake(), membrane.above().uptake()) * room > 1)
                .filter(membrane -> places.stream()
                                .filter(x -> ThinLayers.isAt(membrane.x(), x))
                                .count()
                        > MOST * places.size())
                .findFirst()
                .map(membrane -> "Most moves are made at the membrane at x = " + show(membrane.x())
                        + ", where each crossing is one. "
                        + ModelAdvice.untried("A plain interface, which is the limit of a high permeability,"));
    }

    private Optional<String> thinLayer(List<Double> places, DrawCost cost) {
        return ThinLayers.busiest(domain.mesh(), places, MUCH)
                .map(busiest -> blame(busiest.getKey(), busiest.getValue()) + ". "
                        + ThinLayers.permeability(domain.mesh(), busiest.getKey())
                                .flatMap(permeability -> asMembrane(busiest.getKey(), permeability, cost))
                                .orElse(ModelAdvice.untried("Making it wider or slower, or shortening the horizon,")));
    }

    private String blame(Layer layer, double share) {
        return "In a trial, " + Math.round(100 * share) + "% of the moves were made in the layer from "
                + show(layer.span().lower(), 12) + " to " + show(layer.span().upper(), 12)
                + ". A path crosses it in a time of about " + show(layer.length() * layer.length(), 2)
                + ", and each crossing takes a move";
    }

    /** Offers a membrane in place of a thin layer, if a trial of that model is clearly cheaper. */
    private Optional<String> asMembrane(Layer layer, double permeability, DrawCost cost) {
        Equation model = request.equation();
        double at = layer.span().middle();
        double[] times = request.settings().timesAfterTheStart();
        DrawCost other;
        try {
            Domain changed =
                    Domain.of(EquationVariants.withMembrane(model, model.layerAt(at), at, permeability), times[0]);
            other = new CostTrial(
                            WalkSampler.of(changed, times, request.settings().extremes()), DRAWS, WORK)
                    .cost();
        } catch (InvalidInputException | SamplingException e) { // a model that is refused is no advice
            return Optional.empty();
        }
        double gain = cost.nanoseconds() / other.nanoseconds();
        return Optional.of("With one interface { at = " + show(at, 15) + ", permeability = " + show(permeability, 4)
                        + " } in its place"
                        + (model.convention() == Equation.Convention.A ? ", and diffusivity = a/2," : "")
                        + " a trial was " + (cost.isLowerBound() ? "over " : "about ") + show(gain, 2)
                        + " times cheaper. That approximation changes the law: it keeps the layer's resistance, and"
                        + " leaves out what the layer holds and the time to cross it")
                .filter(any -> gain > CLEARLY && !other.isLowerBound());
    }
}
