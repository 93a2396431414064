import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;

/** A SQL engine whose "leaves" are the tens of keys that its table holds. */
public class ReleasedEngine implements Engine {
  @Override
  public String name() {
    return "released";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.ROW_BYTES);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    HikariDataSource source =
        Pools.open("jdbc:h2:mem:" + ScratchTable.uniqueName(), settings, config -> {});
    return new Database() {
      @Override
      public String version() {
        return "released 1";
      }

      @Override
      public int measureCapacity() {
        return 20;
      }

      @Override
      public Tree createTree() throws SQLException {
        return new ScratchTable(source, settings.rowBytes()) {
          @Override
          public int[] leafSizes() throws SQLException {
            String tens = "SELECT COUNT(*) FROM " + name + " GROUP BY (id - " + FIRST_KEY + ") / 10";
            try (Connection connection = pool.getConnection()) {
              return Sql.list(connection, tens, row -> row.getInt(1)).stream()
                  .mapToInt(Integer::intValue)
                  .toArray();
            }
          }
        }.create("BIGINT PRIMARY KEY", "VARCHAR", "");
      }

      @Override
      public void close() {
        source.close();
      }
    };
  }

  @Override
  public Optional<String> urlPrefix() {
    return Optional.of("jdbc:released:");
  }

  @Override
  public Inspector inspect(JdbcUrl url) {
    return new Inspector() {
      @Override
      public String version() {
        return "released 1";
      }

      @Override
      public List<Index> indexes() {
        return List.of(new Index("s", "t", "i", "a B-tree", this::read));
      }

      private Survey read() {
        Survey survey = new Survey("by hand");
        survey.add(100, 10, 0.5, 1000);
        survey.rebuildsTo(1, 3000);
        return survey;
      }

      @Override
      public void close() {}
    };
  }
}
