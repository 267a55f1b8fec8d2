package io.pingwheel.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.pingwheel");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("io.pingwheel.core..")
                .layer("store")
                .definedBy("io.pingwheel.store..")
                .layer("ingest")
                .definedBy("io.pingwheel.ingest..")
                .layer("evaluator")
                .definedBy("io.pingwheel.evaluator..")
                .layer("notifier")
                .definedBy("io.pingwheel.notifier..")
                .layer("web")
                .definedBy("io.pingwheel.web..")
                .layer("app")
                .definedBy("io.pingwheel.app..")
                .layer("agent")
                .definedBy("io.pingwheel.agent..")
                .layer("simulation")
                .definedBy("io.pingwheel.simulation..")
                .whereLayer("simulation")
                .mayOnlyAccessLayers("core", "store", "ingest", "evaluator", "notifier")
                .whereLayer("simulation")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("agent")
                .mayOnlyAccessLayers("core")
                .whereLayer("agent")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("store")
                .mayOnlyAccessLayers("core")
                .whereLayer("ingest")
                .mayOnlyAccessLayers("core", "store")
                .whereLayer("evaluator")
                .mayOnlyAccessLayers("core", "store")
                .whereLayer("notifier")
                .mayOnlyAccessLayers("core", "store")
                .whereLayer("web")
                .mayOnlyAccessLayers("core", "store", "notifier")
                .check(CODE);
    }

    @Test
    void coreKnowsNoFrameworkAndNoDatabase() {
        noClasses()
                .that()
                .resideInAPackage("io.pingwheel.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.vertx..", "io.netty..", "java.sql..", "io.pingwheel.store..")
                .check(CODE);
    }

    @Test
    void coreReadsNoClock() {
        DescribedPredicate<JavaMethodCall> readsClock = DescribedPredicate.describe(
                "it reads a clock", call -> Set.of("now", "currentTimeMillis", "nanoTime", "systemUTC")
                        .contains(call.getName()));

        noClasses()
                .that()
                .resideInAPackage("io.pingwheel.core..")
                .should()
                .callMethodWhere(readsClock)
                .check(CODE);
    }

    @Test
    void onlyTheStoreTalksToTheDatabases() {
        classes()
                .that()
                .resideOutsideOfPackage("io.pingwheel.store..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("io.vertx.redis..", "io.vertx.pgclient..")
                .check(CODE);
    }

    @Test
    void rolesNeverBlock() {
        DescribedPredicate<JavaMethodCall> blocks = DescribedPredicate.describe(
                "it blocks", call -> Set.of("await", "sleep").contains(call.getName()));

        noClasses()
                .that()
                .resideOutsideOfPackages("io.pingwheel.app..", "io.pingwheel.agent..", "io.pingwheel.embedded..")
                .should()
                .callMethodWhere(blocks)
                .check(CODE);
    }
}
