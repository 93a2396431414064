package org.leafbench.engine.h2.internal.live;

import java.util.List;
import org.h2.api.JavaObjectSerializer;
import org.h2.engine.CastDataProvider;
import org.h2.engine.Mode;
import org.h2.mvstore.db.RowDataType;
import org.h2.result.RowFactory;
import org.h2.util.DateTimeUtils;
import org.h2.util.TimeZoneProvider;
import org.h2.value.CompareMode;
import org.h2.value.TypeInfo;
import org.h2.value.ValueTimestampTimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Makes H2's decoders of rows without a database. The store's own registry of types is not used,
 * because reading it loads whichever classes the file names. The decoders are never asked to
 * compare, so they know nothing of collation or sort order.
 */
final class RowTypes implements CastDataProvider {
  private final boolean zeroBasedEnums;

  RowTypes(boolean zeroBasedEnums) {
    this.zeroBasedEnums = zeroBasedEnums;
  }

  /** Decodes a table's rows, which are stored without their row key. */
  RowDataType rows(List<TypeInfo> columns) {
    return decoder(columns, null);
  }

  /** Decodes an index's entries: a row key, and these of the table's columns. */
  RowDataType entries(List<TypeInfo> columns, List<H2Schema.KeyColumn> key) {
    return decoder(columns, key.stream().mapToInt(H2Schema.KeyColumn::position).toArray());
  }

  private RowDataType decoder(List<TypeInfo> columns, int @Nullable [] key) {
    return ((RowFactory.DefaultRowFactory) RowFactory.getDefaultRowFactory())
        .createRowFactory(
            this,
            CompareMode.getInstance(null, 0),
            null,
            new int[key == null ? columns.size() : key.length],
            key,
            columns.toArray(TypeInfo[]::new),
            columns.size(),
            key != null)
        .getRowDataType();
  }

  @Override
  public ValueTimestampTimeZone currentTimestamp() {
    return DateTimeUtils.currentTimestamp(currentTimeZone());
  }

  @Override
  public TimeZoneProvider currentTimeZone() {
    return TimeZoneProvider.UTC;
  }

  @Override
  public Mode getMode() {
    return Mode.getRegular();
  }

  /** A JAVA_OBJECT stays bytes. */
  @Override
  public @Nullable JavaObjectSerializer getJavaObjectSerializer() {
    return null;
  }

  @Override
  public boolean zeroBasedEnums() {
    return zeroBasedEnums;
  }
}
