package dev.saddler.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.record.JsonLines;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The packages of {@code runs}, {@code report} and {@code cli} depend on each other one way, and JSON stays in codecs. */
class RunsArchitectureTest {
    private static final String RUNS = "dev.saddler.runs.internal.";

    /** Each package may use only those before it. */
    private static final List<String> LAYERS =
            List.of("input", "record", "problem", "task", "vibration", "command", "folder", "run", "picture", "paper");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.saddler.runs", "dev.saddler.report", "dev.saddler.cli");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.saddler.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void aPackageOfRunsUsesOnlyEarlierOnes() {
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            String[] later =
                    LAYERS.stream().skip(i + 1).map(name -> RUNS + name + "..").toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(RUNS + LAYERS.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void onlyCodecsUseJsonTrees() {
        noClasses()
                .that()
                .resideOutsideOfPackages(RUNS + "record", "dev.saddler.report..")
                .and()
                .doNotBelongToAnyOf(Manifest.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.gson..")
                .check(CLASSES);
    }

    @Test
    void onlyJsonLinesWritesJson() {
        var printsATree = DescribedPredicate.<JavaMethodCall>describe(
                "JsonElement.toString",
                call -> call.getName().equals("toString")
                        && call.getTargetOwner().isAssignableTo(JsonElement.class));
        noClasses()
                .that()
                .doNotBelongToAnyOf(JsonLines.class)
                .should()
                .callMethodWhere(printsATree)
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Gson.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.gson.stream..", "tools.jackson..")
                .check(CLASSES);
    }
}
