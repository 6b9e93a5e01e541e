package io.skewsim.bench;

import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One draw. */
@State(Scope.Thread)
public class DrawBenchmark {
    @Param("cosine-drift/auto")
    public String name;

    private DoubleSupplier draws;

    @Setup
    public void compile() {
        draws = Cases.draws(name);
    }

    @Benchmark
    public double draw() {
        return draws.getAsDouble();
    }
}
