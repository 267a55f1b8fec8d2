package io.pingwheel.app.process;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.function.Supplier;

/** Lets the main thread set up event loops, and use code that belongs on one. */
public final class EventLoops {
    private EventLoops() {}

    /** The options for a Vert.x that has this many event loops, and keeps no cache of files on the disk. */
    public static VertxOptions options(int count) {
        FileSystemOptions files =
                new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
        return new VertxOptions().setEventLoopPoolSize(count).setFileSystemOptions(files);
    }

    /** Runs the work on the context's event loop and waits for its result. */
    public static <T> T await(Context context, Supplier<Future<T>> work) {
        Promise<T> result = Promise.promise();
        context.runOnContext(
                ignored -> Future.succeededFuture().compose(start -> work.get()).onComplete(result));
        return result.future().await();
    }
}
