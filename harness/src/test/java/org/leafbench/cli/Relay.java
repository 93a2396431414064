package org.leafbench.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands between leafbench and a test server on loopback, and can listen in or play dead. */
final class Relay implements AutoCloseable {
  private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final URI server;
  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private volatile boolean dead;
  private volatile boolean withoutTls;

  Relay(String url) throws IOException {
    server = URI.create(url.substring("jdbc:".length()));
    threads.submit(this::accept);
  }

  String url() {
    return "jdbc:"
        + server.toString().replace(server.getAuthority(), "127.0.0.1:" + entrance.getLocalPort());
  }

  void die() throws IOException {
    dead = true;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  void restart() {
    dead = false;
  }

  /** Returns the first bytes that clients sent on each connection, a character for each. */
  String sent() {
    return sent.toString(ISO_8859_1);
  }

  /** Makes a MySQL or MariaDB server seem to have no TLS. */
  void hideMySqlTls() {
    withoutTls = true;
  }

  private static void greetWithoutTls(Socket upstream, Socket client) throws IOException {
    byte[] header = upstream.getInputStream().readNBytes(4);
    byte[] greeting = upstream.getInputStream().readNBytes(header[0] & 0xff);
    // After the version come an id, a seed and a filler, and then the flags, of which TLS is 0x800.
    int flags = new String(greeting, ISO_8859_1).indexOf(0) + 14;
    greeting[flags + 1] = (byte) (greeting[flags + 1] & ~0x08);
    client.getOutputStream().write(header);
    client.getOutputStream().write(greeting);
  }

  private Object accept() throws IOException {
    while (true) {
      Socket client = entrance.accept();
      if (dead) {
        client.close();
        continue;
      }
      Socket upstream = new Socket(server.getHost(), server.getPort());
      sockets.addAll(List.of(client, upstream));
      if (withoutTls) {
        greetWithoutTls(upstream, client);
      }
      threads.submit(() -> copy(client, upstream, sent));
      threads.submit(() -> copy(upstream, client, OutputStream.nullOutputStream()));
    }
  }

  private static long copy(Socket from, Socket to, OutputStream record) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[4096];
      for (int i = 0; i < 4; i++) {
        int length = Math.max(0, from.getInputStream().read(buffer));
        record.write(buffer, 0, length);
        to.getOutputStream().write(buffer, 0, length);
      }
      return from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    die();
    threads.shutdownNow();
  }
}
