package org.leafbench.engine.h2.internal.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.h2.engine.Mode;
import org.h2.value.DataType;
import org.h2.value.ExtTypeInfoEnum;
import org.h2.value.ExtTypeInfoRow;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.leafbench.engine.h2.internal.format.FileFormat;

/** Reads the types of columns, without which H2 cannot decode an ENUM or a ROW. */
final class ColumnTypes {
  private final Map<H2Schema.Name, MetaStatement> domains = new HashMap<>();

  private final FileFormat format;

  ColumnTypes(FileFormat format) {
    this.format = format;
  }

  /** Takes in a {@code CREATE DOMAIN}. */
  void define(MetaStatement domain) {
    domain.keywords();
    H2Schema.Name name = domain.name();
    domain.takeIf("AS");
    domains.put(name, domain);
  }

  /** Takes the type at the cursor. */
  TypeInfo read(MetaStatement sql) {
    return format == FileFormat.H2_1_4 ? asIn14(sql) : declared(sql);
  }

  /**
   * H2 1.4 pads neither CHAR nor BINARY. It keeps a type as the user spelt it, and its rows decode
   * without one, so one that is gone today, such as a bare ARRAY, stands for values whose order is
   * unknown.
   */
  private TypeInfo asIn14(MetaStatement sql) {
    TypeInfo type;
    try {
      type = declared(sql);
    } catch (IllegalStateException | IllegalArgumentException unknown) {
      return TypeInfo.TYPE_JAVA_OBJECT;
    }
    return switch (type.getValueType()) {
      case Value.CHAR -> TypeInfo.TYPE_VARCHAR;
      case Value.BINARY -> TypeInfo.TYPE_VARBINARY;
      default -> type;
    };
  }

  private TypeInfo declared(MetaStatement sql) {
    TypeInfo type = element(sql);
    while (sql.takeIf("ARRAY")) {
      if (sql.takeIf("[")) {
        sql.take();
        sql.take();
      }
      type = TypeInfo.getTypeInfo(Value.ARRAY, -1, 0, type);
    }
    return type;
  }

  private TypeInfo element(MetaStatement sql) {
    if (sql.atName()) {
      H2Schema.Name name = sql.name();
      MetaStatement domain = domains.get(name);
      if (domain == null) {
        throw new IllegalStateException("the domain " + name.name() + " is not defined");
      }
      return read(domain.rest());
    }
    if (sql.takeIf("ENUM")) {
      String[] labels = sql.list().stream().map(MetaStatement::text).toArray(String[]::new);
      return TypeInfo.getTypeInfo(Value.ENUM, -1, -1, new ExtTypeInfoEnum(labels));
    }
    if (sql.takeIf("ROW")) {
      LinkedHashMap<String, TypeInfo> fields = new LinkedHashMap<>();
      sql.list().forEach(field -> fields.put(field.text(), read(field)));
      return TypeInfo.getTypeInfo(Value.ROW, -1, -1, new ExtTypeInfoRow(fields));
    }
    return scalar(sql);
  }

  /** A name may have numbers in its middle, as {@code TIMESTAMP(3) WITH TIME ZONE} has. */
  private static TypeInfo scalar(MetaStatement sql) {
    List<String> words = new ArrayList<>(List.of(sql.take()));
    List<Long> numbers = new ArrayList<>();
    while (true) {
      if (sql.peek(0).equals("(")) {
        sql.list().stream()
            .map(MetaStatement::take)
            .filter(token -> token.matches("\\d+"))
            .forEach(token -> numbers.add(Long.valueOf(token)));
      } else if (sql.peek(0)
          .matches(
              "VARYING|LARGE|OBJECT|PRECISION|WITH|TIME|ZONE|YEAR|MONTH|DAY|HOUR|MINUTE|SECOND|TO")) {
        words.add(sql.take());
      } else {
        break;
      }
    }
    DataType known = DataType.getTypeByName(String.join(" ", words), Mode.getRegular());
    if (known == null) {
      throw new IllegalStateException("the type " + String.join(" ", words) + " is unknown");
    }
    // The one number of NUMERIC(9) is a precision. That of TIME(9) is a scale.
    boolean scaled = numbers.size() > 1 || (numbers.size() == 1 && !known.supportsPrecision);
    return TypeInfo.getTypeInfo(
        known.type,
        numbers.isEmpty() ? -1 : numbers.get(0),
        scaled ? numbers.get(numbers.size() - 1).intValue() : -1,
        null);
  }
}
