import io.skewsim.Model;
import java.util.stream.DoubleStream;

public class SkewOu {
    public static void main(String[] arguments) {
        Model model = Model.builder().interfaceAt(0, -0.5).drift("-x").sigma("1").start(1).horizon(1).build();
        var draws = model.sampler().stream(42);
        System.out.println(DoubleStream.generate(draws::next).limit(1_000_000).average().orElseThrow());
    }
}
