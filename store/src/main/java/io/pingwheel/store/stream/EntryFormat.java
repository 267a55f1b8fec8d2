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
 */
public final class EntryFormat {
    public static final String FIELD = "d";

    private static final int VERSION = 1;
    private static final int TICK = 1;
    private static final int PING = 2;
    private static final int NUDGE = 3;
    private static final int REFUSED = 4;
    private static final int LOST = 5;
    private static final int USUAL_BYTES = 512;

    private EntryFormat() {}

    public static ByteWriter begin() {
        return new ByteWriter(USUAL_BYTES).writeByte(VERSION);
    }

    public static void append(ByteWriter entry, StreamRecord record) {
        if (record instanceof StreamRecord.Pinged pinged) {
            PingFormat.write(entry.writeByte(PING).writeUuid(pinged.check()), pinged.ping());
            entry.writeBytes(pinged.ping().body());
        } else if (record instanceof StreamRecord.Nudge nudge) {
            entry.writeByte(NUDGE).writeNumber(nudge.lastChangeId());
        } else if (record instanceof StreamRecord.Refused refused) {
            entry.writeByte(REFUSED).writeNumber(refused.firstAgoMs()).writeNumber(refused.lastAgoMs());
        } else {
            entry.writeByte(record instanceof StreamRecord.Lost ? LOST : TICK);
        }
    }

    /** Whether a later release wrote the entry. Such an entry is not damaged, and waits for a reader that knows it. */
    static boolean isNewer(byte[] entry) {
        return entry.length > 0 && entry[0] > VERSION;
    }

    public static List<StreamRecord> decode(byte[] entry) {
        ByteReader in = new ByteReader(entry);
        if (in.readByte() != VERSION) {
            throw new FormatException("unknown version");
        }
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
