package io.skewsim.internal.cli;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.compile.Mesh;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.EquationText;
import io.skewsim.internal.sampling.Plan;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "explain", description = "Shows the equation as understood, the method and its cost. Starts no Spark.")
final class ExplainCommand implements Callable<Integer> {
    private static final int PHI_CELLS = 512;

    @Spec
    CommandSpec spec;

    @Mixin
    ModelOptions model;

    @Mixin
    DrawOptions draws;

    @Mixin
    MethodOptions method;

    @Mixin
    SparkOptions spark;

    /** So that explain can stand in for run in any command. */
    @Mixin
    FolderOptions folder;

    @Override
    public Integer call() {
        Plan plan = Plan.of(model.load(spec, spark).read());
        PrintWriter out = spec.commandLine().getOut();
        EquationText.lines(plan.request().equation()).forEach(out::println);

        Mesh mesh = plan.mesh();
        Tables tables = plan.tables();
        out.printf(
                "%nworking range [%s, %s] in %d cells; a path leaves it with probability at most %s%n",
                show(mesh.span().lower()),
                show(mesh.span().upper()),
                mesh.cells().size(),
                show(mesh.lower().escapeProbability() + mesh.upper().escapeProbability(), 2));
        out.println("at unit diffusion, Y = integral of dx/sigma, with drift b and phi = (b^2 + b')/2:");
        List<Integer> firstCells = IntStream.range(1, mesh.cells().size())
                .filter(mesh::startsLayer)
                .boxed()
                .toList();
        EquationText.abridged(
                        2 * tables.layerCount() + 1,
                        i -> i % 2 == 0 ? junction(plan, i / 2, firstCells) : layer(tables.layer(i / 2)))
                .forEach(out::println);

        Plan.Choice choice = plan.choice();
        out.printf(
                "%nmethod: %s, %s (%s)%n",
                choice.method(),
                choice.inexactness().map(why -> "NOT EXACT: " + why).orElse("exact"),
                plan.reason());
        out.println("work a draw: "
                + choice.cost().perDraw().entrySet().stream()
                        .map(work -> show(work.getValue(), 3) + " "
                                + work.getKey().key().replace('_', ' '))
                        .collect(Collectors.joining(", ")));
        long count = plan.request().settings().draws();
        out.printf(
                Locale.ROOT,
                "expected cost: about %s ns a draw, or %s on one core for %,d draws%n",
                show(1e9 * plan.secondsPerDraw(), 2),
                Durations.show(count * plan.secondsPerDraw()),
                count);
        return 0;
    }

    private static String junction(Plan plan, int index, List<Integer> firstCells) {
        Junction junction = plan.tables().junction(index);
        String place = "  x = " + show(junction.x()) + ": ";
        if (junction.kind() != Junction.Kind.INTERFACE) {
            return place + (junction.kind() == Junction.Kind.ABSORBING ? "absorbing wall" : "end of the working range");
        }
        String derived = "beta = " + show(junction.skewness()) + ", theta = " + show(junction.theta());
        if (index == 0 || index > firstCells.size()) {
            return place + "reflecting, " + derived;
        }
        return place + (junction.declared() < 0 ? "kink, " : "interface " + (junction.declared() + 1) + ", ") + derived
                + " (in X, beta = "
                + show(plan.mesh().skewBefore(firstCells.get(index - 1)).inX()) + ")";
    }

    private static String layer(Layer layer) {
        Layer.View view = layer.view(0, layer.lower());
        double step = layer.width() / PHI_CELLS;
        Interval phi = IntStream.range(0, PHI_CELLS)
                .mapToObj(i -> view.bounds(layer.lower() + i * step, layer.lower() + (i + 1) * step)
                        .phi())
                .reduce(Interval::hull)
                .orElseThrow();
        return "    width " + show(layer.width(), 4) + ", phi within [" + show(phi.lower(), 5) + ", "
                + show(phi.upper(), 5) + "], sup - inf = " + show(phi.width(), 5);
    }
}
