package io.skewsim.internal.model.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.file.ConfigNode;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RangeSyntax;
import java.util.List;

/** Reads {@code k=0.5,1,2} and {@code start=0:1:11}. */
final class GridSyntax {
    private GridSyntax() {}

    /** Semicolons or line breaks part several axes. {@code flag} is what messages call the text. */
    static List<Axis> axes(ModelFile file, String flag, String text) {
        return RangeSyntax.split(text, ";\n").stream()
                .filter(one -> !one.isEmpty() || text.isBlank())
                .map(one -> axis(file, flag, one))
                .toList();
    }

    private static Axis axis(ModelFile file, String flag, String text) {
        String[] parts = text.split("=", 2);
        String place = flag + " " + Spelling.brief(text);
        if (parts.length < 2) {
            throw new InvalidInputException(place + ": write name=0.5,1,2 or name=lo:hi:count");
        }
        Axis.Builder axis = new Axis.Builder(file, flag);
        axis.header(0, List.of(parts[0].strip()));
        for (String item : RangeSyntax.split(parts[1], ",")) {
            if (item.isEmpty()) {
                throw new InvalidInputException(place + ": a value is missing; put one comma between two values");
            }
            RangeSyntax.expand(
                            new ConfigNode.Text(place, item),
                            part -> file.number(part).orElse(Double.NaN),
                            count -> Sweep.requireRoomFor(count, place))
                    .forEach(value -> axis.row(0, List.of(value)));
        }
        return axis.build();
    }
}
