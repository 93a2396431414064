package org.leafbench.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands between leafbench and a test server on loopback, and can play dead. */
final class Relay implements AutoCloseable {
  private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final URI server;
  private volatile boolean dead;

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

  private Object accept() throws IOException {
    while (true) {
      Socket client = entrance.accept();
      if (dead) {
        client.close();
        continue;
      }
      Socket upstream = new Socket(server.getHost(), server.getPort());
      sockets.addAll(List.of(client, upstream));
      threads.submit(() -> copy(client, upstream));
      threads.submit(() -> copy(upstream, client));
    }
  }

  private static long copy(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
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
