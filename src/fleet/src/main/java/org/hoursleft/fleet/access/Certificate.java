package org.hoursleft.fleet.access;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.TextFile;

/** The monitor's own certificate, for the pages and the embedded broker. */
public final class Certificate {
  private static final int MAX_BYTES = 1024 * 1024;

  private Certificate() {}

  /** Both files are PEM; the key is PKCS #8 with no pass phrase. */
  public static SSLContext read(Path chain, Path key) {
    try {
      SslContextBuilder builder = SslContextBuilder.forServer(open(chain), open(key));
      return ((JdkSslContext) builder.sslProvider(SslProvider.JDK).build()).context();
    } catch (IllegalArgumentException | SSLException e) {
      throw new BadInput(
          chain + " must hold BEGIN CERTIFICATE and " + key + " BEGIN PRIVATE KEY, both as PEM");
    }
  }

  private static InputStream open(Path file) {
    return new ByteArrayInputStream(
        TextFile.read(file, MAX_BYTES).getBytes(StandardCharsets.UTF_8));
  }
}
