package dev.saddler.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Within {@code fields} and {@code formula}, dependencies between packages point one way. */
class FieldsArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.saddler.fields", "dev.saddler.formula");

    /** The public types cannot change their package, so they are assigned to slices by name. */
    private static final Map<String, Set<String>> PUBLIC_SLICES = Map.of(
            "fields base", Set.of("Boundary", "Scheme"),
            "fields model", Set.of("Grid", "GridArray", "FreeEnergy", "GinzburgLandau", "SwiftHohenberg", "Density"),
            "fields entry points", Set.of("PhaseField", "DensityField", "Npy", "Vti"),
            "formula entry points", Set.of("Formula", "Pointwise"));

    /** A slice may use only those of a lower level. */
    private static final Map<String, Integer> LEVELS = Map.ofEntries(
            Map.entry("formula.internal.graph", 0),
            Map.entry("formula.internal.parser", 1),
            Map.entry("formula.internal.bytecode", 1),
            Map.entry("formula entry points", 3),
            Map.entry("formula.internal", 2),
            Map.entry("fields base", 3),
            Map.entry("fields.internal", 4),
            Map.entry("fields model", 5),
            Map.entry("fields.internal.operator", 6),
            Map.entry("fields.internal.energy", 7),
            Map.entry("fields.internal.metric", 7),
            Map.entry("fields.internal.symmetry", 7),
            Map.entry("fields.internal.density", 8),
            Map.entry("fields entry points", 9));

    private static String topLevelName(JavaClass type) {
        return type.getName().substring(type.getPackageName().length() + 1).replaceAll("\\$.*", "");
    }

    private static boolean isChecked(JavaClass type) {
        return CLASSES.contain(type.getName()) && !type.getSimpleName().equals("package-info");
    }

    private static String slice(JavaClass type) {
        return PUBLIC_SLICES.entrySet().stream()
                .filter(slice -> slice.getValue().contains(topLevelName(type)))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(type.getPackageName().replace("dev.saddler.", ""));
    }

    @Test
    void slicesAreFreeOfCycles() {
        var assignment = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return isChecked(type) ? SliceIdentifier.of(slice(type)) : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "internal packages and groups of public types";
            }
        };
        slices().assignedFrom(assignment).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void everyClassHasASliceAndUsesOnlyLowerOnes() {
        var types = CLASSES.stream().filter(FieldsArchitectureTest::isChecked).toList();
        assertThat(types.stream().map(FieldsArchitectureTest::slice).distinct())
                .containsExactlyInAnyOrderElementsOf(LEVELS.keySet());
        assertThat(types.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(FieldsArchitectureTest::isForbidden)
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    private static boolean isForbidden(Dependency dependency) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (!isChecked(target)) {
            return false;
        }
        String from = slice(dependency.getOriginClass());
        return !from.equals(slice(target)) && LEVELS.get(from) <= LEVELS.get(slice(target));
    }

    @Test
    void noPackageHasMoreThanTwentyFiles() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .isNotEmpty()
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(20));
    }
}
