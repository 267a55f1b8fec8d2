package io.pingwheel.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.web.WebRole;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("io.pingwheel");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    core       | core
                    embedded   | embedded
                    outbound   | core outbound
                    store      | core store
                    ingest     | core store ingest
                    evaluator  | core outbound store evaluator
                    notifier   | core outbound store notifier
                    control    | core outbound store notifier control
                    web        | core outbound store notifier control web
                    app        | core embedded outbound store ingest evaluator notifier control web app
                    agent      | core agent
                    simulation | core outbound store ingest evaluator notifier simulation
                    """)
    void moduleUsesOnlyThoseBelowIt(String module, String allowed) {
        String[] packages = Stream.of(allowed.split(" "))
                .map(name -> "io.pingwheel." + name + "..")
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage("io.pingwheel." + module + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.pingwheel..").and(resideOutsideOfPackages(packages)))
                .check(CODE);
    }

    /** The one exception is forced by two offered types: an alert's cause can name a check's blind window. */
    @Test
    void noPackagesFormACycle() {
        slices().matching("io.pingwheel.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage("io.pingwheel.core.alert"), equivalentTo(BlindWindow.class))
                .check(CODE);
    }

    @Test
    void noTwoClassesShareAName() {
        List<String> names = CODE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !Set.of("package-info", "Main").contains(name))
                .toList();

        assertThat(names).doesNotHaveDuplicates();
    }

    @Test
    void webAsksControlAndNeverTheStore() {
        Predicate<JavaCodeUnitAccess<?>> queries =
                access -> access.getTargetOwner().getPackageName().startsWith("io.pingwheel.store")
                        && access.getTarget().getRawReturnType().isEquivalentTo(Future.class);

        assertThat(CODE.that(resideInAPackage("io.pingwheel.web..")).stream()
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .filter(queries))
                .isEmpty();
        noClasses()
                .that()
                .resideInAPackage("io.pingwheel.web..")
                .and()
                .doNotBelongToAnyOf(WebRole.class)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Sql.class, Database.class, RedisLink.class, ControlContext.class)
                .check(CODE);
    }

    @Test
    void controlKnowsNoRoutesAndNoTemplates() {
        noClasses()
                .that()
                .resideInAPackage("io.pingwheel.control..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.vertx.ext.web..", "gg.jte..")
                .check(CODE);
    }

    @Test
    void appKnowsNoPages() {
        noClasses()
                .that()
                .resideInAPackage("io.pingwheel.app..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.pingwheel.web..")
                        .and(resideOutsideOfPackages("io.pingwheel.web", "io.pingwheel.web.api")))
                .check(CODE);
    }

    @Test
    void controlAndWebGoByTheClockThatTheyAreGiven() {
        Predicate<JavaCodeUnitAccess<?>> readsWallClock =
                access -> access.getTargetOwner().getPackageName().startsWith("java.")
                        && Set.of("now", "currentTimeMillis", "system", "systemUTC")
                                .contains(access.getName());

        assertThat(CODE.that(resideInAnyPackage("io.pingwheel.control..", "io.pingwheel.web..")).stream()
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .filter(readsWallClock))
                .isEmpty();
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
