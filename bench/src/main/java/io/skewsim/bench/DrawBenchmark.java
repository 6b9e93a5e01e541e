package io.skewsim.bench;

import io.skewsim.DrawStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One draw, through the public API. */
@State(Scope.Thread)
public class DrawBenchmark {
    @Param("cosine-drift/auto")
    public String name;

    private DrawStream stream;

    @Setup
    public void compile() {
        stream = Cases.sampler(name).stream(1);
    }

    @Benchmark
    public double draw() {
        return stream.next();
    }
}
