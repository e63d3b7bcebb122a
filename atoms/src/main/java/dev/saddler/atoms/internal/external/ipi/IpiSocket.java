package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.CalculatorException;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolFamily;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A non-blocking listening socket. Closing a Unix socket also deletes its file. */
final class IpiSocket {
    /** Clients are accepted only between calls, and a whole job array may connect during one. */
    private static final int BACKLOG = 1024;

    private static final Path LINUX_SOCKETS = Path.of("/proc/net/unix");

    private final ServerSocketChannel channel;
    private final SocketAddress bound;

    IpiSocket(SocketAddress address) {
        ServerSocketChannel opened = null;
        try {
            SocketAddress local = address;
            ProtocolFamily family = StandardProtocolFamily.UNIX;
            if (address instanceof InetSocketAddress inet) {
                InetAddress host = InetAddress.getByName(inet.getHostString());
                family = host instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6;
                local = new InetSocketAddress(host, inet.getPort());
            } else {
                removeIfStale(((UnixDomainSocketAddress) address).getPath());
            }
            opened = ServerSocketChannel.open(family);
            opened.configureBlocking(false);
            bound = opened.bind(local, BACKLOG).getLocalAddress();
            channel = opened;
        } catch (IOException e) {
            release(opened);
            throw new CalculatorException(
                    "The i-PI server cannot listen on " + name(address) + " (" + e.getMessage() + "). "
                            + (address instanceof InetSocketAddress
                                    ? "Choose a free port, on an address of this machine."
                                    : "Choose another name, or delete that file if no server uses it."),
                    e);
        }
    }

    /**
     * Deletes the socket file of a killed server. It consults the kernel's list, since connecting would disturb a live
     * one.
     */
    private static void removeIfStale(Path path) throws IOException {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(LINUX_SOCKETS)
                && Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                        .isOther()
                && Files.readAllLines(LINUX_SOCKETS, StandardCharsets.ISO_8859_1).stream()
                        .noneMatch(line -> line.endsWith(" " + path))) {
            Files.delete(path);
        }
    }

    String name() {
        return name(bound);
    }

    private static String name(SocketAddress address) {
        return address instanceof InetSocketAddress inet
                ? inet.getHostString() + ":" + inet.getPort()
                : address.toString();
    }

    /** A client that has connected, if there is one. */
    @Nullable
    SocketChannel accept() throws IOException {
        return channel.accept();
    }

    void close() {
        if (bound instanceof UnixDomainSocketAddress unix) {
            unix.getPath().toFile().delete();
        }
        release(channel);
    }

    static void release(@Nullable Closeable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (IOException ignored) {
            // Nothing more can be done with a socket that does not close.
        }
    }
}
