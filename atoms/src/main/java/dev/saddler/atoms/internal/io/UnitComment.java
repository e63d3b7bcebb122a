package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Applies the unit of length and the cell that the free text on line 2 of an XYZ frame may give, as i-PI's does. */
final class UnitComment {
    private static final Pattern IPI_CELL = Pattern.compile("#\\s*CELL[({\\[](\\w+)[)}\\]]:(.*)");
    private static final Pattern BOHR =
            Pattern.compile("(?i)\\b(units?\\s*[:= ]|coordinates in|positions in)\\s*bohrs?\\b");
    private static final Map<String, Double> UNITS =
            Map.of("atomic_unit", FrameReader.BOHR, "angstrom", 1.0, "nanometer", 10.0, "picometer", 0.01);

    private UnitComment() {}

    static Structure apply(Structure atoms, String prose) {
        Matcher cell = IPI_CELL.matcher(prose);
        if (!cell.find()) {
            return BOHR.matcher(prose).find() ? scaled(atoms, FrameReader.BOHR) : atoms;
        }
        if (!cell.group(1).equals("abcABC")) {
            throw new InvalidInputException(
                    "i-PI's cell is given as " + cell.group(1) + "; give it as abcABC, or as a Lattice");
        }
        List<String> numbers = Text.words(cell.group(2));
        return scaled(atoms, unit(prose, "positions|x_centroid"))
                .withCell(FrameReader.cellOf(
                        Vectors.scale(AtomList.position(numbers, 0), unit(prose, "cell")),
                        AtomList.position(numbers, 3)));
    }

    private static Structure scaled(Structure atoms, double unit) {
        return atoms.withPositions(Vectors.scale(atoms.positions(), unit));
    }

    private static double unit(String prose, String quantity) {
        Matcher match = Pattern.compile("(?:" + quantity + ")\\{(\\w+)}").matcher(prose);
        Double unit = match.find() ? UNITS.get(match.group(1)) : null;
        if (unit == null) {
            throw new InvalidInputException(
                    "i-PI's XYZ may be in Bohr or in Å; add positions{atomic_unit} cell{atomic_unit}"
                            + " to this line, or the same with angstrom");
        }
        return unit;
    }
}
