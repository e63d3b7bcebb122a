package dev.saddler.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Dependencies within the atoms module run one way. */
class AtomsArchitectureTest {
    private static final String ROOT = "dev.saddler.atoms";
    private static final String INTERNAL = ROOT + ".internal";
    private static final String ENTRY_POINTS = "entry points";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    /** The public packages hold two layers: these types lie below the algorithms, and all others above them. */
    private static final Set<String> MODEL = Set.of("Structure", "Cell", "Elements", "Hold", "Calculator");

    /** The slice directly below each slice. A slice may use that one, and whatever that one may use. */
    private static final Map<String, String> BELOW = Map.ofEntries(
            Map.entry("model", "internal"),
            Map.entry("geometry", "model"),
            Map.entry("coordinates", "geometry"),
            Map.entry("cell", "geometry"),
            Map.entry("io", "geometry"),
            Map.entry("potential", "geometry"),
            Map.entry("external", "model"),
            Map.entry("external.ipi", "external"),
            Map.entry("external.program", "external"),
            Map.entry("external.xtb", "external.program"),
            Map.entry("prior", "coordinates"),
            Map.entry("symmetry", "coordinates"),
            Map.entry("bonds", "symmetry"),
            Map.entry("matching", "bonds"),
            Map.entry("reaction", "matching"),
            Map.entry("defects", "symmetry"),
            Map.entry("thermo", "symmetry"));

    private static String slice(JavaClass type) {
        String name = type.getPackageName();
        if (name.startsWith(INTERNAL)) {
            return name.equals(INTERNAL) ? "internal" : name.substring(INTERNAL.length() + 1);
        }
        String outermost = type.getName().substring(name.length() + 1).replaceFirst("\\$.*", "");
        return MODEL.contains(outermost) ? "model" : ENTRY_POINTS;
    }

    private static boolean mayUse(String user, String used) {
        return user.equals(used)
                || user.equals(ENTRY_POINTS)
                || (BELOW.containsKey(user) && mayUse(BELOW.get(user), used));
    }

    @Test
    void theSlicesAreFreeOfCycles() {
        var assignment = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith(ROOT)
                        ? SliceIdentifier.of(slice(type.getBaseComponentType()))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "the model, the entry points and the internal packages";
            }
        };
        slices().assignedFrom(assignment).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void aSliceUsesOnlyThoseBelowIt() {
        assertThat(CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .filteredOn(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                .isNotEmpty()
                .filteredOn(use -> !mayUse(
                        slice(use.getOriginClass()), slice(use.getTargetClass().getBaseComponentType())))
                .isEmpty();
    }
}
