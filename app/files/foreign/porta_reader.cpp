#include "app/files/foreign/foreign.h"

#include "app/files/foreign/word_stream.h"
#include "app/language/text.h"

namespace insideout {
namespace {

constexpr std::string_view portaMarks = "()+-/*<=>x";

bool atPortaKeyword(const WordStream& words) {
    static const std::vector<std::string> keywords{"DIM",
                                                   "COMMENT",
                                                   "VALID",
                                                   "LOWER_BOUNDS",
                                                   "UPPER_BOUNDS",
                                                   "ELIMINATION_ORDER",
                                                   "INEQUALITIES_SECTION",
                                                   "CONV_SECTION",
                                                   "CONE_SECTION",
                                                   "END"};
    return words.atEnd() || (words.atLineEnd() && std::ranges::count(keywords, words.peek().text) > 0);
}

void skipPortaSection(WordStream& words) {
    while (!atPortaKeyword(words))
        words.take();
}

class PortaReader {
public:
    PortaReader(const std::string& text, const Limits& limits) : words_(text, portaMarks, false, limits) {}

    ForeignPolytope read() {
        while (words_.takeIf("COMMENT"))
            skipPortaSection(words_);
        words_.expect("DIM");
        words_.expect("=");
        polytope_ = {words_.columns(1, 0, "the dimension"), {}, {}, "a PORTA file"};
        while (!words_.takeIf("END"))
            readSection();
        // PORTA writes its tables after END.
        for (; !words_.atEnd(); words_.take())
            if (words_.atLineEnd() && atPortaKeyword(words_))
                words_.fail(quotedExcerpt(words_.peek().text) +
                            " stands after END; keep one polytope to a file");
        if (polytope_.hull.has_value() == hasInequalities_)
            throw Error("a PORTA file has either a CONV_SECTION, or an INEQUALITIES_SECTION and bounds; this "
                        "one has " +
                        std::string(hasInequalities_ ? "both" : "neither"));
        return std::move(polytope_);
    }

private:
    void readSection() {
        if (words_.takeIf("COMMENT") || words_.takeIf("VALID")) {
            skipPortaSection(words_);
        } else if (words_.takeIf("ELIMINATION_ORDER")) {
            skipPortaSection(words_);
            polytope_.warnings.emplace_back("ELIMINATION_ORDER has no effect: no variable is eliminated");
        } else if (words_.peek().text == "LOWER_BOUNDS" || words_.peek().text == "UPPER_BOUNDS") {
            readBounds(words_.take().text);
        } else if (words_.takeIf("INEQUALITIES_SECTION")) {
            hasInequalities_ = true;
            while (!atPortaKeyword(words_))
                readRelation();
        } else if (words_.takeIf("CONV_SECTION")) {
            std::vector<Point>& points = polytope_.hull ? *polytope_.hull : polytope_.hull.emplace();
            while (!atPortaKeyword(words_)) {
                words_.limits().require(Limit::Constraints, points.size() + 1, words_.peek().place);
                points.push_back(Point::at(readVector()));
            }
        } else if (words_.takeIf("CONE_SECTION")) {
            while (!atPortaKeyword(words_))
                if (const Place place = words_.peek().place; !isZero(primitive(readVector())))
                    throw Error("this row of CONE_SECTION is a ray, so the set is unbounded; only polytopes "
                                "can be counted",
                                place);
        } else {
            words_.failExpecting("a keyword such as INEQUALITIES_SECTION, CONV_SECTION or END");
        }
    }

    void readBounds(const std::string& keyword) {
        hasInequalities_ = true;
        const Coordinates bounds = readVector();
        const Rational side = keyword == "LOWER_BOUNDS" ? 1 : -1;
        for (std::size_t i = 0; i < bounds.size(); ++i) {
            std::vector<Rational> row(bounds.size() + 1);
            row[i] = side;
            row.back() = -side * bounds[i];
            addRow(row, Sense::Nonnegative);
        }
        polytope_.warnings.push_back(keyword +
                                     " are read as constraints, as in PORTA's vint; its traf ignores them");
    }

    void addRow(const std::vector<Rational>& row, Sense sense) {
        polytope_.constraints.push_back({{primitive(row)}, sense});
        words_.limits().require(Limit::Constraints, polytope_.constraints.size(), start_);
    }

    /// Passes over a row's number in parentheses.
    void beginRow() {
        start_ = words_.peek().place;
        if (words_.takeIf("(")) {
            words_.number();
            words_.expect(")");
        }
    }

    bool inRow() const { return !words_.atEnd() && words_.peek().place.line == start_.line; }
    bool takeInRow(std::string_view word) { return inRow() && words_.takeIf(word); }
    void requireInRow(const std::string& what) const {
        if (!inRow())
            throw Error("this line ends where " + what + " is expected", start_);
    }

    /// 0 if there is none.
    int readSign() { return takeInRow("-") ? -1 : takeInRow("+") ? 1 : 0; }

    /// PORTA pads a denominator with spaces.
    Rational readFraction() {
        requireInRow("a number");
        Rational value = words_.number();
        if (!takeInRow("/"))
            return value;
        requireInRow("a denominator");
        const Place place = words_.peek().place;
        const Rational below = words_.number();
        if (below.isZero())
            throw Error("a denominator cannot be 0", place);
        return value / below;
    }

    Coordinates readVector() {
        beginRow();
        Coordinates entries;
        while (entries.size() < polytope_.variables) {
            const int sign = readSign();
            entries.push_back(sign < 0 ? -readFraction() : readFraction());
        }
        if (inRow())
            words_.failExpecting("the end of the line after " + std::to_string(entries.size()) + " numbers");
        return entries;
    }

    /// Adds each term to the row, times `side`.
    void readSum(std::vector<Rational>& row, int side) {
        int sign = readSign();
        do {
            requireInRow("a term");
            const Rational factor = words_.peek().text == "x" ? Rational(1) : readFraction();
            std::size_t column = polytope_.variables;
            if (takeInRow("*") && words_.peek().text != "x")
                words_.failExpecting("a variable");
            if (takeInRow("x")) {
                requireInRow("a variable's number");
                column = words_.index(1, polytope_.variables, "a variable's number") - 1;
            }
            row[column] += factor * (sign < 0 ? -side : side);
            sign = readSign();
        } while (sign != 0);
    }

    void readRelation() {
        beginRow();
        std::vector<Rational> row(polytope_.variables + 1);
        const auto atRelation = [&] { return inRow() && words_.peek().text.find_first_of("<=>") == 0; };
        if (!atRelation())
            readSum(row, 1);
        requireInRow("<=, >= or ==");
        if (!atRelation())
            words_.failExpecting("+, -, <=, >= or ==");
        const Place place = words_.peek().place;
        std::string relation;
        while (atRelation())
            relation += words_.take().text;
        const bool atMost = relation == "<=" || relation == "=<";
        const bool equal = relation == "==" || relation == "=";
        if (!atMost && !equal && relation != ">=" && relation != "=>")
            throw Error("expected <=, >= or ==, not " + quotedExcerpt(relation), place);
        readSum(row, -1);
        if (inRow())
            words_.failExpecting("the end of the line");
        for (Rational& entry : row)
            entry = atMost ? -entry : entry;
        addRow(row, equal ? Sense::Zero : Sense::Nonnegative);
    }

    WordStream words_;
    ForeignPolytope polytope_;
    bool hasInequalities_ = false;
    /// Of the row that is being read.
    Place start_;
};

} // namespace

bool looksLikePorta(const std::string& text, const Limits& limits) {
    WordStream words(text, portaMarks, false, limits);
    while (words.takeIf("COMMENT"))
        skipPortaSection(words);
    return !words.atEnd() && atPortaKeyword(words);
}

ForeignPolytope readPorta(const std::string& text, const Limits& limits) {
    return PortaReader(text, limits).read();
}

} // namespace insideout
