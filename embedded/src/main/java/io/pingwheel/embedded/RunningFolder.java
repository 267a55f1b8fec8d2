package io.pingwheel.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** A data folder that a Pingwheel holds, seen from outside. Nothing here takes its lock or writes to it. */
public final class RunningFolder {
    private final Path path;

    private RunningFolder(Path path) {
        this.path = path;
    }

    /** Empty if no Pingwheel holds the folder. */
    public static Optional<RunningFolder> find(Path path) {
        return DataFolder.isHeld(path) ? Optional.of(new RunningFolder(path)) : Optional.empty();
    }

    public String databaseUrl() {
        return EmbeddedPostgres.url(password(ServerProduct.POSTGRES), port(ServerProduct.POSTGRES));
    }

    public String redisUrl() {
        return EmbeddedRedis.url(password(ServerProduct.REDIS), port(ServerProduct.REDIS));
    }

    private String password(ServerProduct product) {
        return DataFolder.findSecret(path, product.passwordName()).orElseThrow(() -> absent(product));
    }

    private int port(ServerProduct product) {
        try {
            return Integer.parseInt(Files.readString(product.portFile(path)).strip());
        } catch (NoSuchFileException | NumberFormatException e) {
            throw absent(product);
        } catch (IOException e) {
            throw DataFolder.unusable(path, e);
        }
    }

    private EmbeddedException absent(ServerProduct product) {
        return new EmbeddedException("The Pingwheel in " + path + " runs no embedded " + product
                + " now. If it is starting or stopping, try again; otherwise give this command the server's settings.");
    }
}
