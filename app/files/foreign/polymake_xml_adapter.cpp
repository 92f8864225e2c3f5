#include "app/files/foreign/polymake_data.h"

#include <QXmlStreamReader>

namespace insideout {
namespace {

Place xmlPlace(const QXmlStreamReader& xml) {
    return {static_cast<int>(xml.lineNumber()), std::max(1, static_cast<int>(xml.columnNumber()))};
}

/// From its start tag to its end tag. A vector <v> holds words, or entries <e i="column">.
PolymakeValue readXmlElement(QXmlStreamReader& xml, std::size_t depth, const Limits& limits) {
    const Place place = xmlPlace(xml);
    limits.require(Limit::Nesting, depth, place);
    const QString tag = xml.name().toString();
    const QXmlStreamAttributes attributes = xml.attributes();
    const auto attribute = [&](const char* name, const char* key) {
        return PolymakeValue{attributes.hasAttribute(QLatin1String(name)) ? PolymakeKind::Scalar
                                                                          : PolymakeKind::Undefined,
                             key,
                             attributes.value(QLatin1String(name)).toString().toStdString(),
                             {},
                             place};
    };
    PolymakeValue value{PolymakeKind::List, "", "", {}, place};
    QString text;
    while (!xml.atEnd() && xml.readNext() != QXmlStreamReader::EndElement) {
        if (xml.isStartElement())
            value.items.push_back(readXmlElement(xml, depth + 1, limits));
        else if (xml.isCharacters())
            text += xml.text();
    }
    text = text.simplified();
    if (tag == "property") {
        PolymakeValue content = value.items.empty() ? attribute("value", "") : std::move(value.items.front());
        content.key = attribute("name", "").text;
        return content;
    }
    if (tag == "e")
        return {PolymakeKind::Scalar, attribute("i", "").text, text.toStdString(), {}, place};
    if (tag == "object" || tag == "data") {
        value.kind = PolymakeKind::Object;
        value.items.push_back(attribute("type", "_type"));
        return value;
    }
    if (tag == "v" && (!value.items.empty() || (text.isEmpty() && attributes.hasAttribute("dim")))) {
        value.kind = PolymakeKind::Object;
        value.items.push_back(attribute("dim", "_dim"));
    }
    for (const QString& word : text.split(' ', Qt::SkipEmptyParts))
        value.items.push_back({PolymakeKind::Scalar, "", word.toStdString(), {}, place});
    if (tag == "m" && attributes.hasAttribute("cols"))
        value.items.push_back({PolymakeKind::Object, "", "", {attribute("cols", "cols")}, place});
    return value;
}

} // namespace

PolymakeValue parsePolymakeXml(const std::string& text, const Limits& limits) {
    // The text is decoded already, and a declaration would refuse a blank line above it.
    std::string body = text;
    if (const std::size_t start = body.find("<?xml "); start != std::string::npos && start == body.find('<'))
        body.replace(start, 5, "<?was");
    QXmlStreamReader xml(QString::fromStdString(body));
    PolymakeValue root;
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::DTD)
            throw Error("polymake's XML has no DOCTYPE; delete it", xmlPlace(xml));
        if (xml.isStartElement())
            root = readXmlElement(xml, 1, limits);
    }
    if (xml.hasError()) {
        QString cause = xml.errorString();
        cause.chop(cause.endsWith('.') ? 1 : 0);
        throw Error("this XML is damaged: " + cause.toStdString(), xmlPlace(xml));
    }
    return root;
}

} // namespace insideout
