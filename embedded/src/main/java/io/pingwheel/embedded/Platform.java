package io.pingwheel.embedded;

import java.util.Locale;

/** The systems for which both servers' binaries exist, with the names of those binaries on the class path. */
enum Platform {
    LINUX_AMD64("linux-x86_64", "linux-amd64"),
    LINUX_ARM64("linux-arm_64", "linux-arm64"),
    MAC_AMD64("darwin-x86_64", "darwin-amd64"),
    MAC_ARM64("darwin-arm_64", "darwin-arm64");

    private final String postgresName;
    private final String redisName;

    Platform(String postgresName, String redisName) {
        this.postgresName = postgresName;
        this.redisName = redisName;
    }

    static Platform current(ServerProduct product) {
        return of(product, System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    static Platform of(ServerProduct product, String os, String arch) {
        return switch ((os + " " + arch).toLowerCase(Locale.ROOT)) {
            case "linux amd64", "linux x86_64" -> LINUX_AMD64;
            case "linux aarch64" -> LINUX_ARM64;
            case "mac os x amd64", "mac os x x86_64" -> MAC_AMD64;
            case "mac os x aarch64" -> MAC_ARM64;
            default ->
                throw product.failure(
                        "is not available for " + os + " on " + arch, "Use Linux or macOS on amd64 or arm64", null);
        };
    }

    boolean isMac() {
        return this == MAC_AMD64 || this == MAC_ARM64;
    }

    String resource(ServerProduct product) {
        return switch (product) {
            case POSTGRES -> "/postgres-" + postgresName + ".txz";
            case REDIS -> "/redis-server-7.0.15-" + redisName;
        };
    }
}
