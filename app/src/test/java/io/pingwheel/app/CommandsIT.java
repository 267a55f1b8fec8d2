package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.ServerProcess;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.PreparedFolder;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsIT {
    @TempDir
    Path folder;

    @Test
    void doctorAndBackupFindTheDatabasesOfAnotherProcess() {
        PreparedFolder.fill(folder.resolve("data"));
        try (ServerProcess server = ServerProcess.serve(folder, TestServer.flags())) {
            server.client().createCheck("{}");

            assertThat(run("backup", "copy.zip")).contains("It holds the secret key");
            assertThat(run("doctor")).contains("16 shards on 1 evaluator").doesNotContain("WARN");
        }
    }

    private String run(String... arguments) {
        try (ServerProcess command = ServerProcess.launch(folder, Map.of(), arguments)) {
            assertThat(command.awaitExit())
                    .as("the status after%n%s", command.output())
                    .isZero();
            return command.output();
        }
    }
}
