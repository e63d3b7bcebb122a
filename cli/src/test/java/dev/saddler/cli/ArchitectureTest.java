package dev.saddler.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
}
