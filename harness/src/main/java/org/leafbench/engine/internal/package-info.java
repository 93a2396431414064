/**
 * What the built-in engines share beyond the plug-in interface. Not part of the public API.
 *
 * <ul>
 *   <li>Addresses and passwords: {@code Addresses}, {@code Address}, {@code ServerAddress}, {@code
 *       Addressable}, {@code Passwords} and {@code Redaction}.
 *   <li>Real keys and deletes: {@code TypedEngine}, {@code TypedDatabase}, {@code TypedTree} and
 *       {@code KeyedTable}; or {@code DeletingEngine}, for ranks alone.
 *   <li>Twins: {@code EngineTwin}, {@code ByteTwin}, {@code TwinTree} and {@code Tuning}.
 *   <li>A split rule inside a real engine: {@code RuledEngine} and {@code ChosenRule}. A {@code
 *       ReadableTree} shows what it costs.
 *   <li>{@code explain}: {@code KeyInspector}, {@code LiveIndex} and {@code CureSql}.
 * </ul>
 */
@NullMarked
package org.leafbench.engine.internal;

import org.jspecify.annotations.NullMarked;
