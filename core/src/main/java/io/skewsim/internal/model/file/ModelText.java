package io.skewsim.internal.model.file;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.table.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The text of a model file, however it was saved. */
public final class ModelText {
    /** The limit on the length of a model apart from its tables. */
    static final int MAX_LENGTH = 1 << 20;

    static final int MAX_WITH_TABLES = 16 << 20;

    private ModelText() {}

    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such model file; check the path");
        } catch (IOException e) {
            throw new InvalidInputException(file + ": cannot read the model file (" + e + "); check the path");
        }
    }

    public static String read(InputStream in, String source) throws IOException {
        byte[] bytes = in.readNBytes(MAX_WITH_TABLES + 1);
        if (bytes.length > MAX_WITH_TABLES) {
            throw tooLarge(source);
        }
        return new String(bytes, Encoding.of(bytes).orElseThrow(() -> notText(source)));
    }

    static InvalidInputException notText(String source) {
        return new InvalidInputException(source + ": this is not a text file; save it as UTF-8");
    }

    static InvalidInputException tooLarge(String source) {
        return new InvalidInputException(
                source + ": it is larger than the limit of 1 MB, or 16 MB with the values of its tables; shorten it");
    }
}
