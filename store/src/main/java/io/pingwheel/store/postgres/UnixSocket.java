package io.pingwheel.store.postgres;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** A Unix socket as the {@link Socket} that the JDBC driver needs. Java has it only as a channel. One thread may use it. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
final class UnixSocket extends Socket {
    private static final int SEND_BUFFER_BYTES = 8192;

    private final SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    private final Selector selector = Selector.open();
    private int readTimeoutMs;

    UnixSocket() throws IOException {
        // Only a channel that does not block can give up after a time.
        channel.configureBlocking(false);
    }

    @Override
    public void connect(SocketAddress address, int timeoutMs) throws IOException {
        if (!channel.connect(address)) {
            waitFor(SelectionKey.OP_CONNECT, timeoutMs);
            channel.finishConnect();
        }
    }

    @Override
    public InputStream getInputStream() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
                int count = channel.read(buffer);
                while (count == 0 && length > 0) {
                    waitFor(SelectionKey.OP_READ, readTimeoutMs);
                    count = channel.read(buffer);
                }
                return count;
            }
        };
    }

    @Override
    public OutputStream getOutputStream() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
                while (buffer.hasRemaining()) {
                    if (channel.write(buffer) == 0) {
                        waitFor(SelectionKey.OP_WRITE, 0);
                    }
                }
            }
        };
    }

    @Override
    public void setSoTimeout(int timeoutMs) {
        readTimeoutMs = timeoutMs;
    }

    @Override
    public int getSoTimeout() {
        return readTimeoutMs;
    }

    @Override
    public void setTcpNoDelay(boolean on) {
        // A Unix socket never delays small writes, so there is nothing to switch off.
    }

    @Override
    public void setKeepAlive(boolean on) {
        // A Unix socket needs no keep-alive, since the kernel knows whether the other end is alive.
    }

    @Override
    public boolean isConnected() {
        return channel.isConnected();
    }

    @Override
    public boolean isClosed() {
        return !channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        try {
            selector.close();
        } finally {
            channel.close();
        }
    }

    @Override
    public int getSendBufferSize() {
        return SEND_BUFFER_BYTES;
    }

    /** A timeout of zero is none. */
    private void waitFor(int operation, int timeoutMs) throws IOException {
        channel.register(selector, operation);
        int ready = selector.select(key -> {}, timeoutMs);
        if (Thread.currentThread().isInterrupted()) {
            throw new IOException("the thread was interrupted");
        }
        if (ready == 0 && timeoutMs > 0) {
            throw new SocketTimeoutException("no answer in time");
        }
    }
}
