package io.skewsim.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A command line in Base64, for a driver on a cluster. On the way there, arguments pass through a shell, a node's
 * locale and Spark's own substitutions, and a model's text would survive none of them.
 */
public final class PackedArguments {
    private static final String MARK = "--packed";

    /** The length of a piece, which is under Linux's limit on one argument, and Spark's on one string in a message. */
    private static final int PIECE = 60_000;

    private PackedArguments() {}

    static List<String> pack(List<String> arguments) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
            out.writeInt(arguments.size());
            for (String argument : arguments) {
                byte[] text = argument.getBytes(UTF_8);
                out.writeInt(text.length);
                out.write(text);
            }
        }
        String pieces = Base64.getMimeEncoder(PIECE, new byte[] {'\n'}).encodeToString(bytes.toByteArray());
        return Stream.concat(Stream.of(MARK), pieces.lines()).toList();
    }

    /** Arguments that are not packed are returned as they are. */
    public static String[] unpack(String... words) {
        if (words.length == 0 || !words[0].equals(MARK)) {
            return words;
        }
        byte[] bytes = Base64.getDecoder().decode(String.join("", List.of(words).subList(1, words.length)));
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(new ByteArrayInputStream(bytes)))) {
            String[] arguments = new String[in.readInt()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = new String(in.readNBytes(in.readInt()), UTF_8);
            }
            return arguments;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
