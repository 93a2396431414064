package org.leafbench.reports.internal.chart;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.leafbench.reports.internal.text.TextTable;

/** An SVG document. It needs no fonts or graphics libraries, which servers often lack. */
public final class Svg {
  private final StringWriter text = new StringWriter();
  private final XMLStreamWriter xml;

  public Svg(int width, int height, String title) {
    try {
      xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartElement("svg");
      xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
      attributes("width", width, "height", height, "viewBox", "0 0 " + width + " " + height);
      attributes("role", "img", "font-family", "sans-serif", "font-size", 12, "fill", "#222");
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    element("title", title);
    element("rect", "", "width", width, "height", height, "fill", "white");
  }

  /** Adds an element; its attributes are names and values in turn. */
  public void element(String name, String content, Object... attributes) {
    try {
      xml.writeCharacters("\n");
      xml.writeStartElement(name);
      attributes(attributes);
      xml.writeCharacters(TextTable.printable(content));
      xml.writeEndElement();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  public String finish() {
    try {
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  public static String number(double value) {
    return Double.toString(Math.round(value * 10) / 10.0);
  }

  private void attributes(Object... pairs) throws XMLStreamException {
    for (int i = 0; i < pairs.length; i += 2) {
      Object value = pairs[i + 1];
      xml.writeAttribute(
          pairs[i].toString(), value instanceof Double exact ? number(exact) : value.toString());
    }
  }
}
