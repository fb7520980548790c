// The little that seglcd needs of libgpiod, in a form that versions 1 and 2 can both provide:
// gpiod1.cpp and gpiod2.cpp. Failures throw Fault::io.

#pragma once

#include <memory>
#include <string>
#include <vector>

namespace seglcd::gpiod {

struct LineInfo {
    std::string name;
    std::string consumer;
    bool used = false;
};

class Chip {
public:
    explicit Chip(const std::string& path);
    ~Chip();

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::string label() const;
    [[nodiscard]] unsigned lines() const;
    [[nodiscard]] LineInfo info(unsigned offset) const;

private:
    friend class Request;
    struct Handle;
    std::string path_;
    std::unique_ptr<Handle> handle_;
};

enum class Use { output_low, output_high, falling_edges };

/// One or two lines of a chip, held until destruction. `index` counts from the first of them.
class Request {
public:
    Request(std::shared_ptr<Chip> chip, const std::vector<unsigned>& offsets, Use use);
    ~Request();

    /// Whether a line can change direction without the other line of its request.
    static bool turns_lines_singly();

    void set(unsigned index, bool high);
    void set_both(bool first, bool second);
    bool get(unsigned index);
    void make_input(unsigned index);
    void make_output(unsigned index, bool high);

    [[nodiscard]] int event_fd() const;
    /// Blocks until there is an event. Returns how many it took.
    unsigned read_events();

private:
    int check(int result) const;

    struct Handle;
    std::shared_ptr<Chip> chip_;
    std::unique_ptr<Handle> handle_;
};

inline constexpr const char* consumer = "seglcd";

} // namespace seglcd::gpiod
