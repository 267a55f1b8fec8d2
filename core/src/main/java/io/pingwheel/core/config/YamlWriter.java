package io.pingwheel.core.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * Writes maps and lists as YAML that {@link Yaml} reads back. Any value but a number or truth value is written as
 * its text.
 */
public final class YamlWriter {
    private YamlWriter() {}

    public static String write(Map<String, ?> document) {
        return new Dump(DumpSettings.builder()
                        .setSchema(new CoreSchema())
                        .setDefaultFlowStyle(FlowStyle.BLOCK)
                        .setSplitLines(false)
                        .setIndicatorIndent(2)
                        .setIndentWithIndicator(true)
                        .build())
                .dumpToString(copy(document));
    }

    /** A fresh copy, since a list that is met twice would be written as an alias. */
    private static Object copy(Object value) {
        if (value instanceof Map<?, ?> members) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            members.forEach((key, member) -> copy.put(key, copy(member)));
            return copy;
        }
        if (value instanceof List<?> items) {
            return items.stream().map(YamlWriter::copy).collect(Collectors.toCollection(ArrayList::new));
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }
}
