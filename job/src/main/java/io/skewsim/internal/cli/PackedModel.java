package io.skewsim.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A model's text as command-line arguments, for a driver that cannot see the submitter's files. */
final class PackedModel {
    /** Under Linux's limit on one argument, and Spark's on one string in a message. */
    private static final int PIECE = 60_000;

    private PackedModel() {}

    static List<String> pack(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(bytes)) {
            zip.write(text.getBytes(UTF_8));
        }
        return Base64.getMimeEncoder(PIECE, new byte[] {'\n'})
                .encodeToString(bytes.toByteArray())
                .lines()
                .toList();
    }

    static String unpack(List<String> pieces) {
        byte[] bytes = Base64.getDecoder().decode(String.join("", pieces));
        try (InputStream zip = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return new String(zip.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
