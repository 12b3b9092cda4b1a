package org.rolandic.bench;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/**
 * Keeps the console's WebSocket open and asks for all that a page can: status, games and traces. It
 * costs the server what a page does, and this machine next to nothing, like a browser on another
 * one. It reads bytes and no more: the JDK's client keeps a JIT busy, which would be timed too.
 */
final class ConsoleClient implements Closeable {
  private static final String WATCH =
      "{\"type\":\"watch\",\"cues\":\"PAGE\",\"first\":0,\"count\":16}";
  private static final String TRACES = "\"type\":\"traces\"";

  private final Socket socket;
  private final Thread reader = new Thread(this::read);
  private volatile boolean traced;

  ConsoleClient(ChildProcess serve) throws IOException {
    URI console = HttpRoutes.addressOf(serve);
    socket = new Socket(console.getHost(), console.getPort());
    send(
        "GET /api/live HTTP/1.1\r\nHost: "
            + console.getAuthority()
            + "\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13"
            + "\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n");
    for (String head = ""; !head.endsWith("\r\n\r\n"); ) {
      head += (char) new DataInputStream(socket.getInputStream()).readUnsignedByte();
    }
    // One short, final text frame, under a mask of zeros.
    send("\u0081" + (char) (0x80 | WATCH.length()) + "\0\0\0\0" + WATCH);
    reader.setDaemon(true);
    reader.start();
  }

  @Override
  public void close() throws IOException {
    boolean served = traced && reader.isAlive();
    socket.close();
    if (!served) {
      throw new IllegalStateException("The server sent the console no traces, or dropped it");
    }
  }

  private void send(String bytes) throws IOException {
    socket.getOutputStream().write(bytes.getBytes(StandardCharsets.ISO_8859_1));
  }

  private void read() {
    byte[] bytes = new byte[1 << 16];
    try (InputStream in = socket.getInputStream()) {
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        traced =
            traced || new String(bytes, 0, count, StandardCharsets.ISO_8859_1).contains(TRACES);
      }
    } catch (IOException e) {
      // Closing ends it so; any other end is noticed there.
    }
  }
}
