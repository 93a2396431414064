package org.leafbench.explain.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.leafbench.explain.internal.advice.Prospect;
import org.leafbench.explain.internal.advice.Prospect.Sizes;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.reading.TrafficKind;

/**
 * What becomes of a file if one statement rebuilds it, after the cures that some of its indexes
 * need first, and if it is left alone. Indexes that were not explained are taken to fare like those
 * that were.
 */
final class FileForecast {
  private final List<Member> members;

  /**
   * An explained index of the file.
   *
   * @param cure what it needs before the file's statement, if anything
   */
  record Member(MeasuredTree tree, Prospect prospect, Optional<Prospect.Option> cure) {
    /** Keeps the advised cure if it adds enough to what the file's statement alone would gain. */
    static Member of(
        MeasuredTree tree, Prospect prospect, ToDoubleFunction<Prospect.Option> enough) {
      Member plain = new Member(tree, prospect, Optional.empty());
      return prospect
          .advised()
          .filter(cure -> cure.kind() != Cure.Kind.VACUUM)
          .filter(cure -> cure.kind() != Cure.Kind.REBUILD || !prospect.refilled())
          .map(cure -> new Member(tree, prospect, Optional.of(cure)))
          .filter(
              cured ->
                  cured.curedEnd() - plain.curedEnd()
                      >= enough.applyAsDouble(cured.cure().orElseThrow()))
          .orElse(plain);
    }

    /** Returns what the file's statement alone takes off it. */
    private double plainNow() {
      return prospect.refilled() ? prospect.rebuild().gainNow() : (double) tree.gain();
    }

    /** A page that was only compressed is written out in full at its next change. */
    private double plainEnd() {
      if (prospect.refilled()) {
        return prospect.rebuild().gainInTheEnd();
      }
      return prospect.traffic() == TrafficKind.STATIC ? plainNow() : 0;
    }

    private double curedNow() {
      return cure().map(cure -> with(cure.gainNow(), plainNow())).orElse(plainNow());
    }

    private double curedEnd() {
      return cure().map(cure -> with(cure.gainInTheEnd(), plainEnd())).orElse(plainEnd());
    }

    /**
     * A cure includes a rebuild, but not a compression, which then shrinks what the cure has left.
     */
    private double with(double cureGain, double plainGain) {
      return prospect.refilled()
          ? cureGain
          : plainGain + cureGain * (1 - plainGain / (double) tree.bytes());
    }

    private double growth() {
      return prospect.rebuild().alone().end() - prospect.rebuild().alone().now();
    }

    Gain gain() {
      Sizes alone = prospect.rebuild().alone();
      return Gain.of(alone, new Sizes(alone.now() - curedNow(), alone.end() - curedEnd()));
    }
  }

  FileForecast(List<Member> members) {
    this.members = members;
  }

  /**
   * Left alone, the file fills its free pages before it grows, so they are a gain only until then.
   */
  Gain of(TreeFiles file) {
    List<MeasuredTree> explained = members.stream().map(Member::tree).toList();
    double otherGain =
        (double) (MeasuredTree.gainOf(file.trees()) - MeasuredTree.gainOf(explained));
    double lastingShare =
        Math.max(0, Math.min(1, sum(Member::plainEnd) / Math.max(1, sum(Member::plainNow))));
    double growth =
        Math.max(0, sum(Member::growth))
            * (double) MeasuredTree.bytesOf(file.trees())
            / (double) Math.max(1, MeasuredTree.bytesOf(explained));
    double unowned = (double) file.gainNow() - sum(Member::plainNow) - otherGain;
    double free = Math.max(0, unowned - (double) file.spareBytes());
    double now = (double) file.gainNow() + sum(Member::curedNow) - sum(Member::plainNow);
    double end =
        sum(Member::curedEnd)
            + lastingShare * otherGain
            + Math.min(0, unowned)
            + Math.max(0, free - growth);
    Sizes alone =
        new Sizes((double) file.bytes(), (double) file.bytes() + Math.max(0, growth - free));
    return Gain.of(alone, new Sizes(alone.now() - now, alone.end() - end));
  }

  private double sum(ToDoubleFunction<Member> figure) {
    return members.stream().mapToDouble(figure).sum();
  }
}
