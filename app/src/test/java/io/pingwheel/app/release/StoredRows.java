package io.pingwheel.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.store.postgres.TableCopy;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;

/** Compares the rows in a backup with those in the database that it was restored and migrated to. */
final class StoredRows {
    private static final String TIME_WITH_OFFSET = "\\d{4}-\\d\\d-\\d\\d [\\d:.]+[+-][\\d:]+";

    private StoredRows() {}

    /** Names each table that is empty, each row that is lost, changed or new, and each sequence that went back. */
    static List<String> differences(Path backupFile, TableCopy database) throws IOException, SQLException {
        List<String> differences = new ArrayList<>();
        try (ZipFile backup = new ZipFile(backupFile.toFile())) {
            JsonObject manifest = new JsonObject(text(backup, "manifest.json"));
            JsonObject tables = manifest.getJsonObject("tables");
            for (String name : tables.fieldNames()) {
                TableCopy.Table table = new TableCopy.Table(
                        name,
                        tables.getJsonArray(name).stream().map(String::valueOf).toList());
                ByteArrayOutputStream copied = new ByteArrayOutputStream();
                database.copyOut(table, copied);
                compare(table, text(backup, "tables/" + name), copied.toString(UTF_8), differences);
            }
            Map<String, Long> sequences = database.sequences();
            JsonObject stored = manifest.getJsonObject("sequences");
            stored.fieldNames().stream()
                    .filter(name -> sequences.getOrDefault(name, 0L) < stored.getLong(name))
                    .forEach(name -> differences.add("the sequence " + name + " went back"));
        }
        return differences;
    }

    private static void compare(TableCopy.Table table, String then, String now, List<String> differences) {
        if (then.isEmpty()) {
            differences.add(table.name() + " has no rows in the backup, so nothing is known of it");
        }
        List<Map<String, String>> unmatched = rows(table, now);
        for (Map<String, String> row : rows(table, then)) {
            IntendedChanges.toRow(table.name(), row);
            if (!unmatched.remove(row)) {
                differences.add(table.name() + " lacks " + row);
            }
        }
        unmatched.forEach(row -> differences.add(table.name() + " has gained " + row));
    }

    /** PostgreSQL writes times in the machine's zone, so they are turned into UTC. */
    private static List<Map<String, String>> rows(TableCopy.Table table, String copyText) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : copyText.lines().toList()) {
            String[] values = line.split("\t", -1);
            Map<String, String> row = new LinkedHashMap<>();
            for (int i = 0; i < values.length; i++) {
                row.put(
                        table.columns().get(i),
                        values[i].matches(TIME_WITH_OFFSET)
                                ? OffsetDateTime.parse(values[i].replace(' ', 'T'))
                                        .toInstant()
                                        .toString()
                                : values[i]);
            }
            rows.add(row);
        }
        return rows;
    }

    private static String text(ZipFile zip, String member) throws IOException {
        try (InputStream in = zip.getInputStream(zip.getEntry(member))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
