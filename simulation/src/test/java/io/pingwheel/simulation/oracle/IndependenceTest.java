package io.pingwheel.simulation.oracle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class IndependenceTest {
    private static final String ORACLE = "io.pingwheel.simulation.oracle";
    private static final String HISTORY = "io.pingwheel.simulation.history";

    @Test
    void oracleUsesNothingButTheHistoryAndTheJdk() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(ORACLE, HISTORY, "java..", "org.jspecify..")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages(ORACLE, HISTORY));
    }
}
