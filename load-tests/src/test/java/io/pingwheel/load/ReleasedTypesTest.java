package io.pingwheel.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The types that others build their own measurements on. The other guards of a release are among the tests of {@code app}. */
class ReleasedTypesTest {
    private static final String LIST = "load-test-types.txt";

    @Test
    void theScenarioAndTheSimulationKeepTheirMembers() throws IOException {
        Set<String> today = new TreeSet<>();
        for (Class<?> type : List.of(Scenario.class, PingSimulation.class)) {
            today.add(type.toGenericString());
            Stream.ofNullable(type.getSuperclass())
                    .forEach(parent -> today.add(type.getName() + " extends " + parent.getName()));
            Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(today::add);
            Stream.of(type.getDeclaredMethods())
                    .filter(method -> Modifier.isPublic(method.getModifiers()))
                    .map(Method::toGenericString)
                    .forEach(today::add);
        }
        Files.write(Files.createDirectories(Path.of("../app/target/release")).resolve(LIST), today);

        List<Path> releases;
        try (Stream<Path> folders = Files.list(Path.of("../app/src/test/resources/releases"))) {
            releases = folders.filter(Files::isDirectory).toList();
        }
        assertThat(releases).isNotEmpty();
        for (Path release : releases) {
            List<String> released = Files.readAllLines(release.resolve(LIST));
            assertThat(today)
                    .as("what release %s offered", release.getFileName())
                    .containsAll(released);
            assertThat(today)
                    .filteredOn(member -> member.startsWith("public abstract "))
                    .as("the methods that a scenario must implement; give a new one a default")
                    .isSubsetOf(released);
        }
    }
}
