package io.pingwheel.deploy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The chart, through real Helm. */
final class Chart {
    static final Path FOLDER = Path.of("helm/pingwheel").toAbsolutePath();
    static final ApiServer API_SERVER = new ApiServer();

    private static final Path WITHOUT_HOOK = copyWithoutHook();

    private Chart() {}

    static Helm helm() {
        return new Helm(FOLDER);
    }

    /** Renders a release named pingwheel. Each override is written as for {@code --set}. */
    static Manifests render(String... overrides) {
        TemplateCommand command = template();
        for (String override : overrides) {
            String[] parts = override.split("=", 2);
            command.set(parts[0], parts[1]);
        }
        return Manifests.parse(command.call());
    }

    static Manifests render(Path values) {
        return Manifests.parse(
                template().withValuesFile(values.toAbsolutePath()).call());
    }

    static TemplateCommand template() {
        return new Helm(WITHOUT_HOOK)
                .template()
                .withName("pingwheel")
                .withNamespace("jobs")
                .withKubeVersion("1.30.0");
    }

    /** helm-java leaves hooks out of what it renders, so they are rendered as ordinary objects. */
    private static Path copyWithoutHook() {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            Path copy = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chart");
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(FOLDER.relativize(file));
                Files.createDirectories(target.getParent());
                Files.writeString(target, Files.readString(file).replaceAll("helm.sh/hook: .*", ""));
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
