package io.pingwheel.agent.format;

import io.pingwheel.core.config.ConfigText;
import io.pingwheel.core.config.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A file that may define probes.
 *
 * @param root the path that the user named: the file itself, or a folder above it
 * @param stamp changes when the file does
 */
public record ProbeFile(Path file, Path root, String stamp) {
    private static final int MEGABYTES_MAX = 4;
    private static final int DEPTH_MAX = 16;
    private static final Pattern KNOWN = Pattern.compile("(?i:.*\\.(ya?ml|toml|env))|envs?|.*healthCheck");
    private static final Pattern LEFTOVER = Pattern.compile(".*(~|\\.(bak|orig|swp|tmp|md|dpkg-\\w+|rpm\\w+))");

    /** The named files, and those below the named folders that one of the formats would read. */
    public static List<ProbeFile> find(List<Path> paths) {
        Map<Path, ProbeFile> found = new LinkedHashMap<>();
        for (Path root : paths) {
            try {
                below(root).forEach(source -> found.putIfAbsent(source.absolute(), source));
            } catch (IOException e) {
                throw ConfigText.unreadable(
                        Place.of(e instanceof FileSystemException at ? at.getFile() : root.toString()), e);
            }
        }
        return List.copyOf(found.values());
    }

    private static List<ProbeFile> below(Path root) throws IOException {
        List<ProbeFile> sources = new ArrayList<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), DEPTH_MAX, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                // Kubernetes keeps a second copy of mounted files in a hidden folder.
                return folder.equals(root) || !nameOf(folder).startsWith(".")
                        ? FileVisitResult.CONTINUE
                        : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                ProbeFile source = new ProbeFile(
                        file,
                        root,
                        attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey());
                if (file.equals(root) || (!attributes.isDirectory() && !attributes.isOther() && source.isWanted())) {
                    sources.add(source);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                return failure instanceof FileSystemLoopException
                        ? FileVisitResult.CONTINUE
                        : super.visitFileFailed(file, failure);
            }
        });
        sources.sort(Comparator.comparing(ProbeFile::file));
        return sources;
    }

    private boolean isWanted() {
        if (name().startsWith(".") && !name().equals(".env") && !name().equals(".healthCheck")) {
            return false;
        }
        boolean inSpockTree = Set.of("checks", "channels").contains(nameOf(folder()))
                && Files.isDirectory(folder().resolveSibling("checks"))
                && Files.isDirectory(folder().resolveSibling("channels"));
        return KNOWN.matcher(name()).matches()
                || (inSpockTree && !LEFTOVER.matcher(name()).matches() && !Files.isExecutable(file));
    }

    String name() {
        return nameOf(file);
    }

    static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    Path absolute() {
        return file.toAbsolutePath().normalize();
    }

    Path folder() {
        return Objects.requireNonNull(absolute().getParent());
    }

    Place place() {
        return Place.of(file.toString());
    }

    String text() {
        try (InputStream input = Files.newInputStream(file)) {
            return ConfigText.read(input, MEGABYTES_MAX, place());
        } catch (IOException e) {
            throw ConfigText.unreadable(place(), e);
        }
    }
}
