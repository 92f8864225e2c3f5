#pragma once

#include <string>
#include <vector>

namespace insideout {

/// What a vertex, an obstacle, a face or a flat is called: a row of parts, as in OEE'' or l356.
class Name {
public:
    struct Part {
        /// As an author wrote it, or a letter of ours.
        std::string word;
        /// Only in names that the program makes up.
        std::string index{};
        std::string primes{};
    };

    Name() = default;
    Name(std::string word) {
        if (!word.empty())
            parts_.push_back({std::move(word)});
    }
    Name(const char* word) : Name(std::string(word)) {}
    static Name indexed(std::string letter, std::string index, std::string primes = "") {
        Name name;
        name.parts_.push_back({std::move(letter), std::move(index), std::move(primes)});
        return name;
    }

    const std::vector<Part>& parts() const { return parts_; }
    bool empty() const { return parts_.empty(); }
    /// As it is typed, and as files have it.
    std::string text() const {
        std::string all;
        for (const Part& part : parts_)
            all += part.word + part.index + part.primes;
        return all;
    }

    Name& operator+=(const Name& next) {
        parts_.insert(parts_.end(), next.parts_.begin(), next.parts_.end());
        return *this;
    }
    friend bool operator==(const Name& a, const Name& b) { return a.text() == b.text(); }

private:
    std::vector<Part> parts_;
};

} // namespace insideout
