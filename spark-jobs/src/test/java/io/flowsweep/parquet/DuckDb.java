package io.flowsweep.parquet;

import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** An independent reader and writer of Parquet files, which fetches no extension. */
public final class DuckDb {
  private DuckDb() {}

  private static Connection connect() throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    offline.setProperty("autoload_known_extensions", "false");
    return DriverManager.getConnection("jdbc:duckdb:", offline);
  }

  public static void execute(String command) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute(command);
    } catch (SQLException e) {
      throw new AssertionError(command, e);
    }
  }

  /** Returns the rows of a query, with arrays as lists. */
  public static List<List<Object>> rows(String query) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(plain(result.getObject(i)));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(query, e);
    }
  }

  private static Object plain(Object cell) throws SQLException {
    if (!(cell instanceof Array array)) {
      return cell;
    }
    List<Object> entries = new ArrayList<>();
    for (Object entry : (Object[]) array.getArray()) {
      entries.add(plain(entry));
    }
    return entries;
  }
}
