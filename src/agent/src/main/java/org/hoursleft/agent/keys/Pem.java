package org.hoursleft.agent.keys;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.input.TextFile;

/** Reads and writes PEM. Each reader throws {@link BadInput} that names the file and the cause. */
public final class Pem {
  private static final int MAX_BYTES = 512 * 1024;
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final int EC_PARAMETERS = 0xA0;
  private static final byte[] VERSION_0 = {2, 1, 0};

  /** The object identifiers rsaEncryption, with its NULL parameter, and id-ecPublicKey. */
  private static final byte[] RSA = {6, 9, 42, -122, 72, -122, -9, 13, 1, 1, 1, 5, 0};

  private static final byte[] EC = {6, 7, 42, -122, 72, -50, 61, 2, 1};

  private final Path file;
  private final String text;

  private Pem(Path file) {
    this.file = file;
    text = TextFile.read(file, MAX_BYTES);
  }

  /** The file that a config's value names, counted from the config's folder. */
  public static Path path(Node value, Path configFolder) {
    try {
      return configFolder.resolve(value.text());
    } catch (InvalidPathException e) {
      throw value.error("not a file name");
    }
  }

  /** At least one, in the order of the file. */
  public static List<X509Certificate> certificates(Path file) {
    Pem pem = new Pem(file);
    List<X509Certificate> certificates = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (byte[] der : pem.required("CERTIFICATE")) {
        certificates.add(
            (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(der)));
      }
    } catch (GeneralSecurityException e) {
      throw pem.error("the certificate is damaged");
    }
    return certificates;
  }

  /** An EC public key. */
  public static PublicKey publicKey(Path file) {
    Pem pem = new Pem(file);
    if (pem.text.contains("PRIVATE KEY-----")) {
      throw pem.error("this is a private key; keep it off the machine and name its .pub file");
    }
    try {
      byte[] der = pem.required("PUBLIC KEY").get(0);
      return KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(der));
    } catch (GeneralSecurityException e) {
      throw pem.error("the key is damaged, or is not an EC key");
    }
  }

  /** An unencrypted EC or RSA key, in PKCS #8 or in OpenSSL's older forms. */
  public static PrivateKey privateKey(Path file) {
    Pem pem = new Pem(file);
    PKCS8EncodedKeySpec spec = new PKCS8EncodedKeySpec(pem.pkcs8());
    for (String algorithm : new String[] {"EC", "RSA"}) {
      try {
        return KeyFactory.getInstance(algorithm).generatePrivate(spec);
      } catch (GeneralSecurityException e) {
        // It may be of the next kind.
      }
    }
    throw pem.error("the key is damaged, or is neither an EC nor an RSA key");
  }

  /** The text of a file that holds this public or private key. */
  public static String text(Key key) {
    String label = key instanceof PrivateKey ? "PRIVATE KEY" : "PUBLIC KEY";
    byte[] lineEnd = "\n".getBytes(StandardCharsets.US_ASCII);
    String base64 = Base64.getMimeEncoder(64, lineEnd).encodeToString(key.getEncoded());
    return "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n";
  }

  private byte[] pkcs8() {
    if (text.contains("BEGIN ENCRYPTED") || text.contains(",ENCRYPTED")) {
      throw error("the key is encrypted; write a plain copy with 'openssl pkey -in OLD -out NEW'");
    }
    if (text.contains("BEGIN RSA PRIVATE KEY")) {
      byte[] key = required("RSA PRIVATE KEY").get(0);
      return der(SEQUENCE, VERSION_0, der(SEQUENCE, RSA), der(OCTET_STRING, key));
    }
    if (text.contains("BEGIN EC PRIVATE KEY")) {
      byte[] key = required("EC PRIVATE KEY").get(0);
      return der(SEQUENCE, VERSION_0, der(SEQUENCE, EC, curveOf(key)), der(OCTET_STRING, key));
    }
    return required("PRIVATE KEY").get(0);
  }

  /** RFC 5915: a sequence of version, key and [0] curve. Only the sequence's length can be long. */
  private byte[] curveOf(byte[] key) {
    int at = key.length < 2 || key[1] >= 0 ? 2 : 2 + (key[1] & 0x7F);
    while (at + 1 < key.length && key[at + 1] >= 0) {
      int end = at + 2 + key[at + 1];
      if ((key[at] & 0xFF) == EC_PARAMETERS) {
        return Arrays.copyOfRange(key, at + 2, end);
      }
      at = end;
    }
    throw error("the key is damaged, or does not name its curve");
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xFF) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 0x7F) {
      out.write(0x81);
    }
    out.write(length);
    for (byte[] part : parts) {
      out.write(part, 0, part.length);
    }
    return out.toByteArray();
  }

  private List<byte[]> required(String label) {
    String begin = "-----BEGIN " + label + "-----";
    List<byte[]> blocks = new ArrayList<>();
    for (int at = text.indexOf(begin); at >= 0; at = text.indexOf(begin, at + 1)) {
      int end = text.indexOf("-----END " + label, at + begin.length());
      if (end < 0) {
        throw error("the file is cut short: its END line is missing");
      }
      try {
        blocks.add(Base64.getMimeDecoder().decode(text.substring(at + begin.length(), end)));
      } catch (IllegalArgumentException e) {
        throw error("the text between BEGIN and END is damaged");
      }
    }
    if (blocks.isEmpty()) {
      throw error("expected a PEM file with the line " + begin);
    }
    return blocks;
  }

  private BadInput error(String cause) {
    return BadInput.in(file.toString(), cause);
  }
}
