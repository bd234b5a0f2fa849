package org.hoursleft.agent.uplink;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;

/** Leaves every decision to Java's own checks, and only finds out why one of them failed. */
final class BrokerTrust extends X509ExtendedTrustManager {
  /** Its message is for the user. */
  static final class Refusal extends CertificateException {
    private static final long serialVersionUID = 1L;

    Refusal(String message, Throwable cause) {
      super(message, cause);
    }
  }

  private final X509ExtendedTrustManager checks;
  private final String authority;

  BrokerTrust(X509ExtendedTrustManager checks, String authority) {
    this.checks = checks;
    this.authority = authority;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    try {
      checks.checkServerTrusted(chain, authType, socket);
    } catch (CertificateException e) {
      throw new Refusal("the broker's certificate " + fault(chain, authType, e), e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    checks.checkServerTrusted(chain, authType, engine);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    checks.checkServerTrusted(chain, authType);
  }

  private String fault(X509Certificate[] chain, String authType, CertificateException failure) {
    for (X509Certificate certificate : chain) {
      try {
        certificate.checkValidity();
      } catch (CertificateException e) {
        return "is valid from "
            + day(certificate.getNotBefore().toInstant())
            + " to "
            + day(certificate.getNotAfter().toInstant())
            + ", but this computer's clock says "
            + day(Instant.now())
            + "; set the clock or, if it is right, renew the certificate";
      }
    }
    try {
      // Without a socket there is no host name to check.
      checks.checkServerTrusted(chain, authType);
      return "is not for the host name in the URL (" + failure.getMessage() + ")";
    } catch (CertificateException e) {
      return "is not signed by " + authority;
    }
  }

  private static String day(Instant instant) {
    String text = instant.toString();
    return text.substring(0, text.indexOf('T'));
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return checks.getAcceptedIssuers();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    checks.checkClientTrusted(chain, authType, socket);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    checks.checkClientTrusted(chain, authType, engine);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    checks.checkClientTrusted(chain, authType);
  }
}
