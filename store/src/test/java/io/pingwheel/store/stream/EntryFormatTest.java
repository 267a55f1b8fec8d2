package io.pingwheel.store.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.format.ByteWriter;
import io.pingwheel.store.format.FormatException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EntryFormatTest {
    private static final List<StreamRecord> RECORDS = List.of(
            new StreamRecord.Tick(),
            new StreamRecord.Pinged(
                    new UUID(1, 2),
                    new Ping(
                            Signal.FAIL,
                            255,
                            new UUID(3, 4),
                            300,
                            new Origin(Origin.Scheme.HTTPS, "PUT", "::1", "é"),
                            new byte[] {0, -1})),
            new StreamRecord.Nudge(128),
            new StreamRecord.Refused(9, 7),
            new StreamRecord.Lost());

    /** The bytes of version 1. They may never change. */
    private static final byte[] STORED = HexFormat.of()
            .parseHex("01" + "01" + "02" + "00000000000000010000000000000002" + "0907ff"
                    + "00000000000000030000000000000004" + "ac02" + "03505554" + "033a3a31" + "02c3a9" + "0200ff"
                    + "038001" + "040907" + "05");

    @Test
    void recordsAreWrittenInVersionOne() {
        ByteWriter entry = EntryFormat.begin();
        RECORDS.forEach(record -> EntryFormat.append(entry, record));

        assertThat(entry.toArray()).isEqualTo(STORED);
    }

    @Test
    void versionOneIsReadBack() {
        assertThat(EntryFormat.decode(new StreamId(7, 0), STORED).records())
                .usingRecursiveComparison()
                .isEqualTo(RECORDS);
    }

    @Test
    void everyKindOfRecordButDamagedHasAStoredForm() {
        assertThat(StreamRecord.class.getPermittedSubclasses())
                .filteredOn(kind -> kind != StreamRecord.Damaged.class)
                .containsExactlyInAnyOrder(
                        RECORDS.stream().map(Object::getClass).toArray(Class<?>[]::new));
    }

    @Test
    void recordWithoutAStoredFormIsAnErrorAndWritesNothing() {
        ByteWriter entry = EntryFormat.begin();

        assertThatThrownBy(() -> EntryFormat.append(entry, new StreamRecord.Damaged(new byte[0], "cut off")))
                .hasMessage("a stream entry has no form for Damaged");
        assertThat(entry.toArray()).isEqualTo(EntryFormat.begin().toArray());
    }

    @Property(tries = 3000, seed = "1")
    void damagedEntryIsReadOrRefusedAndNothingElse(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] damaged = Arrays.copyOf(STORED, 1 + random.nextInt(STORED.length + 8));
        random.ints(3, 0, damaged.length).forEach(place -> damaged[place] = (byte) random.nextInt());

        Throwable thrown = catchThrowable(() -> EntryFormat.decode(new StreamId(7, 0), damaged));

        assertThat(thrown == null || thrown instanceof FormatException)
                .as("threw %s", thrown)
                .isTrue();
    }
}
