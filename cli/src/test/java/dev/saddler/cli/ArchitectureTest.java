package dev.saddler.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.saddler.Dynamics;
import dev.saddler.Harmonics;
import dev.saddler.Rate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies point down the order of the modules only. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.saddler");

    private static String[] packages(String modules) {
        return Stream.of(modules.split(" "))
                .flatMap(module -> module.equals("core")
                        ? Stream.of("dev.saddler", "dev.saddler.internal..")
                        : Stream.of("dev.saddler." + module + ".."))
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "core, formula fields atoms runs report cli spark",
        "formula, fields atoms runs report cli spark",
        "fields, atoms runs report cli spark",
        "atoms, formula fields runs report cli spark",
        "runs, report cli spark",
        "report, formula fields atoms cli spark",
        "cli, formula fields atoms spark"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String forbidden) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(forbidden))
                .check(CLASSES);
    }

    @Test
    void theCoreKnowsNoFilesAndNoOtherLibrary() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("core"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "com.google..", "picocli..", "org.tomlj..")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.saddler.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }

    /** The root package is three layers under one name. */
    private static final SliceAssignment CORE_LAYERS = new SliceAssignment() {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getName().replaceAll(".*\\.|\\$.*", "");
            if (!type.getPackageName().equals("dev.saddler")) {
                return type.getPackageName().startsWith("dev.saddler.internal.")
                        ? SliceIdentifier.of(type.getPackageName())
                        : SliceIdentifier.ignore();
            }
            if (name.equals("LinearMap") || name.endsWith("Exception")) {
                return SliceIdentifier.of("base");
            }
            return SliceIdentifier.of(
                    name.matches("Saddler|Branch|Chain|Landscape|Harmonics") ? "entry points" : "model");
        }

        @Override
        public String getDescription() {
            return "the core's packages and layers";
        }
    };

    /** Released methods of Dynamics and Rate take a Harmonics, which is an entry point. */
    @Test
    void theCoreHasNoCycleButTheReleasedOne() {
        slices().assignedFrom(CORE_LAYERS)
                .should()
                .beFreeOfCycles()
                .ignoreDependency(Dynamics.class, Harmonics.class)
                .ignoreDependency(Rate.class, Harmonics.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheCoresReleasedPackageHasMoreThanTwentyClassesAndNoNameOccursTwice() {
        List<JavaClass> types = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .toList();
        assertThat(types).extracting(JavaClass::getSimpleName).doesNotHaveDuplicates();
        Map<String, Long> sizes =
                types.stream().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(sizes.keySet()).filteredOn(name -> sizes.get(name) > 20).containsExactly("dev.saddler");
    }
}
