package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.potential.EamCalculator;
import dev.saddler.atoms.internal.potential.EamReader;
import dev.saddler.atoms.internal.potential.EamTables;
import dev.saddler.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * An embedded-atom potential in eV and Å (Daw and Baskes, Phys. Rev. B 29, 6443 (1984)):
 *
 * <pre>E = Σᵢ Fᵢ(ρᵢ) + ½ Σᵢ Σⱼ φᵢⱼ(rᵢⱼ),   ρᵢ = Σⱼ ρⱼᵢ(rᵢⱼ),   j ≠ i</pre>
 *
 * <p>It reads LAMMPS's {@code eam/alloy}, {@code eam/fs}, {@code eam/he} and one-element {@code eam} tables, recognised by their
 * content, and interpolates as LAMMPS does. Atoms are matched to the table's elements by their symbols. Immutable.
 */
public final class Eam implements Potential {
    private final EamTables tables;

    private Eam(EamTables tables) {
        this.tables = tables;
    }

    /**
     * Reads a table in any usual encoding.
     *
     * @throws InvalidInputException naming the file and line, if the file is malformed
     */
    public static Eam read(Path file) throws IOException {
        return parse(Text.decode(Files.readAllBytes(file)), file.toString());
    }

    /** As {@link #read}, from text. Messages call it {@code source}. */
    public static Eam parse(String text, String source) {
        return new Eam(new EamReader(Text.clean(text), source).tables());
    }

    /** The symbols of the table's elements, in its order. */
    public List<String> elements() {
        return tables.elements;
    }

    @Override
    public Calculator bind(Structure structure) {
        List<String> known =
                elements().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        int[] kinds = new int[structure.size()];
        for (int atom = 0; atom < kinds.length; atom++) {
            kinds[atom] = known.indexOf(structure.symbol(atom).toLowerCase(Locale.ROOT));
            if (kinds[atom] < 0) {
                throw new InvalidInputException("atom " + (atom + 1) + " is " + Text.quote(structure.symbol(atom))
                        + ", and the EAM table has only " + Text.printable(String.join(", ", elements()))
                        + "; use a table with every element of the structure");
            }
        }
        return new EamCalculator(structure, tables, kinds);
    }
}
