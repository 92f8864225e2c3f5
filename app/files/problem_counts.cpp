// The tables [counts.NAME].
#include "app/files/problem_reader.h"

#include "app/language/declarations.h"
#include "app/language/factor.h"
#include "app/language/text.h"

namespace insideout {

PointWeight ProblemReader::pointWeightOf(const TomlValue& entry) const {
    ProblemReader own(file_, limits_, stop_, bothLetters_);
    own.declareNames();
    PointWeight weight = readWeight(entry.scalar(), own.scope_);
    const std::string& named = own.scope_.variables().parameters().front();
    if (!named.empty() && nameKey(named) != nameKey(problem_.parameters.front()))
        throw Error("the weight names " + quotedExcerpt(named) + ", and no constraint does", weight.place);
    return weight;
}

void ProblemReader::shareWeight() {
    const TomlValue* entry = file_.find("weight");
    const auto weight = entry ? std::make_shared<const PointWeight>(pointWeightOf(*entry)) : nullptr;
    for (CountDefinition& count : problem_.counts)
        count.pointWeight = count.pointWeight ? count.pointWeight : weight;
}

Rational ProblemReader::weightIn(const TomlValue& table) {
    const TomlValue* weight = table.find("weight");
    Rational value = weight ? numberAt(*weight) : 1;
    if (weight && value.sign() <= 0)
        throw Error("a weight must be positive", weight->place);
    return value;
}

void ProblemReader::readFace(const TomlValue& item, CountDefinition& count) {
    item.allowKeys({"where", "weight"});
    count.faces.push_back({{}, weightIn(item), item.place});
    if (const TomlValue* where = item.find("where"))
        for (const Phrase& phrase :
             where->kind == TomlValue::Kind::List ? phrasesOf(*where) : std::vector{where->text()})
            for (const Affine& side : readEquations(
                     phrase, scope_, "a face is picked out by equations of the polytope, such as x = 0"))
                count.faces.back().equations.push_back({{primitive(widened(side, problem_))}, Sense::Zero});
}

void ProblemReader::readOeis(const TomlValue& item, CountDefinition& count) {
    if (item.kind == TomlValue::Kind::List) {
        for (const TomlValue& entry : item.items)
            readOeis(entry, count);
        return;
    }
    if (item.kind != TomlValue::Kind::Table) {
        count.oeis = item.prose();
        return;
    }
    // An entry may name the sizes that it is for.
    std::vector<std::string> keys{"entry", "offset", "index"};
    bool applies = true;
    for (const auto& [name, value] : problem_.sizes)
        applies = (!item.find(keys.emplace_back(name)) || numberAt(*item.find(name)) == value) && applies;
    item.allowKeys(keys);
    if (!applies)
        return;
    count.oeis = required(item, "entry", "\"A108578\"").prose();
    if (!item.find("offset") && !item.find("index"))
        return;
    requireOneParameter("the numbering of a sequence", item.place);
    const TomlValue& offset = required(item, "offset", "1");
    Numbering& numbering = count.numbering.emplace(Numbering{numberAt(offset).numerator(), 1, 0});
    if (const TomlValue* index = item.find("index")) {
        // The index is no part of the statement, so its t does not decide how constants are read there.
        Scope own(limits_);
        const bool isListed = file_.find("parameter") || file_.find("parameters");
        declareParameter(own, isListed ? std::optional(Phrase{problem_.parameter()}) : std::nullopt);
        const Affine value = own.affine(own.term(index->text()));
        const Rational& slope = value[0];
        const Rational& constant = value[1];
        if (slope.numerator() != 1 || !(constant / slope).isInteger())
            throw Error("the index must give a whole, rising t for each n, as t/3 and t - 1 do",
                        index->place);
        numbering.stride = slope.denominator();
        numbering.shift = -(constant / slope).numerator();
        count.oeis += ", indexed by " + replaced(index->text().text, "-", "−");
    }
    if (!numberAt(offset).isInteger() || numbering.parameterAt(numbering.offset).sign() < 0)
        throw Error("the offset must be a whole number at which t is 0 or more", offset.place);
}

void ProblemReader::readCount(const TomlValue& item) {
    item.allowKeys({"title", "oeis", "weight", "factor", "faces", "up_to_symmetry"});
    if (item.key == weakCount().name)
        throw Error("the count 'weak' is built in; give yours another name", item.keyPlace);
    CountDefinition& count =
        item.key == plainCount().name ? problem_.counts.front() : problem_.counts.emplace_back();
    count.name = item.key;
    count.title = textOr(item, "title", count.title);
    if (const TomlValue* oeis = item.find("oeis"))
        readOeis(*oeis, count);
    // A number multiplies the count, which stays one.
    if (const TomlValue* weight = item.find("weight");
        weight && !readNumber(weight->scalar().text, limits_, weight->place))
        if (PointWeight own = pointWeightOf(*weight);
            !own.terms.empty() && !own.terms.rbegin()->first.empty())
            count.pointWeight = std::make_shared<const PointWeight>(std::move(own));
    count.weight = count.pointWeight ? 1 : weightIn(item);
    count.place = item.keyPlace;
    if (const TomlValue* factor = item.find("factor"))
        count.factor = readFactor(factor->scalar(), limits_);
    if (!count.factor.isOne())
        requireOneParameter("a factor multiplies a series, so it", item.find("factor")->place);
    for (const TomlValue& face : listAt(item, "faces"))
        readFace(face, count);
    const TomlValue* classes = item.find("up_to_symmetry");
    count.upToSymmetry = classes && classes->flag();
    if (count.upToSymmetry && (!file_.find("symmetries") || item.find("faces")))
        throw Error(
            R"(up_to_symmetry needs generators, as in symmetries = [["y", "x"]], and takes no 'faces')",
            classes->keyPlace);
    if (item.find("faces") && count.faces.empty())
        throw Error("list at least one face, or leave 'faces' out to count them all",
                    item.find("faces")->place);
}

} // namespace insideout
