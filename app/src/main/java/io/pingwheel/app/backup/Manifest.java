package io.pingwheel.app.backup;

import io.pingwheel.store.postgres.TableCopy;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a backup holds besides rows and stream entries.
 *
 * @param secretKey the generated key; one that the operator set is theirs to keep
 */
record Manifest(
        Instant takenAt,
        String schemaVersion,
        List<TableCopy.Table> tables,
        Map<String, Long> sequences,
        Optional<String> secretKey) {
    static Manifest decode(byte[] bytes) {
        JsonObject json = new JsonObject(Buffer.buffer(bytes));
        JsonObject columns = json.getJsonObject("tables");
        JsonObject sequences = json.getJsonObject("sequences");
        return new Manifest(
                json.getInstant("taken_at"),
                json.getString("schema_version"),
                columns.fieldNames().stream()
                        .map(name -> new TableCopy.Table(
                                name,
                                columns.getJsonArray(name).stream()
                                        .map(String::valueOf)
                                        .toList()))
                        .toList(),
                sequences.fieldNames().stream().collect(Collectors.toMap(name -> name, sequences::getLong)),
                Optional.ofNullable(json.getString("secret_key")));
    }

    byte[] encode() {
        JsonObject columns = new JsonObject();
        tables.forEach(table -> columns.put(table.name(), new JsonArray(table.columns())));
        JsonObject json = new JsonObject()
                .put("taken_at", takenAt)
                .put("schema_version", schemaVersion)
                .put("tables", columns)
                .put("sequences", new JsonObject(new TreeMap<String, Object>(sequences)));
        secretKey.ifPresent(key -> json.put("secret_key", key));
        return json.toBuffer().getBytes();
    }

    @Override
    public String toString() {
        return "Manifest[hidden]";
    }
}
