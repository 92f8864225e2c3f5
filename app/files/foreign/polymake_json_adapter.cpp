#include "app/files/foreign/polymake_data.h"

#include "app/language/text.h"

#include <nlohmann/json.hpp>

#include <sstream>

namespace insideout {
namespace {

/// By events, since only they give a number as it is written.
class TreeBuilder : public nlohmann::json::json_sax_t {
public:
    TreeBuilder(const std::string& text, const Limits& limits)
        : text_(text), stream_(text), limits_(limits) {}

    PolymakeValue build() {
        nlohmann::json::sax_parse(stream_, this);
        return std::move(open_.front().items.at(0));
    }

    bool null() override { return add(PolymakeKind::Undefined, ""); }
    bool boolean(bool value) override { return add(PolymakeKind::Scalar, value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override {
        return add(PolymakeKind::Scalar, std::to_string(value));
    }
    bool number_unsigned(number_unsigned_t value) override {
        return add(PolymakeKind::Scalar, std::to_string(value));
    }
    // The library puts the locale's decimal mark into the text.
    bool number_float(number_float_t /*nearest*/, const string_t& written) override {
        return add(PolymakeKind::Scalar, replaced(written, ",", "."));
    }
    bool string(string_t& value) override { return add(PolymakeKind::Scalar, value); }
    bool binary(binary_t& /*value*/) override { return null(); }
    bool key(string_t& name) override {
        key_ = name;
        return true;
    }
    bool start_object(std::size_t /*size*/) override { return open(PolymakeKind::Object); }
    bool start_array(std::size_t /*size*/) override { return open(PolymakeKind::List); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool parse_error(std::size_t /*position*/, const std::string& token,
                     const nlohmann::json::exception& error) override {
        const std::string_view message = error.what();
        const std::size_t cause = message.find(" - ");
        throw Error(
            "this JSON is damaged: " +
                (cause == std::string_view::npos
                     ? "cannot read " + quotedExcerpt(token)
                     : std::string(message.substr(cause + 3, message.find("; last read") - cause - 3))),
            here());
    }

private:
    /// Of the last character that the parser has taken.
    Place here() {
        const auto taken = static_cast<std::size_t>(
            std::streamoff(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in)));
        for (; passed_ + 1 < taken; ++passed_) {
            if (text_[passed_] == '\n')
                place_ = {place_.line + 1, 1};
            else if ((static_cast<unsigned char>(text_[passed_]) & 0xC0U) != 0x80U)
                ++place_.column;
        }
        return place_;
    }

    bool add(PolymakeKind kind, const std::string& text) {
        open_.back().items.push_back({kind, std::exchange(key_, ""), text, {}, here()});
        return true;
    }

    bool open(PolymakeKind kind) {
        limits_.require(Limit::Nesting, open_.size(), here());
        open_.push_back({kind, std::exchange(key_, ""), "", {}, here()});
        return true;
    }

    bool close() {
        PolymakeValue closed = std::move(open_.back());
        open_.pop_back();
        open_.back().items.push_back(std::move(closed));
        return true;
    }

    const std::string& text_;
    std::istringstream stream_;
    const Limits& limits_;
    /// The first holds the whole file.
    std::vector<PolymakeValue> open_ = std::vector<PolymakeValue>(1);
    std::string key_;
    std::size_t passed_ = 0;
    Place place_{1, 1};
};

} // namespace

PolymakeValue parsePolymakeJson(const std::string& text, const Limits& limits) {
    return TreeBuilder(text, limits).build();
}

} // namespace insideout
