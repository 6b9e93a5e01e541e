package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Every bit of the first draws of each sampler and each form of the walk, through the public API alone. A digest may
 * change only with the stream version.
 */
class PinnedStreamTest {
    private static final int DRAWS = 2500;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/pinned-streams.txt", delimiter = '|', quoteCharacter = '`')
    void theDrawsHaveTheirDigest(String name, String digest, int localTimes, String model) {
        assertThat(digest(model, localTimes)).as(name).isEqualTo(digest);
    }

    static String digest(String text, int localTimes) {
        Model model = Model.parse(text);
        Sampler sampler = (localTimes > 0 ? model.withLocalTime() : model).sampler();
        int times = sampler.times().length;
        DrawStream stream = sampler.stream(20_260_101);
        ByteBuffer bits = ByteBuffer.allocate(Double.BYTES * DRAWS * (3 + times * (1 + localTimes)));
        for (int draw = 0; draw < DRAWS; draw++) {
            stream.next();
            bits.putDouble(stream.exitTime().orElse(-1));
            if (text.contains("extremes")) {
                bits.putDouble(stream.minimum(0)).putDouble(stream.maximum(0));
            }
            for (int time = 0; time < times; time++) {
                bits.putDouble(stream.position(time));
                for (int boundary = 0; boundary < localTimes; boundary++) {
                    bits.putDouble(stream.localTime(time, boundary));
                }
            }
        }
        CRC32 digest = new CRC32();
        digest.update(bits.flip());
        return sampler.method() + " " + Long.toHexString(digest.getValue());
    }
}
