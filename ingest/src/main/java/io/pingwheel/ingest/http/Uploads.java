package io.pingwheel.ingest.http;

import io.pingwheel.core.ping.BodyKeeper;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import java.util.function.BooleanSupplier;

/** Reads pings' bodies as they stream in, within a limit for each and a budget for all. It belongs to one event loop. */
final class Uploads {
    static final long BYTES_MAX = 64L * 1024 * 1024;

    private static final int HELD_BYTES_MAX = 64 * 1024 * 1024;
    private static final Future<byte[]> EMPTY = Future.succeededFuture(new byte[0]);

    private int heldBytes;

    private static final class Upload {
        BodyKeeper body = new BodyKeeper();
        long bytes;
    }

    /**
     * Gives the kept part of a body that has arrived whole. Otherwise it fails, with a {@link PingRefusal}.
     *
     * @param unwanted once this is true, the rest of the body is read and dropped, and the result is empty
     */
    Future<byte[]> read(HttpServerRequest request, BooleanSupplier unwanted) {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length == null
                && request.version() != HttpVersion.HTTP_2
                && !request.headers().contains(HttpHeaders.TRANSFER_ENCODING)) {
            return EMPTY;
        }
        if (length != null && length.matches("\\d+") && Double.parseDouble(length) > BYTES_MAX) {
            return Future.failedFuture(tooLarge());
        }
        if (request.version() != HttpVersion.HTTP_1_0
                && request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
            request.response().writeContinue();
        }
        Upload upload = new Upload();
        Promise<byte[]> read = Promise.promise();
        request.handler(piece -> append(piece, upload, unwanted.getAsBoolean(), read));
        request.exceptionHandler(failure -> read.tryFail(new PingRefusal(400, "the body broke off")));
        request.endHandler(ended -> read.tryComplete(upload.body.body()));
        return read.future().onComplete(result -> heldBytes -= upload.body.heldBytes());
    }

    private void append(Buffer piece, Upload upload, boolean unwanted, Promise<byte[]> read) {
        if (read.future().isComplete()) {
            return;
        }
        upload.bytes += piece.length();
        heldBytes -= upload.body.heldBytes();
        if (unwanted) {
            upload.body = new BodyKeeper();
        } else {
            upload.body.append(piece.getBytes());
        }
        heldBytes += upload.body.heldBytes();
        if (upload.bytes > BYTES_MAX) {
            read.fail(tooLarge());
        } else if (heldBytes > HELD_BYTES_MAX) {
            read.fail(PingRefusal.unavailable());
        }
    }

    private static PingRefusal tooLarge() {
        return new PingRefusal(413, "the body is larger than 64 MB");
    }
}
