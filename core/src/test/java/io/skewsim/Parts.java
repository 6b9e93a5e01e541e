package io.skewsim;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelText;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds every object of a class within a sampler, by serialising it, so that no new table can be overlooked. */
public final class Parts {
    private Parts() {}

    public static <T> List<T> of(Serializable whole, Class<T> type) {
        List<T> found = new ArrayList<>();
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream()) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object part) {
                if (type.isInstance(part)) {
                    found.add(type.cast(part));
                }
                return part;
            }
        }) {
            out.writeObject(whole);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found;
    }

    /** Models that between them give every table something to bound, the hostile ones included. */
    public static Stream<String> models() {
        return Stream.concat(
                Stream.concat(Reference.all().stream(), Reference.byFate().stream())
                        .map(Reference::text),
                Stream.of(
                        "interfaces = [{at = 0.49}, {at = 0.51}], diffusivity = [0.5, \"0.05 + x^2\", 1], drift = \"3*cos(9*x)\", start = 0.3, horizon = 1",
                        "interfaces = [{at = 0, beta = 1}, {at = 0.1, beta = -0.9}], drift = \"-5*x - 2\", sigma = 1, start = -0.5, horizon = 1",
                        "drift = \"tanh(x) - 2\", sigma = 1, upper = {at = 1, kind = reflecting}, start = 0.8, horizon = 1",
                        "drift = \"2*(0.04 - x)\", sigma = \"0.3*sqrt(x)\", lower = {at = 0, kind = open}, start = 0.04, horizon = 1",
                        "drift = \"(22.5 - x)/10\", sigma = 0.005, upper = {at = 15, kind = absorbing}, start = 0, horizon = 600",
                        "drift = \"0.2/x\", sigma = 1, lower = {at = -3e5, kind = absorbing}, upper = {at = -2e-11, kind = absorbing}, start = -1e5, horizon = 7e13",
                        "drift = \"0.25/(1 - x) - 1\", sigma = 1, upper = {at = 1, kind = absorbing}, start = 0, horizon = 1",
                        "drift = \"x*(1 - x)\", sigma = \"x^0.6*(1 + x)\", lower = {at = 0, kind = absorbing}, start = 0.1, horizon = 1",
                        "diffusivity = 1, drift = -3, interfaces = [{at = 0.2, permeability = 40}], lower = {at = 0, kind = reactive, rate = 1e5}, start = 0.1, horizon = 1",
                        "a = \"2 + tanh(1e20*x)\", drift = -x, start = -0.3, horizon = 1"));
    }

    public static String speedCase(String name) {
        return ModelText.read(Path.of("src/test/resources/speed", name + ".conf"));
    }

    public static UnitDiffusion diffusion(String model) {
        Equation equation = Models.equation(model);
        Domain domain = Domain.of(equation, equation.horizon());
        return new UnitDiffusion(domain.mesh(), domain.start());
    }

    /** The model must start at a point, or uniformly. */
    public static UnitDiffusion diffusion(Mesh mesh) {
        return new UnitDiffusion(mesh, StartLaw.uniform(mesh.equation().start()));
    }

    public static double[] times(String model) {
        return Models.request(model).settings().timesAfterTheStart();
    }
}
