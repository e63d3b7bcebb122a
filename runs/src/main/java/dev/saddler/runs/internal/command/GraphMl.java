package dev.saddler.runs.internal.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;

/** Writes a landscape as GraphML: a node for each record, and an edge to each point that is reached downhill from it. */
final class GraphMl {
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
    static String of(List<JsonObject> records) {
        var xml = new StringBuilder(HEAD);
        for (JsonObject record : records) {
            xml.append("    <node id=\"").append(record.get("id")).append("\">");
            List.of("energy", "index", "zero_modes").forEach(key -> xml.append(data(key, record.get(key))));
            xml.append("</node>\n");
        }
        for (JsonObject record : records) {
            JsonArray down = record.getAsJsonArray("down");
            for (int i = 0; i < down.size(); i++) {
                xml.append("    <edge source=\"")
                        .append(record.get("id"))
                        .append("\" target=\"")
                        .append(down.get(i))
                        .append("\">");
                for (String key : List.of("barrier", "rate")) {
                    if (record.get(key + "s") instanceof JsonArray pair) {
                        xml.append(data(key, pair.get(i)));
                    }
                }
                xml.append("</edge>\n");
            }
        }
        return xml.append("  </graph>\n</graphml>\n").toString();
    }

    private static String data(String key, JsonElement value) {
        return value.isJsonNull() ? "" : "<data key=\"" + key + "\">" + value + "</data>";
    }
}
