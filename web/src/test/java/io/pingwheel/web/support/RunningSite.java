package io.pingwheel.web.support;

import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.Objects;
import java.util.function.Function;

/** A site on a real port and real databases. It is a {@link TestSite} in this module, and a whole server in the one above. */
public interface RunningSite {
    /** A project, with a client that has its read-write key. */
    record Project(Client client, String readKey, String pingKey) {}

    /** A client of the first project. */
    Client client();

    Backend backend();

    <T> T withDatabase(Function<Database, Future<T>> work);

    default Project newProject() {
        Projects.NewKeys keys = Projects.NewKeys.random();
        withDatabase(database -> Projects.create(database, "Test", keys));
        return new Project(client().withKey(keys.readWrite()), keys.readOnly(), keys.ping());
    }

    /** Looks behind the API. It gives the first value in the first column that is not null. */
    default Object query(String statement, Object... arguments) {
        return withDatabase(database -> database.list(statement, row -> row.getValue(0), arguments)).stream()
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
