package dev.saddler.runs.internal.record;

import java.util.List;

/** Writes a landscape as GraphML: a node for each record, and an edge to each point that is reached downhill from it. */
public final class GraphMl {
    private static final String HEAD = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="energy" for="node" attr.name="energy" attr.type="double"/>
              <key id="index" for="node" attr.name="index" attr.type="int"/>
              <key id="zero_modes" for="node" attr.name="zero_modes" attr.type="int"/>
              <key id="barrier" for="edge" attr.name="barrier" attr.type="double"/>
              <key id="rate" for="edge" attr.name="rate" attr.type="double"/>
              <graph id="landscape" edgedefault="directed">
            """;

    private GraphMl() {}

    /** All values are numbers, so nothing needs escaping. */
    public static String of(List<PointRecord> records) {
        var xml = new StringBuilder(HEAD);
        for (PointRecord record : records) {
            xml.append("    <node id=\"" + record.get(Member.ID) + "\">");
            xml.append(data("energy", record.get(Member.ENERGY)));
            record.get(Member.INDEX).ifPresent(index -> xml.append(data("index", index)));
            record.get(Member.ZERO_MODES).ifPresent(count -> xml.append(data("zero_modes", count)));
            xml.append("</node>\n");
        }
        for (PointRecord record : records) {
            int[] down = record.get(Member.DOWN);
            for (int i = 0; i < down.length; i++) {
                int side = i;
                xml.append("    <edge source=\"" + record.get(Member.ID) + "\" target=\"" + down[side] + "\">");
                record.find(Member.BARRIERS).ifPresent(pair -> xml.append(data("barrier", pair[side])));
                record.find(Member.RATES).ifPresent(pair -> xml.append(data("rate", pair[side])));
                xml.append("</edge>\n");
            }
        }
        return xml.append("  </graph>\n</graphml>\n").toString();
    }

    private static String data(String key, Number value) {
        return Double.isFinite(value.doubleValue()) ? "<data key=\"" + key + "\">" + value + "</data>" : "";
    }
}
