package org.leafbench.explain.internal.cures;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalDouble;
import org.leafbench.engine.Survey;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.traffic.Traffic.Outlook;
import org.leafbench.simulator.internal.cost.Cost;

/**
 * Forecasts an index with no live entries, which leaves the twin no keys to imitate. Its size is
 * the most that it has had to hold, so under steady traffic it comes back to that.
 */
record EmptyForecaster(Outlook outlook, Question question) {
  Forecast of(Cure cure) {
    Sample sample = outlook.sample();
    List<Double> growths = question.growths();
    boolean steady = outlook.flow().kind() == TrafficKind.STEADY;
    Survey measured = sample.measured();
    double today = (double) sample.indexBytes();
    double bytes =
        cure.isInPlace()
            ? today
            : today - (double) requireNonNullElse(measured.reclaimableBytes(), 0L);
    double leaves = cure.isInPlace() ? (double) measured.leaves() : 1;
    return new Forecast(
        cure,
        growths.stream()
            .map(growth -> new Forecast.Point(growth, leaves, bytes, 0, null, 0, 0, null))
            .toList(),
        steady,
        growths.size() - 1,
        steady ? OptionalDouble.of(today) : OptionalDouble.empty(),
        Cost.NONE);
  }
}
