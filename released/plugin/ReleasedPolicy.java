import java.util.function.IntConsumer;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.KeyRule;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.Policy;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/** One rule of each released kind. Each leaves a full leaf behind it. */
public class ReleasedPolicy implements Policy {
  @Override
  public String name() {
    return "released";
  }

  @Override
  public SplitRule rule(Choice choice, int capacity, RunLengths batch) {
    return switch (choice.argument()) {
      case "key" -> new ByKey(capacity);
      case "batch" -> new ByBatch(capacity);
      default -> new ByNeighbour(capacity);
    };
  }

  record ByKey(int capacity) implements KeyRule {
    @Override
    public int cut(Overflow overflow) {
      return capacity;
    }
  }

  record ByBatch(int capacity) implements BatchRule {
    @Override
    public void plan(int size, int batch, IntConsumer pieces) {
      for (int rest = size + batch; rest > 0; rest -= capacity) {
        pieces.accept(Math.min(rest, capacity));
      }
    }
  }

  record ByNeighbour(int capacity) implements NeighbourRule {
    @Override
    public void settle(Site site) {
      site.recut(0, capacity, site.size(0) - capacity);
    }
  }
}
