package io.pingwheel.embedded;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The two embedded servers: what they are called, and where their files are in the data folder. */
enum ServerProduct {
    POSTGRES("PostgreSQL", "postgres", "postmaster.pid", "PINGWHEEL_DATABASE_URL"),
    REDIS("Redis", "redis", "redis.pid", "PINGWHEEL_REDIS_URL");

    private final String title;
    private final String fileName;
    private final String pidFileName;
    private final String urlSetting;

    ServerProduct(String title, String fileName, String pidFileName, String urlSetting) {
        this.title = title;
        this.fileName = fileName;
        this.pidFileName = pidFileName;
        this.urlSetting = urlSetting;
    }

    Path data(DataFolder folder) {
        return folder.path().resolve(fileName);
    }

    Path pidFile(DataFolder folder) {
        return data(folder).resolve(pidFileName);
    }

    Path programs(DataFolder folder) {
        return folder.path().resolve("programs").resolve(fileName);
    }

    Path logFile(DataFolder folder) {
        return folder.path().resolve("logs").resolve(fileName + ".log");
    }

    /** Tells other commands where the running server listens. */
    Path portFile(Path folder) {
        return folder.resolve(fileName + ".port");
    }

    String passwordName() {
        return fileName + "-password";
    }

    Path passwordFile(DataFolder folder) {
        return folder.secretFile(passwordName());
    }

    /** The password has only letters and digits, so that it needs no quoting in a URL, in SQL or in Redis's configuration. */
    String password(DataFolder folder) {
        String password = folder.secret(passwordName());
        if (!password.matches("[A-Za-z0-9]+")) {
            throw new EmbeddedException("The password in " + passwordFile(folder)
                    + " may hold only letters and digits. Delete the file to have a new one generated.");
        }
        return password;
    }

    /** Makes a failure whose message suggests the remedy, and an external server in case that does not help. */
    EmbeddedException failure(String problem, String remedy, @Nullable Throwable cause) {
        return new EmbeddedException(
                "Embedded %s %s. %s, or set %s to use your own server.".formatted(title, problem, remedy, urlSetting),
                cause);
    }

    @Override
    public String toString() {
        return title;
    }
}
