package io.pingwheel.notifier;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChannelDocsTest {
    @Test
    void everyKindHasASectionThatNamesItsSettings() throws IOException {
        List<String> sections =
                List.of(Files.readString(Path.of("../docs/channels.md")).split("(?m)^## "));
        assertThat(ChannelKinds.ALL).allSatisfy(kind -> {
            List<String> names = Stream.concat(
                            Stream.of(kind.name()), kind.fields().stream().map(Field::name))
                    .map(name -> "`" + name + "`")
                    .toList();
            assertThat(sections)
                    .withFailMessage("No section of docs/channels.md has all of %s", names)
                    .anyMatch(section -> names.stream().allMatch(section::contains));
        });
    }
}
