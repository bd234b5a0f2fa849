package org.hoursleft.agent.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.hoursleft.agent.journal.Journal;
import org.hoursleft.agent.journal.JournalSettings;
import org.hoursleft.agent.keys.Pem;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.input.YamlInput;
import org.hoursleft.formats.model.ModelFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteCommandsTest implements RemoteHandler {
  private static final KeyPair KEYS = Signer.newKeyPair();
  private static final Signer OFFICE = new Signer("office", KEYS.getPrivate());

  private final List<String> applied = new ArrayList<>();
  @TempDir Path folder;
  private Journal journal;
  private String config = "keys: {office: office.pub, alias: office.pub}";

  @Override
  public void service(String id, String part, Node body) {
    if (!part.equals("belt")) {
      throw new BadInput("no such part");
    }
    applied.add(id);
  }

  @Override
  public void model(String id, String part, ModelFile model, String text) {
    applied.add(id);
  }

  @BeforeEach
  void start() throws Exception {
    Files.writeString(folder.resolve("office.pub"), Pem.text(KEYS.getPublic()));
    open(folder);
  }

  private void open(Path state) {
    journal = Journal.open(state, "m1", JournalSettings.DEFAULT, Clock.systemUTC(), line -> {});
  }

  @AfterEach
  void stop() {
    journal.close();
  }

  private RemoteSettings settings() {
    return RemoteSettings.parse(YamlInput.parse(config, "agent.yaml"), folder);
  }

  private void apply(String message) {
    new RemoteCommands(settings(), journal, this)
        .apply(CommandJson.parse(message.getBytes(StandardCharsets.UTF_8)));
  }

  private void assertRefused(String cause, String message) {
    List<String> before = List.copyOf(applied);
    String error = assertThrows(BadInput.class, () -> apply(message)).getMessage();
    assertTrue(error.contains(cause), error);
    assertEquals(before, applied);
  }

  private static String service(Signer signer, String machine, long counter, String part) {
    return signer.service(machine, "s" + counter, counter, part, json -> {});
  }

  private static String with(String message, String field, String value) {
    return message.replaceFirst(
        "\"" + field + "\":\"[^\"]*\"", "\"" + field + "\":\"" + value + "\"");
  }

  @Test
  void onlyAWholeCommandFromANamedKeyForThisMachineIsApplied() {
    String good = service(OFFICE, "m1", 5, "belt");
    Node other =
        CommandJson.parse(service(OFFICE, "m1", 6, "belt").getBytes(StandardCharsets.UTF_8));
    Signer stranger = new Signer("office", Signer.newKeyPair().getPrivate());
    String zeros = Base64.getEncoder().encodeToString(new byte[] {0x30, 6, 2, 1, 0, 2, 1, 0});
    assertRefused("signature does not match", service(stranger, "m1", 900, "belt"));
    assertRefused("signature does not match", with(good, "body", other.get("body").text()));
    assertRefused("signature does not match", with(good, "signature", zeros));
    assertRefused("signature does not match", with(good, "signature", ""));
    assertRefused("not base64", with(good, "signature", "?"));
    assertRefused("not named", with(good, "key", "shed"));
    assertRefused("another machine", service(OFFICE, "m2", 900, "belt"));
    apply(good);
    assertEquals(List.of("s5"), applied, "no refusal above has spent a counter");
  }

  @Test
  void nothingIsAppliedTwiceAfterARestartDamageOrUnderAnotherName() throws Exception {
    String command = service(OFFICE, "m1", 5, "belt");
    apply(service(OFFICE, "m1", 2, "belt"));
    apply(command);
    assertRefused("replayed", with(command, "key", "alias"));
    assertRefused("above 5", service(OFFICE, "m1", 4, "belt"));
    for (String copy : List.of("a", "b")) {
      journal.close();
      Path file = folder.resolve("journal/remote-counters.snapshot." + copy);
      byte[] whole = Files.readAllBytes(file);
      Files.write(file, new byte[10]);
      open(folder);
      assertRefused("replayed", command);
      Files.write(file, whole);
    }
    String refused = service(OFFICE, "m1", 6, "chain");
    assertRefused("no such part", refused);
    assertRefused("replayed", refused);
  }

  @Test
  void aFloorInTheConfigGuardsAWipedFolder() {
    config += "\nmin_counter: 1766000000000";
    assertRefused("replayed", service(OFFICE, "m1", 1_765_999_999_999L, "belt"));
    apply(service(OFFICE, "m1", 1_766_000_000_000L, "belt"));
    assertEquals(1, applied.size());
  }

  @Test
  void aCounterThatCannotBeStoredStopsTheCommand() {
    journal.close();
    open(folder.resolve("office.pub/state"));
    assertRefused("disk cannot be written", service(OFFICE, "m1", 1, "belt"));
  }

  @Test
  void whatIsTooLargeOrNoModelNeverReachesTheAgent() {
    assertRefused("not a model file", OFFICE.model("m1", "u", 1, "belt", "{}"));
    assertRefused("256 kB", OFFICE.model("m1", "u", 2, "belt", " ".repeat(300_000)));
    assertRefused(
        "8 kB",
        OFFICE.service("m1", "s", 3, "belt", j -> j.writeStringField("note", "n".repeat(9000))));
    assertThrows(BadInput.class, () -> OFFICE.model("m1", "u", 4, "belt", " ".repeat(400_000)));
  }

  @Test
  void aKeyOfTheWrongKindIsNamed() throws Exception {
    Files.writeString(folder.resolve("office.pub"), Pem.text(KEYS.getPrivate()));
    assertTrue(assertThrows(BadInput.class, settings()::verify).getMessage().contains("private"));
    KeyPairGenerator larger = KeyPairGenerator.getInstance("EC");
    larger.initialize(384);
    Files.writeString(folder.resolve("office.pub"), Pem.text(larger.generateKeyPair().getPublic()));
    assertTrue(assertThrows(BadInput.class, settings()::verify).getMessage().contains("P-256"));
  }

  /** The key and the signature were made by OpenSSL 3.0, from the recipe in docs/security.md. */
  @Test
  void aCommandSignedByOpenSslAndStoredCountersOfVersion1AreRead() throws Exception {
    Path fixture = Path.of(getClass().getResource("/signed-v1").toURI());
    Files.write(folder.resolve("office.pub"), Files.readAllBytes(fixture.resolve("office.pub")));
    apply(Files.readString(fixture.resolve("command.json")));
    assertEquals(List.of("s1"), applied);
    journal.saveSnapshot("remote-counters", Files.readAllBytes(fixture.resolve("counters.json")));
    assertRefused("above 41", Files.readString(fixture.resolve("command.json")));
  }
}
