package io.pingwheel.web.status;

import io.pingwheel.core.ApiTime;
import io.pingwheel.store.status.Incident;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A page's incidents as Atom (RFC 4287). Each update is an entry, so that a reader announces every one. */
final class AtomFeed {
    private static final Pattern NOT_XML = Pattern.compile("[\\x{FFFE}\\x{FFFF}]");

    private final XMLStreamWriter xml;
    private final PublicView view;

    private record Entry(Incident incident, int place, Incident.Update update) {}

    private AtomFeed(XMLStreamWriter xml, PublicView view) {
        this.xml = xml;
        this.view = view;
    }

    static String of(PublicView view) {
        StringWriter text = new StringWriter();
        try {
            new AtomFeed(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), view).write();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text.toString();
    }

    private void write() throws XMLStreamException {
        List<Entry> entries = view.snapshot().incidents().stream()
                .flatMap(incident -> IntStream.range(0, incident.updates().size())
                        .mapToObj(index -> new Entry(
                                incident, index + 1, incident.updates().get(index))))
                .sorted(Comparator.comparingLong((Entry entry) -> entry.update().atMs())
                        .thenComparingInt(Entry::place)
                        .reversed())
                .toList();
        xml.writeStartDocument("utf-8", "1.0");
        xml.writeStartElement("feed");
        xml.writeDefaultNamespace("http://www.w3.org/2005/Atom");
        element("id", view.url());
        element("title", view.settings().title());
        if (view.stale()) {
            element(
                    "subtitle",
                    "This copy is from " + ApiTime.seconds(view.snapshot().atMs()) + " and may be out of date.");
        }
        element(
                "updated",
                ApiTime.seconds(
                        entries.isEmpty()
                                ? view.snapshot().createdMs()
                                : entries.get(0).update().atMs()));
        xml.writeStartElement("author");
        element("name", view.settings().title());
        xml.writeEndElement();
        link("alternate", view.url());
        link("self", view.url() + "/" + RenderedPage.Part.FEED.file());
        for (Entry entry : entries) {
            entry(entry);
        }
        xml.writeEndDocument();
        xml.close();
    }

    private void entry(Entry entry) throws XMLStreamException {
        String url = view.url() + "#incident-" + entry.incident().number();
        xml.writeStartElement("entry");
        element("id", url + "-" + entry.place());
        element(
                "title",
                StatusLabels.of(entry.update().stage()) + ": "
                        + entry.incident().title());
        element("updated", ApiTime.seconds(entry.update().atMs()));
        link("alternate", url);
        element("content", entry.update().message());
        xml.writeEndElement();
    }

    private void element(String name, String text) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters(NOT_XML.matcher(text).replaceAll(""));
        xml.writeEndElement();
    }

    private void link(String relation, String url) throws XMLStreamException {
        xml.writeEmptyElement("link");
        xml.writeAttribute("rel", relation);
        xml.writeAttribute("href", url);
    }
}
