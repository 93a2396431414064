package org.leafbench.engine.mariadb.internal.connect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.engine.internal.address.ServerAddress;
import org.leafbench.workloads.BadInputException;

/** Gives the clients' PEM files to the driver, which takes one file of authorities or a store. */
final class PemFiles {
  private static final Pattern CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");
  private static final Pattern KEY =
      Pattern.compile("-----BEGIN (RSA )?PRIVATE KEY-----([\\w+/=\\s]+)-----END");

  /** PKCS #8's version and its name for RSA, which a PKCS #1 key lacks. */
  private static final byte[] RSA = HexFormat.of().parseHex("020100300d06092a864886f70d0101010500");

  private PemFiles() {}

  /** Returns the certificates of a folder as one text. */
  static String authorities(Path folder) {
    String all = certificates(OptionFile.filesIn(folder, ".*"));
    if (all.isEmpty()) {
      throw new BadInputException("ssl-capath: there is no certificate in " + folder + ".");
    }
    return all;
  }

  /** Returns the properties that name a temporary store, whose password is only in memory. */
  static Map<String, String> keyStore(Path certificate, Path key) {
    String password = UUID.randomUUID().toString();
    byte[] text = certificates(List.of(certificate)).getBytes(ISO_8859_1);
    if (text.length == 0) {
      throw new BadInputException("ssl-cert: there is no certificate in " + certificate + ".");
    }
    try (InputStream in = new ByteArrayInputStream(text)) {
      Certificate[] chain =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(in)
              .toArray(Certificate[]::new);
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry("client", privateKey(key, chain[0]), password.toCharArray(), chain);
      Path file = Files.createTempFile("leafbench", ".p12");
      file.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(file)) {
        store.store(out, password.toCharArray());
      }
      return Map.of("keyStore", file.toString(), "keyStorePassword", password);
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException("Cannot use ssl-cert and ssl-key: " + e.getMessage(), e);
    }
  }

  private static PrivateKey privateKey(Path file, Certificate owner)
      throws GeneralSecurityException {
    Matcher key = KEY.matcher(text(file));
    if (!key.find()) {
      throw new BadInputException(
          "ssl-key: " + file + " must hold an unencrypted key, as 'openssl pkey' writes it.");
    }
    byte[] bytes = Base64.getMimeDecoder().decode(key.group(2));
    if (key.group(1) != null) {
      ByteBuffer wrapped = ByteBuffer.allocate(8 + RSA.length + bytes.length);
      // A DER sequence around an octet string, each with a length of two bytes.
      wrapped.putShort((short) 0x3082).putShort((short) (wrapped.capacity() - 4)).put(RSA);
      bytes = wrapped.putShort((short) 0x0482).putShort((short) bytes.length).put(bytes).array();
    }
    return KeyFactory.getInstance(owner.getPublicKey().getAlgorithm())
        .generatePrivate(new PKCS8EncodedKeySpec(bytes));
  }

  private static String certificates(List<Path> files) {
    return files.stream()
        .flatMap(file -> CERTIFICATE.matcher(text(file)).results())
        .map(MatchResult::group)
        .collect(joining("\n"));
  }

  private static String text(Path file) {
    return String.join("\n", ServerAddress.lines(file));
  }
}
