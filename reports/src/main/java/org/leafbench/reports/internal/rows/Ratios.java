package org.leafbench.reports.internal.rows;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes ratios: with twelve decimals for programs, in percent for people. */
public final class Ratios {
  private Ratios() {}

  public static String exact(double ratio) {
    return BigDecimal.valueOf(ratio).setScale(12, RoundingMode.HALF_EVEN).toPlainString();
  }

  public static String percent(double ratio) {
    return points(ratio) + "%";
  }

  /** Writes a ratio for a sentence, with one decimal. */
  public static String brief(double ratio) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * ratio);
  }

  /** Writes a difference of ratios in percentage points. */
  public static String points(double ratio) {
    return String.format(Locale.ROOT, "%.2f", 100 * ratio).replace("-0.00", "0.00");
  }

  public static final class Serializer extends JsonSerializer<Double> {
    @Override
    public void serialize(Double ratio, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeNumber(exact(ratio));
    }
  }
}
