package io.pingwheel.store.stream;

import io.pingwheel.store.format.ByteReader;
import io.pingwheel.store.format.ByteWriter;
import io.pingwheel.store.format.FormatException;
import io.pingwheel.store.format.PingFormat;
import java.util.ArrayList;
import java.util.List;

/**
 * The value of a stream entry's one field: a version byte, then records, each a type byte and its members.
 *
 * <pre>
 * 1 tick
 * 2 ping   uuid of the check, {@link PingFormat}, bytes of the body
 * 3 nudge  number of the last change
 * 4 refused  numbers of ms since the first and the last refusal
 * 5 lost
 * </pre>
 *
 * <p>An entry's time is the first half of its id. Where the id had to be later than that, the value begins with the byte
 * 2 and the time as a number, and goes on as above.
 */
public final class EntryFormat {
    public static final String FIELD = "d";

    private static final int VERSION = 1;
    private static final int VERSION_WITH_TIME = 2;
    private static final int TICK = 1;
    private static final int PING = 2;
    private static final int NUDGE = 3;
    private static final int REFUSED = 4;
    private static final int LOST = 5;
    private static final int INITIAL_BYTES = 512;

    private EntryFormat() {}

    public static ByteWriter begin() {
        return new ByteWriter(INITIAL_BYTES).writeByte(VERSION);
    }

    public static void append(ByteWriter entry, StreamRecord record) {
        if (record instanceof StreamRecord.Pinged pinged) {
            PingFormat.write(entry.writeByte(PING).writeUuid(pinged.check()), pinged.ping());
            entry.writeBytes(pinged.ping().body());
        } else if (record instanceof StreamRecord.Nudge nudge) {
            entry.writeByte(NUDGE).writeNumber(nudge.lastChangeId());
        } else if (record instanceof StreamRecord.Refused refused) {
            entry.writeByte(REFUSED).writeNumber(refused.firstAgoMs()).writeNumber(refused.lastAgoMs());
        } else if (record instanceof StreamRecord.Lost) {
            entry.writeByte(LOST);
        } else if (record instanceof StreamRecord.Tick) {
            entry.writeByte(TICK);
        } else {
            // Written as anything else, the record would be lost without a trace.
            throw new IllegalArgumentException(
                    "a stream entry has no form for " + record.getClass().getSimpleName());
        }
    }

    /** The entry that marks a loss. */
    public static byte[] lost() {
        return new byte[] {VERSION, LOST};
    }

    /** What goes before an entry whose id is not its time. */
    public static byte[] timePrefix(long timeMs) {
        return new ByteWriter(2 * Long.BYTES)
                .writeByte(VERSION_WITH_TIME)
                .writeNumber(timeMs)
                .toArray();
    }

    /** Whether a later release wrote the entry. Such an entry is not damaged, and waits for a reader that knows it. */
    static boolean isNewer(byte[] entry) {
        return entry.length > 0 && entry[0] > VERSION_WITH_TIME;
    }

    public static StreamEntry decode(StreamId id, byte[] value) {
        ByteReader in = new ByteReader(value);
        long timeMs = id.timeMs();
        int version = in.readByte();
        if (version == VERSION_WITH_TIME) {
            timeMs = in.readNumber();
            version = in.readByte();
        }
        if (version != VERSION) {
            throw new FormatException("unknown version");
        }
        return new StreamEntry(id, timeMs, readRecords(in));
    }

    private static List<StreamRecord> readRecords(ByteReader in) {
        List<StreamRecord> records = new ArrayList<>();
        while (in.hasMore()) {
            int type = in.readByte();
            records.add(
                    switch (type) {
                        case TICK -> new StreamRecord.Tick();
                        case PING ->
                            new StreamRecord.Pinged(
                                    in.readUuid(), PingFormat.read(in).withBody(in.readBytes()));
                        case NUDGE -> new StreamRecord.Nudge(in.readNumber());
                        case REFUSED -> new StreamRecord.Refused(in.readNumber(), in.readNumber());
                        case LOST -> new StreamRecord.Lost();
                        default -> throw new FormatException("unknown record type " + type);
                    });
        }
        return records;
    }
}
