package io.skewsim.internal.model.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** How a text file was saved: as UTF-8, UTF-16, UTF-32 or Windows-1252. */
public final class Encoding {
    private Encoding() {}

    /**
     * Empty if the bytes are not text. Bytes that were taken for UTF-8 but are not valid in it count as Windows-1252.
     */
    public static Optional<Charset> of(byte[] bytes) throws IOException {
        Charset marked = marked(bytes);
        try (Reader strict = new InputStreamReader(new ByteArrayInputStream(bytes), marked.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return Optional.of(marked);
        } catch (CharacterCodingException e) {
            return Optional.of(Charset.forName("windows-1252")).filter(legacy -> marked.equals(UTF_8));
        }
    }

    /**
     * The encoding that the byte-order mark gives. Without a mark, the places of the zero bytes give it, since a file
     * starts with a Latin character.
     */
    private static Charset marked(byte[] bytes) {
        if (bytes.length < 4) {
            return UTF_8;
        }
        boolean littleEndian = bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE;
        if (littleEndian || (bytes[0] != 0 && bytes[1] == 0)) {
            return bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return bytes[1] == 0 ? Charset.forName("UTF-32BE") : UTF_16BE;
        }
        return UTF_8;
    }
}
