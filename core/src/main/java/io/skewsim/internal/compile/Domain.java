package io.skewsim.internal.compile;

import io.skewsim.internal.compile.advice.NoiseJumps;
import io.skewsim.internal.compile.advice.TableAdvice;
import io.skewsim.internal.compile.longrun.OpenHorizonMesh;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.compile.time.EpochCompiler;
import io.skewsim.internal.compile.time.OpenHorizonEpochs;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.MisreadingWarnings;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.Distinct;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Where a model's paths begin, where they can go, and for how long.
 *
 * @param epochs a single one that never ends, unless the model changes in time
 * @param duration the horizon or, if that is infinite, an estimate of the mean time alive
 */
public record Domain(StartLaw start, List<Epoch> epochs, double duration) {
    public static Domain of(Equation equation, double firstTime) {
        return of(equation, StartLaw.of(equation, Mesh.NEGLIGIBLE), firstTime, Mesh.NEGLIGIBLE);
    }

    /** A path leaves the meshes with a probability of at most {@code negligible}. The start is cut to the walls. */
    public static Domain of(Equation equation, StartLaw start, double firstTime, double negligible) {
        Function<Equation, Mesh> lay = bounded -> Mesh.of(bounded, scaleOf(bounded, firstTime), negligible);
        Interval walls = equation.wallsAt(0);
        Equation narrowed = equation.over(start.support().map(walls::clamp), equation.horizon());
        if (equation.variesInTime()) {
            DoubleFunction<List<Epoch>> epochsUpTo = horizon -> {
                Equation bounded = narrowed.over(narrowed.start(), horizon);
                return EpochCompiler.of(bounded, scaleOf(bounded, firstTime), negligible);
            };
            if (!equation.isEndless()) {
                return new Domain(start, epochsUpTo.apply(equation.horizon()), equation.horizon());
            }
            OpenHorizonEpochs open = OpenHorizonEpochs.of(narrowed, Math.min(negligible, Mesh.NEGLIGIBLE), epochsUpTo);
            return new Domain(start, open.epochs(), open.mean());
        }
        if (!equation.isEndless()) {
            return new Domain(start, List.of(Epoch.endless(lay.apply(narrowed))), equation.horizon());
        }
        OpenHorizonMesh open = OpenHorizonMesh.of(narrowed, negligible, lay);
        return new Domain(start, List.of(Epoch.endless(open.mesh())), open.mean());
    }

    /**
     * The shortest time that the mesh must resolve. If no finite time is observed, paths are taken to end at a
     * thousandth of the horizon that the mesh is laid for, or later.
     */
    private static double scaleOf(Equation bounded, double firstTime) {
        return Double.isFinite(firstTime) ? Math.min(firstTime, bounded.horizon()) : bounded.horizon() / 1000;
    }

    /** The mesh of the first epoch. */
    public Mesh mesh() {
        return epochs.get(0).mesh();
    }

    /** The mesh of the last epoch, whose range allows for the whole horizon. */
    public Mesh lastMesh() {
        return last().mesh();
    }

    private Epoch last() {
        return epochs.get(epochs.size() - 1);
    }

    /** The distinct meshes, in the order of their first epochs. */
    public List<Mesh> meshes() {
        return epochs.stream().map(Epoch::mesh).filter(Distinct.byIdentity()).toList();
    }

    /** Whether the last epoch ends where two walls meet. */
    public boolean closes() {
        return last().closes();
    }

    /** The time up to which the model is compiled, which is finite even with horizon = inf. */
    public double horizon() {
        return Double.isFinite(end()) ? end() : mesh().equation().horizon();
    }

    /**
     * What every command warns of: words that may mean something else, jumps in the noise, tables read beyond their
     * rows, and mass that the start may leave out.
     */
    public List<String> cautions(ModelFile.Request request) {
        return Stream.of(
                        MisreadingWarnings.of(request).stream(),
                        meshes().stream()
                                .flatMap(mesh -> NoiseJumps.caution(mesh).stream())
                                .limit(1),
                        TableAdvice.extrapolations(request.equation(), meshes(), horizon()).stream(),
                        start.cautions().stream())
                .flatMap(some -> some)
                .toList();
    }

    /** When the last epoch ends, which is never for a model that does not change in time. */
    public double end() {
        return last().span().upper();
    }
}
