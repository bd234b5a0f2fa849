package org.hoursleft.fleet.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Deque;
import java.util.Properties;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import org.hoursleft.formats.input.BadInput;
import org.sqlite.SQLiteOpenMode;

/** A small pool of connections. Any thread may use it; each piece of work is one transaction. */
public final class Database implements AutoCloseable {
  private static final String POSTGRES = "jdbc:postgresql:";
  private static final String SQLITE = "jdbc:sqlite:";
  private static final int READERS = 6;
  private static final int TRIES = 3;

  /** A connection serves one thread at a time, so SQLite need not lock it for every column. */
  private static final int OPEN_MODE =
      SQLiteOpenMode.READWRITE.flag
          | SQLiteOpenMode.CREATE.flag
          | SQLiteOpenMode.OPEN_URI.flag
          | SQLiteOpenMode.NOMUTEX.flag;

  /** Work that gives a result. After a lost connection or a deadlock it runs again. */
  public interface Query<T> {
    T run(Sql sql) throws SQLException;
  }

  /** Work that gives none. */
  public interface Change {
    void run(Sql sql) throws SQLException;
  }

  private final String url;
  private final boolean postgres;
  private final Lane readers = new Lane(READERS);
  private final Lane writers;
  private volatile boolean closed;

  /** Connections of one kind, and the turns to use them. */
  private static final class Lane {
    final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    final Semaphore turns;

    Lane(int width) {
      turns = new Semaphore(width, true);
    }
  }

  private Database(String url) {
    this.url = url;
    postgres = url.startsWith(POSTGRES);
    writers = new Lane(postgres ? 4 : 1);
  }

  /** Opens a SQLite file or a {@code jdbc:postgresql:} URL, and brings its schema up to date. */
  public static Database open(String location) {
    boolean postgres = isPostgres(location);
    // A URL's parameters may hold a password.
    String name = postgres ? location.replaceFirst("\\?.*", "") : location;
    Database database = new Database(postgres ? location : sqliteUrl(location));
    try {
      database.change(sql -> Schema.migrate(sql, name));
      return database;
    } catch (RuntimeException e) {
      database.close();
      if (e.getCause() instanceof SQLException cause) {
        throw BadInput.in(name, String.valueOf(cause.getMessage()).replace(location, name));
      }
      throw e;
    }
  }

  public static boolean isPostgres(String location) {
    return location.startsWith(POSTGRES);
  }

  private static String sqliteUrl(String location) {
    String path = location.startsWith(SQLITE) ? location.substring(SQLITE.length()) : location;
    if (path.startsWith("jdbc:") || path.contains("://")) {
      throw new BadInput("the database must be a file or jdbc:postgresql://HOST/NAME");
    }
    Path file = Path.of(path).toAbsolutePath();
    if (Files.isDirectory(file)) {
      throw BadInput.in(path, "is a folder; name a file for the database");
    }
    if (!Files.isDirectory(file.resolveSibling("."))) {
      throw BadInput.in(path, "no such folder");
    }
    return SQLITE + file.toUri();
  }

  /** Reads, and never waits for a writer. */
  public <T> T read(Query<T> query) {
    return run(readers, query);
  }

  public <T> T write(Query<T> query) {
    return run(writers, query);
  }

  public void change(Change change) {
    write(
        sql -> {
          change.run(sql);
          return true;
        });
  }

  /** A random name that this database was given when it was made. */
  public String id() {
    String query = "SELECT value FROM settings WHERE name = 'id'";
    return read(sql -> sql.first(query, row -> row.getString(1))).orElseThrow();
  }

  private <T> T run(Lane lane, Query<T> query) {
    lane.turns.acquireUninterruptibly();
    try {
      for (int attempt = 1; ; attempt++) {
        try {
          return once(lane, query);
        } catch (SQLException e) {
          if (attempt == TRIES || !mayPass(e)) {
            throw new StoreFailure(e);
          }
          drain(lane);
        }
      }
    } finally {
      lane.turns.release();
    }
  }

  /** A lost connection (class 08), a server that restarted (57) or a deadlock (40). */
  private static boolean mayPass(SQLException failure) {
    return String.valueOf(failure.getSQLState()).matches("(08|40|57).*");
  }

  private <T> T once(Lane lane, Query<T> query) throws SQLException {
    Connection idle = lane.idle.pollFirst();
    Connection connection = idle == null ? connect() : idle;
    boolean committed = false;
    try {
      Sql sql = new Sql(connection, postgres);
      if (!postgres) {
        sql.execute(lane == writers ? "BEGIN IMMEDIATE" : "BEGIN");
      }
      T result = query.run(sql);
      if (postgres) {
        connection.commit();
      } else {
        sql.execute("COMMIT");
      }
      committed = true;
      return result;
    } finally {
      if (committed && !closed) {
        lane.idle.addFirst(connection);
      } else {
        // Closing undoes an open transaction.
        discard(connection);
      }
    }
  }

  private Connection connect() throws SQLException {
    Properties settings = new Properties();
    if (postgres) {
      settings.setProperty("ApplicationName", "hoursleft");
      settings.setProperty("reWriteBatchedInserts", "true");
      settings.setProperty("socketTimeout", "120");
      String password = System.getenv("PGPASSWORD");
      if (password != null) {
        settings.setProperty("password", password);
      }
    } else {
      settings.setProperty("open_mode", String.valueOf(OPEN_MODE));
      settings.setProperty("journal_mode", "WAL");
      settings.setProperty("synchronous", "FULL");
      settings.setProperty("busy_timeout", "30000");
      settings.setProperty("journal_size_limit", "134217728");
      settings.setProperty("cache_size", "-65536");
      settings.setProperty("jdbc.get_generated_keys", "false");
    }
    Connection connection = DriverManager.getConnection(url, settings);
    connection.setAutoCommit(!postgres);
    if (!postgres) {
      // Each batch changes much the same pages, so they are copied back seldom: every 100 MB.
      new Sql(connection, false).execute("PRAGMA wal_autocheckpoint = 25000");
    }
    return connection;
  }

  private static void drain(Lane lane) {
    for (Connection idle = lane.idle.poll(); idle != null; idle = lane.idle.poll()) {
      discard(idle);
    }
  }

  private static void discard(Connection connection) {
    try {
      connection.close();
    } catch (SQLException e) {
      // It was broken already.
    }
  }

  @Override
  public void close() {
    closed = true;
    drain(readers);
    drain(writers);
  }
}
